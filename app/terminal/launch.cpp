#include "app/terminal/launch.h"

#include <fcntl.h>

#include <QApplication>
#include <QMessageBox>
#include <QScopeGuard>
#include <QSettings>
#include <QTimer>
#include <filesystem>
#include <utility>

#include "app/cli/console.h"
#include "app/paths.h"
#include "app/signals.h"
#include "app/terminal/doorbell.h"
#include "app/terminal/fix_dialog.h"
#include "app/terminal/join_dialog.h"
#include "app/terminal/main_window.h"
#include "app/terminal/waiting.h"

namespace outcry {
namespace {

constexpr int kWatchMs = 1000;
constexpr std::string_view kNoDisplay =
    "outcry: there is no display to open the terminal on.\n"
    "To run scenarios without one, use 'outcry run FILE...'; see 'outcry --help'.";

/// Qt aborts when it cannot reach the display that it was told of.
void reportStartUp(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
  if (type == QtWarningMsg) complain(message.toStdString());
  if (type != QtFatalMsg) return;
  complain(kNoDisplay);
  if (!qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY")) {
    complain("Under Wayland, Qt needs its plug-in: on Debian, the package qt6-wayland.");
  }
  std::_Exit(static_cast<int>(Exit::Unusable));
}

void showFatal(const QString& text) {
  // Nobody could dismiss a dialog on these.
  if (QStringList{"offscreen", "minimal"}.contains(QGuiApplication::platformName())) return;
  QMessageBox box{QMessageBox::Critical, "Outcry cannot start", text};
  box.setTextFormat(Qt::PlainText);
  box.exec();
}

/// QSettings cannot spell a folder that is not UTF-8, so it is given an open descriptor of it.
void reachSettings() {
  const QString folder = userFolder("XDG_CONFIG_HOME", ".config");
  if (QStringView{folder}.isValidUtf16()) return;
  std::error_code ignored;
  std::filesystem::create_directories(nativePath(folder), ignored);
  const int descriptor = ::open(nativePath(folder).c_str(), O_PATH | O_CLOEXEC);
  QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope,
                     QString{"/proc/self/fd/%1"}.arg(descriptor));
}

/// Says that the database has gone from its place, or come back, without waiting for a trade.
class Watch {
 public:
  Watch(Store& store, Documents& documents) : store_(store), documents_(documents) {
    QObject::connect(&timer_, &QTimer::timeout, &timer_, [this] { look(); });
    timer_.start(kWatchMs);
  }

  void look() {
    QString fault;
    try {
      store_.checkInPlace();
    } catch (const StoreError& error) {
      fault = error.what();
    }
    if (fault == std::exchange(told_, fault)) return;
    emit documents_.alert(fault, fault.isEmpty() ? Tone::Plain : Tone::Bad);
  }

