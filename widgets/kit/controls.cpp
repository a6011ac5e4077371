#include "widgets/kit/controls.h"

#include <QLabel>

namespace outcry {
namespace {

constexpr int kGap = 4;

QBoxLayout* box(QBoxLayout::Direction direction, std::initializer_list<Piece> pieces) {
  auto* layout = new QBoxLayout{direction};
  layout->setContentsMargins({});
  layout->setSpacing(kGap);
  for (const auto& [what, stretch] : pieces) {
    if (QLayout* const* nested = std::get_if<QLayout*>(&what)) {
      layout->addLayout(*nested, stretch);
    } else if (const char* const* caption = std::get_if<const char*>(&what)) {
      layout->addWidget(new QLabel{*caption}, stretch);
    } else {
      layout->addWidget(std::get<QWidget*>(what), stretch);
    }
  }
  return layout;
}

}  // namespace

QAction* makeAction(QWidget* owner, const QString& name, const QString& text,
                    const QKeySequence& key, const std::function<void()>& run) {
  auto* action = new QAction{text, owner};
  action->setObjectName(name);
  action->setShortcut(key);
  // A key held down must not trade twice.
  action->setAutoRepeat(false);
  if (!key.isEmpty()) {
    action->setToolTip(action->iconText() + " (" + key.toString(QKeySequence::NativeText) + ')');
  }
  owner->addAction(action);
  QObject::connect(action, &QAction::triggered, owner, run);
  return action;
}

void changeInPlace(QWidget& widget, const std::function<void()>& change) {
  const QSize before = widget.sizeHint();
  // A hidden widget does not trouble its layout.
  const bool hidden = widget.isHidden();
  widget.setAttribute(Qt::WA_WState_Hidden);
  change();
  widget.setAttribute(Qt::WA_WState_Hidden, hidden);
  if (widget.sizeHint() != before) widget.updateGeometry();
}

void ActionButton::actionEvent(QActionEvent* event) {
  changeInPlace(*this, [&] { QToolButton::actionEvent(event); });
}

QToolButton* makeButton(QAction* action) {
  auto* button = new ActionButton;
  button->setDefaultAction(action);
  button->setObjectName(action->objectName() + "Button");
  button->setAccessibleName(QString{action->text()}.remove('&'));
  button->setToolButtonStyle(Qt::ToolButtonTextOnly);
  return button;
}

Field* makeField(const QString& name, const QString& label, const QString& placeholder) {
  auto* field = new Field;
  field->setObjectName(name);
  field->setAccessibleName(label);
  field->setPlaceholderText(placeholder);
  field->setAcceptDrops(false);
  field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  field->setMinimumWidth(36);
  return field;
}

void focusOn(QWidget* widget) {
  widget->setFocus();
  QWidget* target = widget->focusProxy() != nullptr ? widget->focusProxy() : widget;
  if (auto* field = qobject_cast<QLineEdit*>(target)) field->selectAll();
}

QComboBox* makeChoice(const QString& name, const QString& label, const QStringList& items) {
  auto* choice = new QComboBox;
  choice->setObjectName(name);
  choice->setAccessibleName(label);
  choice->addItems(items);
  return choice;
}

void setChoices(QComboBox* choice, const QStringList& items) {
  bool same = choice->count() == items.size();
  for (int i = 0; same && i < choice->count(); ++i) same = choice->itemText(i) == items[i];
  if (same) return;
  const QSignalBlocker quiet{choice};
  const QString before = choice->currentText();
  choice->clear();
  choice->addItems(items);
  choice->setCurrentIndex(std::max(0, choice->findText(before)));
}

QBoxLayout* rowOf(std::initializer_list<Piece> pieces) {
  return box(QBoxLayout::LeftToRight, pieces);
}

QBoxLayout* columnOf(std::initializer_list<Piece> pieces) {
  return box(QBoxLayout::TopToBottom, pieces);
}

}  // namespace outcry
