#include "app/terminal/transport_bar.h"

#include <QMenu>
#include <QSlider>
#include <QSpinBox>

#include "app/host/clock.h"
#include "app/terminal/session.h"
#include "app/terminal/shift_strip.h"
#include "widgets/day_strip.h"
#include "widgets/kit/controls.h"
#include "widgets/kit/label.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::array kSpeeds{2, 20, 100, 1'000, 10'000};
constexpr int kUsualSpeed = 1;
constexpr std::size_t kMostTracked = 30'000;

}  // namespace

TransportBar::TransportBar(TerminalDesk& desk, QMenu* scenarios, QAction* startShift)
    : desk_(desk), slider_(new QSlider{Qt::Horizontal}), position_(new Label{"position"}) {
  setObjectName("transportBar");
  setWindowTitle("Toolbar");
  setMovable(false);
  toggleViewAction()->setVisible(false);
  QToolButton* menuButton = nullptr;
  if (scenarios != nullptr) {
    menuButton = new QToolButton;
    menuButton->setText("Scenario  ");
    menuButton->setAccessibleName("Bundled scenarios");
    menuButton->setMenu(scenarios);
    menuButton->setPopupMode(QToolButton::InstantPopup);
    addWidget(menuButton);
    addAction(startShift);
    addSeparator();
  }
  addStepping();
  addSeparator();
  xRay_ = makeAction(this, "xRay", "X-ray", Qt::CTRL | Qt::Key_R, [this] {
    desk_.setSight(xRay_->isChecked() ? Sight::XRay : Sight::Displayed);
  });
  xRay_->setCheckable(true);
  xRay_->setToolTip("Show reserve, all-or-none orders and hidden working prices (Ctrl+R)");
  if (!desk.seat().empty()) xRay_->setToolTip("In a class, only the instructor has X-ray");
  addSeparator();
  addMarket();
  addSeparator();
  auto* day = new DayStrip{desk};
  addWidget(day);
  floorActions_ += QList<QAction*>{nullptr} + day->actions();
  connect(day, &DayStrip::refused, this,
          [this](const QString& why) { emit desk_.alert(why, Tone::Bad); });
  for (QAction* action : actions()) {
    if (auto* button = qobject_cast<QToolButton*>(widgetForAction(action));
        button != nullptr && button != menuButton) {
      button->setObjectName(action->objectName() + "Button");
      button->setAccessibleName(action->text().remove('&'));
      button->setAutoRaise(!action->isCheckable());
    }
  }
  connect(&desk, &Desk::changed, this, &TransportBar::refresh);
  refresh();
}

void TransportBar::addStepping() {
  const auto step = [this](const char* name, const char* text, const char* symbol, Qt::Key key,
                           const std::function<std::size_t(const Timeline&)>& goal) {
    QAction* action = makeAction(this, name, text, Qt::ALT | key,
                                 [this, goal] { desk_.seek(goal(desk_.timeline())); });
    action->setIconText(symbol);
    action->setAutoRepeat(true);
    action->setVisible(desk_.seat().empty());
    floorActions_ += action;
    return action;
  };
  backward_ +=
      step("toStart", "Go to the start", "|◀", Qt::Key_Home, [](const Timeline&) { return 0U; });
  backward_ += step("stepBack", "Step back", "◀", Qt::Key_Left, stepBack);
  forward_ += step("stepForward", "Step forward", "▶", Qt::Key_Right, stepForward);
  forward_ +=
      step("toEnd", "Go to the end", "▶|", Qt::Key_End, [](const Timeline& t) { return t.size(); });
  slider_->setObjectName("stepSlider");
  slider_->setAccessibleName("Step");
  slider_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  sliderPlace_ = addWidget(slider_);
  position_->setAlignment(Qt::AlignCenter);
  position_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
  position_->setMinimumWidth(220);
  outsideShift_ += addWidget(position_);
  shiftStrip_ = addWidget(new ShiftStrip{desk_});
  connect(slider_, &QSlider::sliderReleased, this, &TransportBar::refreshShift,
          Qt::QueuedConnection);
  connect(slider_, &QSlider::valueChanged, this, [this](int value) {
    desk_.seek(positionAfter(desk_.timeline(), static_cast<std::size_t>(value)));
  });
}