 private:
  Store& store_;
  Documents& documents_;
  QString told_;
  QTimer timer_;
};

/// Returns false, having said why, if it cannot.
bool hostClass(Session& session, const Endpoint& endpoint, bool newCodes) {
  try {
    if (newCodes) session.renewCodes();
    session.hostClass(endpoint);
    print(session.server().invitation());
    flushOutput();
    return true;
  } catch (const std::runtime_error& error) {
    complain(std::string{"outcry: "} + error.what());
    return false;
  }
}

Exit runWindow(Session& session, Store& store, const Arguments& arguments) {
  const QStringList files = arguments.operands();
  Exit status = Exit::Ok;
  MainWindow window{session};
  if (const std::optional<Endpoint> endpoint = arguments.endpoint("fix")) {
    try {
      startGateway(session, *endpoint, arguments.text("members").value_or(""));
    } catch (const fix::GatewayError& error) {
      showFatal(error.what());
      throw;
    }
  }
  Documents& documents = window.documents();
  QObject::connect(&documents, &Documents::alert, [](const QString& text, Tone tone) {
    if (tone == Tone::Bad) complain(text.toStdString());
  });
  const Doorbell doorbell{store.database().path(), [&](const QString& path) {
                            window.setWindowState(window.windowState() & ~Qt::WindowMinimized);
                            window.raise();
                            window.activateWindow();
                            documents.open(path);
                          }};
  Watch watch{store, documents};
  window.show();
  // The window is up before a long session starts to load.
  QTimer::singleShot(0, &window, [&] {
    if (files.isEmpty()) {
      documents.resume();
    } else {
      documents.open(files.first());
    }
    if (!store.notice().empty()) emit documents.alert(store.notice().c_str(), Tone::Bad);
    announceGateway(session);
    const std::optional<Endpoint> seatsAt = arguments.endpoint("seats");
    if (seatsAt && !hostClass(session, *seatsAt, arguments.has("new-codes"))) {
      status = Exit::Unusable;
      QApplication::exit();
    }
  });
  QApplication::exec();
  watch.look();
  return status;
}

/// Runs `work` under a QApplication, if there is a display.
Exit onDisplay(const std::function<Exit()>& work) {
  const std::array displays{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"};
  if (std::ranges::all_of(displays, qEnvironmentVariableIsEmpty)) {
    complain(kNoDisplay);
    return Exit::Unusable;
  }

  std::string name = "outcry";
  std::array<char*, 2> words{name.data(), nullptr};
  int count = 1;
  const QtMessageHandler usual = qInstallMessageHandler(reportStartUp);
  QApplication application{count, words.data()};
  qInstallMessageHandler(usual);
  QApplication::setOrganizationName("outcry");
  QApplication::setDesktopFileName("outcry");

  reachSettings();
  onStop(application, [] {
    QApplication::exit();
    QApplication::closeAllWindows();
  });

  return work();
}

Exit runTerminal(const Arguments& arguments) {
  const QStringList files = arguments.operands();
  const std::string database = arguments.database();
  // Static, since Qt calls exit() when it loses the display, and the log must still be emptied.
  static std::optional<Store> store;
  const auto closer = qScopeGuard([] { store.reset(); });
  std::optional<Session> session;
  try {
    if (!arguments.has("db")) makeFolderOfDefaultDatabase();
    const auto open = [&](const Progress& told) { store.emplace(database, Access::Write, told); };
    if (!waitFor("Checking the database", open) || !store) return Exit::Ok;
    session.emplace(*store);
  } catch (const StoreError& error) {
    const bool inUse = dynamic_cast<const StoreInUse*>(&error) != nullptr;
    const bool serves = arguments.has("fix") || arguments.has("seats");
    if (inUse && !serves && !files.isEmpty() && Doorbell::ring(database, files.first()))
      return Exit::Ok;
    complain(std::string{"outcry: "} + error.what());
    showFatal(error.what());
    return Exit::Unusable;
  }
  session->host().keepTime();
  return runWindow(*session, *store, arguments);
}

// With a code given, nobody may be there to put a refusal right.
Exit runJoined(const seats::Ticket& ticket) {
  applyTheme(savedTheme());
  JoinDialog dialog{nullptr};
  dialog.fill(ticket);
  QString refusal;
  QObject::connect(&dialog, &JoinDialog::refused, &dialog, [&](const QString& cause) {
    refusal = cause;
    if (!ticket.code.empty()) dialog.reject();
  });
  if (!ticket.code.empty()) QTimer::singleShot(0, &dialog, &JoinDialog::join);
  if (dialog.exec() != QDialog::Accepted) {
    if (refusal.isEmpty()) return Exit::Ok;
    complain("outcry: " + refusal.toStdString());
    return Exit::Unusable;
  }
  const std::unique_ptr<SeatDesk> desk = dialog.takeDesk();
  const seats::Seat& seat = desk->link();
  MainWindow window{*desk};
  QObject::connect(&seat, &seats::Seat::stateChanged, &window, [&seat] {
    if (!seat.cause().empty()) complain("outcry: " + seat.cause());
  });
  window.show();
  desk->repeatNotice();
  QApplication::exec();
  const bool ejected =
      seat.state() == seats::Seat::State::Ended && seat.ending() != seats::Ending::Dismissed;
  return ejected ? Exit::Unusable : Exit::Ok;
}

}  // namespace

Exit launchTerminal(const Arguments& arguments) {
  std::ignore = arguments.files(0, 1);
  if (!arguments.endpoint("fix") && arguments.has("members")) {
    throw UsageError{"--members needs --fix"};
  }
  if (!arguments.endpoint("seats") && arguments.has("new-codes")) {
    throw UsageError{"--new-codes needs --seats"};
  }
  return onDisplay([&] { return runTerminal(arguments); });
}

Exit launchJoined(const seats::Ticket& ticket) {
  return onDisplay([&] { return runJoined(ticket); });
}

}  // namespace outcry
