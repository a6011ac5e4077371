#pragma once

#include <QMainWindow>

#include "app/terminal/documents.h"
#include "app/terminal/workspace.h"

namespace outcry {

class TransportBar;

/// The terminal's window: its menus, its bars and its settings. The panels are the Workspace's.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  /// The session must outlive it.
  explicit MainWindow(Session& session);

  [[nodiscard]] Documents& documents() const { return *documents_; }

 protected:
  void closeEvent(QCloseEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  QAction* addItem(QMenu* menu, const QString& name, const QString& text, const QKeySequence& key,
                   const std::function<void()>& run);
  void makeFileMenu(QMenu* scenarios);
  void makeFloorMenu(const TransportBar& transport);
  void makeViewMenu(const TransportBar& transport);
  void makeFooter();
  void restoreSettings();
  void fitType();
  void setTheme(Theme theme);
  void showAlert(const QString& text, Tone tone);
  void refresh();

  Session& session_;
  Documents* documents_;
  Workspace* workspace_;
  QWidget* banner_;
  Label* alert_;
  Label* storage_;
  QAction* light_ = nullptr;
  QAction* twoStations_ = nullptr;
};

}  // namespace outcry
