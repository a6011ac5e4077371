#pragma once

#include <QDialog>

#include "app/fix/gateway.h"

class QPushButton;

namespace outcry {

class Field;
class Label;
class RowModel;
class Session;
class Table;

/// Starts the gateway, and remembers how for its dialog. `members` is a file, or empty for anyone.
/// Throws GatewayError.
void startGateway(Session& session, const Endpoint& endpoint, const QString& members);

/// Says on standard output where the gateway is listening, if it is.
void announceGateway(Session& session);

/// The action that shows the dialog. It also keeps the gateway shut during an exam.
QAction* makeGatewayAction(QWidget& window, Session& session);

/// Starts and stops the FIX gateway, and shows its clients and their messages. It leaves the floor
/// free to be worked, and closing it stops nothing.
class FixDialog : public QDialog {
  Q_OBJECT

 public:
  FixDialog(QWidget& window, Session& session);

 private:
  class Messages;

  void startOrStop();
  void askForMembers();
  void showState();
  void showClients();
  void showMessages();
  void showFields();

  Session& session_;
  fix::Gateway& gateway_;
  Field* address_;
  Field* port_;
  Field* members_;
  QPushButton* browse_;
  QPushButton* toggle_;
  Label* state_;
  RowModel* clients_;
  Messages* messages_;
  RowModel* fields_;
  Table* messageTable_;
};

}  // namespace outcry
