#include "app/terminal/launch.h"

#include <QApplication>
#include <QMessageBox>

#include "app/cli/console.h"
#include "app/terminal/main_window.h"

namespace outcry {
namespace {

constexpr std::string_view kNoDisplay =
    "outcry: there is no display to open the terminal on.\n"
    "To run scenarios without one, use 'outcry run FILE...'; see 'outcry --help'.";

/// Qt aborts when it cannot reach the display that it was told of.
void reportStartUp(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
  if (type == QtWarningMsg) complain(message.toStdString());
  if (type != QtFatalMsg) return;
  complain(kNoDisplay);
  std::_Exit(static_cast<int>(Exit::Unusable));
}

void showFatal(const QString& text) {
  // Nobody could dismiss a dialog on these.
  if (QStringList{"offscreen", "minimal"}.contains(QGuiApplication::platformName())) return;
  QMessageBox box{QMessageBox::Critical, "Outcry cannot start", text};
  box.setTextFormat(Qt::PlainText);
  box.exec();
}

}  // namespace

Exit launchTerminal(const Arguments& arguments) {
  const QStringList files = arguments.files(0, 1);
  const std::string database = arguments.database();
  const std::array displays{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"};
  if (std::ranges::all_of(displays, qEnvironmentVariableIsEmpty)) {
    complain(kNoDisplay);
    return Exit::Unusable;
  }

  std::string name = "outcry";
  std::array<char*, 2> words{name.data(), nullptr};
  int count = 1;
  const QtMessageHandler usual = qInstallMessageHandler(reportStartUp);
  const QApplication application{count, words.data()};
  qInstallMessageHandler(usual);
  QApplication::setOrganizationName("outcry");
  QApplication::setDesktopFileName("outcry");

  std::optional<Store> store;
  std::optional<Session> session;
  try {
    if (!arguments.has("db")) makeFolderOfDefaultDatabase();
    session.emplace(store.emplace(database, Access::Write));
  } catch (const StoreError& error) {
    complain(std::string{"outcry: "} + error.what());
    showFatal(error.what());
    return Exit::Unusable;
  }
  session->host().keepTime();
  MainWindow window{*session};
  QObject::connect(&window.documents(), &Documents::alert, [](const QString& text, Tone tone) {
    if (tone == Tone::Bad) complain(text.toStdString());
  });
  window.show();
  // The window is up before a long session starts to load.
  QTimer::singleShot(0, &window, [&] {
    if (files.isEmpty()) {
      window.documents().resume();
    } else {
      window.documents().open(files.first());
    }
  });
  QApplication::exec();
  return Exit::Ok;
}

}  // namespace outcry
