#include "widgets/panel.h"

#include <QApplication>
#include <QPointer>
#include <QScopedValueRollback>

#include "floor/explain.h"
#include "widgets/fields.h"

namespace outcry {
namespace {

constexpr qsizetype kMostTold = 6;

/// Empty for what the broker need not, or may not, be told.
QString noticeText(const Notice& notice, bool xRay, const std::string& own) {
  const auto about = [&](const std::string& order, const auto&... what) {
    return xRay || order == own ? qcat(order, what..., '.') : QString{};
  };
  return std::visit(
      Overloaded{
          [&](const Queued& n) {
            return about(n.order, ": ", Grouped{n.leaves}, " queued for the opening");
          },
          [&](const Waiting& n) { return about(n.order, " waits for its stop price of ", n.stop); },
          [&](const Triggered& n) { return about(n.order, " was triggered: ", explain(n)); },
          [&](const Cut& n) { return about(n.order, " was cut by ", Grouped{n.qty}, ": ", n.why); },
          [](const auto& /*other*/) { return QString{}; }},
      notice);
}

QStringList noticeTexts(const Reply& reply, bool xRay) {
  QStringList texts;
  for (const auto& [place, notice] : reply.notices) {
    if (const QString text = noticeText(notice, xRay, reply.own); !text.isEmpty()) texts += text;
    if (texts.size() == kMostTold) break;
  }
  return texts;
}

}  // namespace

Panel::Panel(Desk& desk, const QString& name) : desk_(desk) {
  setObjectName(name);
  // So that a change in it does not have its dock and the window painted behind it.
  setAutoFillBackground(true);
  setBackgroundRole(QPalette::Window);
  // A click on a button or a caption takes the keyboard too, so that none is left half-typed in.
  setFocusPolicy(Qt::ClickFocus);
  connect(&desk, &Desk::changed, this, &Panel::renew);
}

Panel* Panel::around(QWidget* widget) {
  while (widget != nullptr && qobject_cast<Panel*>(widget) == nullptr) {
    widget = widget->parentWidget();
  }
  return qobject_cast<Panel*>(widget);
}

std::optional<Panel::Target> Panel::focusedTarget() {
  Panel* panel = around(QApplication::focusWidget());
  return panel != nullptr ? panel->target() : std::nullopt;
}

void Panel::renew() {
  stale_ = true;
  if (refreshing_ || desk_.jumping() || !(always_ || isVisible())) return;
  const QScopedValueRollback guard{refreshing_, true};
  const QPointer<QWidget> focused = QApplication::focusWidget();
  while (std::exchange(stale_, false)) refresh();
  if (!isAncestorOf(focused)) return;
  // Qt hands the keyboard of a disabled button to the next one, which a second Space would press.
  if (!focused->isEnabled() || !focused->isVisibleTo(this)) setFocus();
  if (target()) emit desk_.targetChanged();
}

void Panel::renewSoon() {
  stale_ = true;
  QMetaObject::invokeMethod(
      this,
      [this] {
        if (stale_) renew();
      },
      Qt::QueuedConnection);
}

void Panel::showEvent(QShowEvent* event) {
  QWidget::showEvent(event);
  if (stale_) renew();
}

void Panel::fill(QBoxLayout* layout) {
  layout->setContentsMargins(4, 4, 4, 4);
  setLayout(layout);
}

bool Panel::attempt(Label* message, const std::function<AnyCommand()>& make) {
  Reply reply;
  try {
    reply = desk_.submit(make());
  } catch (const FieldError& error) {
    reply.problem = error.what();
  }
  tell(message, reply);
  return reply.done();
}

void Panel::tell(Label* message, const Reply& reply) const {
  connect(&desk_, &Desk::sightChanged, message, &Label::clear, Qt::UniqueConnection);
  putIntoWords(message, reply);
  desk_.whenAnswered(reply, message,
                     [this, message](const Reply& late) { putIntoWords(message, late); });
}

void Panel::putIntoWords(Label* message, const Reply& reply) const {
  if (!reply.done()) {
    message->say(sentence(reply.problem), reply.pending ? Tone::Accent : Tone::Bad);
    return;
  }
  QStringList parts;
  Tone tone = Tone::Good;
  const auto trades = std::ranges::count_if(
      reply.events, [](const Event& event) { return std::holds_alternative<Trade>(event); });
  if (trades != 0) parts += qcat(trades, trades == 1 ? " trade." : " trades.");
  const bool xRay = desk_.sight() == Sight::XRay;
  for (const Event& event : reply.events) {
    if (const auto* cancelled = std::get_if<Cancelled>(&event);
        cancelled != nullptr && (xRay || cancelled->order == reply.own)) {
      parts += qcat(cancelled->order, ": ", Grouped{cancelled->qty}, " cancelled: ", cancelled->why,
                    '.');
      if (cancelled->reason != CancelReason::User) tone = Tone::Warning;
    } else if (const auto* posted = std::get_if<Posted>(&event);
               posted != nullptr && (xRay || posted->order == reply.own)) {
      const auto [working, display] = posted->prices;
      parts += qcat(posted->order, ": ", Grouped{posted->leaves}, " booked at ", working,
                    working == display ? "" : cat(", displayed at ", display), '.');
    } else if (const auto* decked = std::get_if<Decked>(&event)) {
      parts += qcat(decked->order, " is on the deck of ", decked->workstation, '.');
    } else if (const auto* warning = std::get_if<Warning>(&event)) {
      parts += qcat("Warning: ", warning->why, '.');
      tone = Tone::Warning;
    }
  }
  parts += noticeTexts(reply, xRay);
  message->say(parts.isEmpty() ? "Done." : parts.mid(0, kMostTold).join(' '), tone);
}

}  // namespace outcry
