#pragma once

#include <QTest>

#include "app/terminal/main_window.h"
#include "app/terminal/seat_desk.h"
#include "tests/app/support.h"
#include "tests/widgets/hands.h"
#include "widgets/par/par_button.h"

namespace outcry::test {

/// A real window, driven as a user would drive it: a name only says where on the screen to click,
/// and keys go to whatever has the focus. Every item model in it runs under
/// QAbstractItemModelTester.
class Screen {
 public:
  [[nodiscard]] MainWindow& window() const { return *window_; }
  void resize(int width, int height) const;
  /// Gives it the keyboard, among several windows.
  void turnTo() const;
  [[nodiscard]] bool shows(const QString& name) const;

  /// The control on screen with this name. "station2/deck" looks within another.
  [[nodiscard]] QWidget* widget(const QString& name) const;
  template <class Widget>
  [[nodiscard]] Widget* find(const QString& name) const {
    return qobject_cast<Widget*>(widget(name));
  }

  /// The middle of a control or a cell, in its window. It is fatal if something covers it.
  [[nodiscard]] QPoint placeOf(const QString& name) const;
  [[nodiscard]] QPoint placeOf(const QString& table, int row, int column = 0) const;
  /// The first row whose text contains `part`.
  [[nodiscard]] int rowWith(const QString& table, const QString& part) const;
  /// The name of the control that has the keyboard.
  [[nodiscard]] static QString focus();

  // After each of these clicks the pointer moves off. To leave it there, use clickAt().
  void click(const QString& name) const;
  void clickCell(const QString& table, int row, int column = 0,
                 Qt::KeyboardModifiers held = {}) const;
  void clickRow(const QString& table, const QString& part) const;
  void hover(const QString& name) const;
  void pointAway() const;
  /// Clicks a field, selects all and types.
  void type(const QString& field, const QString& text) const;
  /// Opens a list with a click, and picks with the arrows and Enter.
  void choose(const QString& choice, const QString& item) const;
  /// Such as "Ctrl+K".
  void key(const QString& keys) const;
  void keys(const QString& text) const;
  void command(const QString& line) const;

  /// What a label, field, text pane or large button says.
  [[nodiscard]] QString text(const QString& name) const;
  [[nodiscard]] bool enabled(const QString& name) const { return widget(name)->isEnabled(); }
  /// The rows that are not blank, with "|" between the cells from `first` to `last`.
  [[nodiscard]] QStringList rows(const QString& table, int first = 0, int last = -1) const;
  /// The selected row likewise, or nothing.
  [[nodiscard]] QString selected(const QString& table, int first = 0, int last = -1) const;
  /// The ladder's prices, without the line between offers and bids.
  [[nodiscard]] QStringList ladder() const;

 protected:
  void show(std::unique_ptr<MainWindow> window);
  /// It must go before its desk does.
  void drop() { window_.reset(); }

 private:
  std::unique_ptr<MainWindow> window_;
};

/// The terminal on a database and settings of its own.
class Terminal : public Screen {
 public:
  /// Opens a scenario: its text, or the path of a bundled one. With neither, it starts as usual.
  explicit Terminal(const QByteArray& scenario = {});
  ~Terminal() { drop(); }
  Q_DISABLE_COPY_MOVE(Terminal)

  /// Closes the window and starts again on the same database and settings.
  void restart();
  void stop();
  void start();
  bool open(const QByteArray& scenario);

  [[nodiscard]] const Scratch& scratch() const { return scratch_; }
  [[nodiscard]] Session& session() const { return *session_; }

  /// The lines that have been played since the timeline had `size` of them.
  [[nodiscard]] QStringList linesAfter(std::size_t size) const;
  /// Makes the market live but paused, so that only the test advances it.
  void goLive() const;
  [[nodiscard]] QStringList sql(const QString& query, int columns = 1) const {
    return scratch_.rows("floor.db", query, columns);
  }

 private:
  Scratch scratch_;
  std::unique_ptr<Store> store_;
  std::unique_ptr<Session> session_;
};

/// A window that has joined a terminal's floor over loopback. The terminal hosts, if it did not.
class Guest : public Screen {
 public:
  Guest(const Terminal& host, Role role, const std::string& name);
  ~Guest() { drop(); }
  Q_DISABLE_COPY_MOVE(Guest)

  [[nodiscard]] SeatDesk& desk() const { return *desk_; }

 private:
  std::unique_ptr<SeatDesk> desk_;
};

}  // namespace outcry::test

/// Fails with the whole text if it lacks a part.
#define VERIFY_HAS(text, part) QVERIFY2(QString{text}.contains(part), qPrintable(text))
