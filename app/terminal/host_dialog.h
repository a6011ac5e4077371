#pragma once

#include <QDialog>

#include "app/terminal/session.h"

class QComboBox;
class QLineEdit;
class QPushButton;

namespace outcry {

class Label;
class RowModel;

/// Opens the floor to a class, and then shows the room where to join, the codes and who has come.
class HostDialog : public QDialog {
  Q_OBJECT

 public:
  HostDialog(QWidget& window, Session& session);

 private:
  QWidget* makeTerms();
  QWidget* makeCodes();
  QPushButton* makeCopy(const QString& name, const std::function<QString()>& text);
  [[nodiscard]] QString address() const;
  void start();
  void stop();
  void renew();
  void refresh();

  Session& session_;
  QComboBox* listen_;
  QLineEdit* port_;
  Label* problem_;
  Label* where_;
  std::array<Label*, seats::kRoles.size()> codes_{};
  QPushButton* reveal_;
  Label* headcount_;
  RowModel* seated_;
  QPushButton* start_;
  QPushButton* stop_;
  QPushButton* renew_;
  QWidget* terms_;
  QWidget* room_;
};

}  // namespace outcry