void TransportBar::addMarket() {
  QAction* live = makeAction(this, "live", "Live market", Qt::CTRL | Qt::Key_M,
                             [this] { desk_.setLive(!desk_.live()); });
  live_ = live;
  live->setCheckable(true);
  connect(&desk_, &TerminalDesk::liveChanged, live, &QAction::setChecked);
  live->setVisible(desk_.seat().empty());
  floorActions_ += {nullptr, live};
  if (auto* session = qobject_cast<Session*>(&desk_)) addMarketTerms(*session);
}

void TransportBar::addMarketTerms(Session& session) {
  QComboBox* speed = makeChoice("speed", "Speed of the market, in commands a second");
  for (const int each : kSpeeds) speed->addItem(qcat(Grouped{each}, " /s"), each);
  connect(speed, &QComboBox::currentIndexChanged, this,
          [&session, speed] { session.setSpeed(speed->currentData().toInt()); });
  speed->setCurrentIndex(kUsualSpeed);
  speed->setToolTip(speed->accessibleName());
  outsideShift_ += addWidget(speed);
  const auto change = [speed](int by) {
    speed->setCurrentIndex(std::clamp(speed->currentIndex() + by, 0, speed->count() - 1));
  };

  auto* seed = new QSpinBox;
  seed->setObjectName("seed");
  seed->setAccessibleName("Seed of the market");
  seed->setPrefix("seed ");
  seed->setRange(0, 999'999);
  seed->setValue(1);
  connect(seed, &QSpinBox::valueChanged, this,
          [&session](int value) { session.setSeed(static_cast<std::uint64_t>(value)); });
  outsideShift_ += addWidget(seed);

  // Their owner is the slider, so that they get no button of their own.
  floorActions_ += {makeAction(slider_, "faster", "Faster market", Qt::CTRL | Qt::Key_BracketRight,
                               [change] { change(1); }),
                    makeAction(slider_, "slower", "Slower market", Qt::CTRL | Qt::Key_BracketLeft,
                               [change] { change(-1); })};
}

void TransportBar::refresh() {
  const Timeline& timeline = desk_.timeline();
  const auto position = static_cast<int>(timeline.movesTo(timeline.position()));
  const auto size = static_cast<int>(timeline.movesTo(timeline.size()));
  const bool atEnd = timeline.position() == timeline.size();
  const QSignalBlocker quiet{slider_};
  // In a long session, going far back means playing it again, so that waits for the drag to end.
  slider_->setTracking(timeline.size() <= kMostTracked && desk_.role() == Role::Owner);
  slider_->setMaximum(size);
  if (!slider_->isSliderDown()) slider_->setValue(position);
  position_->say(qcat("step ", Grouped{position}, " of ", Grouped{size}),
                 atEnd ? Tone::Dim : Tone::Warning);
  const bool leads = desk_.seat().empty() && !desk_.standstill() && !desk_.examining();
  for (QAction* action : backward_) action->setEnabled(leads && timeline.position() > 0);
  for (QAction* action : forward_) action->setEnabled(!atEnd && !desk_.standstill());
  slider_->setEnabled(leads);
  live_->setEnabled(!desk_.standstill());
  live_->setChecked(desk_.live());
  xRay_->setEnabled(desk_.offersXRay());
  xRay_->setChecked(desk_.sight() == Sight::XRay);
  refreshShift();
}

void TransportBar::refreshShift() {
  const bool shift = desk_.inShift();
  // A slider that is being dragged into a shift must keep its place and its width.
  if (slider_->isSliderDown()) return;
  shiftStrip_->setVisible(shift);
  for (QAction* action : outsideShift_) action->setVisible(!shift);
  sliderPlace_->setVisible(!shift || !desk_.live());
  const char* inShift = desk_.live() ? "Pause" : "Go on";
  live_->setText(shift ? inShift : "Live market");
}

}  // namespace outcry
