#include "app/terminal/waiting.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QLabel>
#include <QMainWindow>
#include <QPointer>
#include <QProgressBar>
#include <QProgressDialog>
#include <QPushButton>
#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "app/signals.h"
#include "widgets/desk.h"

namespace outcry {
namespace {

constexpr int kUnnoticedMs = 40;
constexpr int kBreathMs = 8;
constexpr int kSteps = 1000;

QWidget* frontWindow() {
  if (QWidget* modal = QApplication::activeModalWidget()) return modal;
  const QWidgetList windows = QApplication::topLevelWidgets();
  const auto main = std::ranges::find_if(windows, [](const QWidget* window) {
    return window->isVisible() && qobject_cast<const QMainWindow*>(window) != nullptr;
  });
  return main == windows.end() ? nullptr : *main;
}

/// It stays up until the work has really stopped, so that nothing else can begin.
class WaitDialog : public QProgressDialog {
 public:
  WaitDialog() : QProgressDialog(frontWindow()) {
    setObjectName("progress");
    setWindowTitle("Outcry");
    setWindowModality(Qt::ApplicationModal);
    label_->setTextFormat(Qt::PlainText);
    label_->setWordWrap(true);
    cancel_->setObjectName("cancelProgress");
    setLabel(label_);
    setBar(bar_);
    setMinimumWidth(56 * fontMetrics().horizontalAdvance('0'));
    disconnect(this, SIGNAL(canceled()), this, SLOT(cancel()));
    connect(this, &QProgressDialog::canceled, this, &WaitDialog::reject);
  }

  [[nodiscard]] bool refused() const { return refused_ || wasCanceled(); }

  void tell(const QString& what, double done) {
    label_->setText(refused_ ? "Stopping…" : what + "…");
    cancel_->setEnabled(!refused_ && done < 1);
    // At either end there is no saying how long it will be.
    bar_->setMaximum(done > 0 && done < 1 ? kSteps : 0);
    bar_->setValue(static_cast<int>(done * kSteps));
  }

  void reject() override {
    refused_ = refused_ || cancel_->isEnabled();
    if (stopSignal() != 0) QProgressDialog::reject();
  }

 private:
  QLabel* label_ = new QLabel;
  QProgressBar* bar_ = new QProgressBar;
  // A second button would bring a second Esc, and then neither would work.
  QPushButton* cancel_ = findChild<QPushButton*>();
  bool refused_ = false;
};

class Wait {
 public:
  static inline Wait* current = nullptr;
  // NOLINTNEXTLINE(bugprone-throwing-static-initialization): a duration is only a number.
  static inline std::chrono::milliseconds patience{500};

  Wait() {
    waited_.start();
    current = this;
  }
  ~Wait() {
    delete dialog_;
    current = nullptr;
  }
  Q_DISABLE_COPY_MOVE(Wait)

  bool breathe(const QString& what, double done) {
    if (waited_.elapsed() >= dueMs_) {
      if (!dialog_ && waited_.elapsed() >= patience.count()) dialog_ = new WaitDialog;
      if (dialog_) dialog_->tell(what, done);
      if (dialog_ && !dialog_->refused()) dialog_->show();
      const bool shielded = dialog_ && dialog_->isVisible();
      QCoreApplication::processEvents(shielded ? QEventLoop::AllEvents
                                               : QEventLoop::ExcludeUserInputEvents);
      dueMs_ = patience.count() == 0 ? 0 : waited_.elapsed() + kBreathMs;
    }
    return stopSignal() == 0 && !(dialog_ && dialog_->refused());
  }

 private:
  QElapsedTimer waited_;
  qint64 dueMs_ = std::min<qint64>(kUnnoticedMs, patience.count());
  QPointer<WaitDialog> dialog_;
};

}  // namespace

bool waitFor(const QString& what, const LongWork& work) {
  std::optional<Wait> own;
  Wait& wait = Wait::current != nullptr ? *Wait::current : own.emplace();
  try {
    work([&](double done) { return wait.breathe(what, done); });
  } catch (const Abandoned&) {
    return false;
  }
  return true;
}

bool waitAside(const QString& what, const LongWork& work) {
  return waitFor(what, [&](const Progress& progress) { Aside{work}.follow(progress); });
}

Progress whileOnFloor(Desk& desk, const Progress& progress) {
  struct Lookout : QObject {
    bool jumped = false;
  };
  const auto lookout = std::make_shared<Lookout>();
  QObject::connect(&desk, &Desk::jumped, lookout.get(),
                   [it = lookout.get()] { it->jumped = true; });
  return [lookout, progress](double done) { return progress(done) && !lookout->jumped; };
}

bool waitingForWork() { return Wait::current != nullptr; }

std::chrono::milliseconds setPatience(std::chrono::milliseconds patience) {
  return std::exchange(Wait::patience, patience);
}

}  // namespace outcry
