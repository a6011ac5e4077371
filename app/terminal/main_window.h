#pragma once

#include <QMainWindow>

#include "app/terminal/documents.h"
#include "app/terminal/workspace.h"

namespace outcry {

class CourseMenu;
class TransportBar;

/// The terminal's window: its menus, its bars and its settings. The panels are the Workspace's.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  // The desk must outlive it.

  /// Beside a host, with the parts that need one: files, the course, shifts and the network.
  explicit MainWindow(Session& session) : MainWindow(session, &session) {}
  /// On a floor that has been joined, once the desk knows its role.
  explicit MainWindow(TerminalDesk& desk) : MainWindow(desk, nullptr) {}

  /// Only beside a host.
  [[nodiscard]] Documents& documents() const { return *documents_; }

 signals:
  void closing();

 protected:
  void closeEvent(QCloseEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  MainWindow(TerminalDesk& desk, Session* session);

  QAction* addItem(QMenu* menu, const QString& name, const QString& text, const QKeySequence& key,
                   const std::function<void()>& run);
  CourseMenu* addHostedParts(Session& session);
  void addGuestParts();
  void makeFileMenu(QMenu* scenarios);
  void makeNetworkMenu();
  void makeFloorMenu(const TransportBar& transport);
  void makeViewMenu(const TransportBar& transport);
  void makeFooter();
  /// Each role has a layout of its own.
  [[nodiscard]] QString settingsGroup() const;
  void restoreSettings();
  void fitType();
  void setTheme(Theme theme);
  void showAlert(const QString& text, Tone tone);
  void refresh();

  TerminalDesk& desk_;
  Session* session_;      ///< Null unless the window is beside its host,
  Documents* documents_;  ///< and so is this.
  Workspace* workspace_;
  QWidget* banner_;
  Label* alert_;
  Label* storage_;
  QAction* light_ = nullptr;
  QAction* twoStations_ = nullptr;
};

/// As the user last chose.
Theme savedTheme();

}  // namespace outcry
