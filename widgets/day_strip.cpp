#include "widgets/day_strip.h"

#include <QTimer>

#include "floor/objection.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr int kTickMs = 200;
constexpr auto kVerbs = wordList("Open", "Halt", "Close");

/// "SPX HALTED", or "3 CLASSES QUEUING".
QString queuingText(const Floor& floor) {
  std::vector<ClassId> queuing;
  for (std::uint32_t i = 0; i < floor.listing.classCount(); ++i) {
    if (floor.day.queuing(ClassId{i})) queuing.push_back(ClassId{i});
  }
  if (queuing.size() != 1) return queuing.empty() ? "" : qcat(queuing.size(), " CLASSES QUEUING");
  return qcat(floor.listing.name(queuing.front()),
              floor.day.phase(queuing.front()) == Phase::Halted ? " HALTED" : " CLOSED");
}

}  // namespace

DayStrip::DayStrip(Desk& desk)
    : Panel(desk, "dayStrip"), clock_(new Label{"clock"}), queuing_(new Label{"queuingClasses"}) {
  for (const auto& [phase, key] : {std::pair{Phase::Halted, Qt::Key_H},
                                   {Phase::Open, Qt::Key_P},
                                   {Phase::Closed, Qt::Key_E}}) {
    bells_.at(indexOf(phase)) =
        makeAction(this, qcat(phase, "Class"), qcat(kVerbs.at(indexOf(phase))),
                   Qt::CTRL | Qt::SHIFT | key, [this, which = phase] { ring(which); });
  }
  clock_->setAccessibleName("The floor's time");
  for (Label* label : {clock_, queuing_}) {
    label->setAlignment(Qt::AlignCenter);
    label->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
  }
  setFocusPolicy(Qt::NoFocus);
  setAutoFillBackground(false);
  setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
  setLayout(rowOf({{queuing_}, {clock_}}));

  auto* timer = new QTimer{this};
  connect(timer, &QTimer::timeout, this, &DayStrip::tick);
  timer->start(kTickMs);
}

std::optional<ClassId> DayStrip::classInView() const {
  const Listing& listing = desk().floor().listing;
  if (const std::optional<InstrumentId> instrument = desk().instrument()) {
    return listing.classOf(*instrument);
  }
  return listing.classCount() == 0 ? std::nullopt : std::optional{ClassId{}};
}

void DayStrip::ring(Phase phase) {
  const std::optional<ClassId> id = classInView();
  if (!id) return;
  const Reply reply =
      desk().submit(ChangePhase{phase, std::string{desk().floor().listing.name(*id)}});
  const auto show = [this](const Reply& answer) {
    if (!answer.done() && !answer.pending) emit refused(sentence(answer.problem));
  };
  show(reply);
  desk().whenAnswered(reply, this, show);
}

void DayStrip::tick() {
  const int digit = fontMetrics().horizontalAdvance('0');
  clock_->setFixedWidth(10 * digit);
  queuing_->setFixedWidth(18 * digit);
  clock_->say(clockText(desk().now()));
}

void DayStrip::refresh() {
  const Floor& floor = desk().floor();
  tick();
  queuing_->say(queuingText(floor), Tone::Warning);
  queuing_->setVisible(!queuing_->text().isEmpty());

  const std::optional<ClassId> id = classInView();
  const std::string name{id ? floor.listing.name(*id) : "a class"};
  for (const Phase phase : {Phase::Open, Phase::Halted, Phase::Closed}) {
    QAction* bell = bells_.at(indexOf(phase));
    bell->setText(qcat(kVerbs.at(indexOf(phase)), ' ', name,
                       phase == Phase::Closed ? " and expire its orders" : "")
                      .replace('&', "&&"));
    const ChangePhase command{phase, name};
    bell->setVisible(desk().whyNot(command).isEmpty());
    bell->setEnabled(id && !desk().standstill() && !objectionTo(floor, command));
  }
}

}  // namespace outcry
