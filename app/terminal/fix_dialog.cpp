#include "app/terminal/fix_dialog.h"

#include <QFileDialog>
#include <QScrollBar>
#include <QSettings>
#include <iostream>
#include <map>

#include "app/paths.h"
#include "app/terminal/fix_names.h"
#include "app/terminal/session.h"
#include "floor/format.h"
#include "widgets/coach/dialog.h"
#include "widgets/kit/label.h"
#include "widgets/kit/table.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr const char* kAddressKey = "fix/address";
constexpr const char* kPortKey = "fix/port";
constexpr const char* kMembersKey = "fix/members";
constexpr int kUsualPort = 9878;

QPushButton* makePushButton(const QString& name, const QString& text) {
  auto* button = new QPushButton{text};
  button->setObjectName(name);
  button->setAutoDefault(false);
  return button;
}

Table* makeTable(const QString& name, const QString& label, RowModel* model, const QString& empty) {
  auto* table = new Table{name, label, model};
  table->setPlaceholder(empty);
  return table;
}

}  // namespace

void startGateway(Session& session, const Endpoint& endpoint, const QString& members) {
  if (session.examining()) throw fix::GatewayError{"the FIX gateway is shut during an exam"};
  session.gateway().keepMessages();
  session.gateway().start(
      endpoint, members.isEmpty() ? fix::Members{} : fix::readMembers(nativePath(members)));
  QSettings settings;
  settings.setValue(kAddressKey, endpoint.address.toString());
  settings.setValue(kPortKey, endpoint.port);
  settings.setValue(kMembersKey, members.isEmpty() ? members : pathAsText(absolutePath(members)));
}

void announceGateway(Session& session) {
  // The window does not need its output, so a failure to write is no fault.
  if (const std::optional<Endpoint> at = session.gateway().listening()) {
    std::cout << "listening fix " << at->text() << '\n' << std::flush;
  }
}

QAction* makeGatewayAction(QWidget& window, Session& session) {
  const auto show = [&window, &session] {
    auto* dialog = window.findChild<FixDialog*>();
    if (dialog == nullptr || !dialog->isVisible()) dialog = new FixDialog{window, session};
    dialog->show();
    dialog->raise();
    dialog->activateWindow();
  };
  QAction* action =
      makeAction(&window, "fixGateway", "&FIX gateway…", Qt::CTRL | Qt::SHIFT | Qt::Key_F, show);
  // No exam begins while a client holds the floor, so there is nobody to log out.
  QObject::connect(&session, &Desk::replaced, action, [&session] {
    if (session.examining()) session.gateway().stop();
  });
  return action;
}

/// A copy of the gateway's log, by each entry's number. A cell is made only when it is shown.
class FixDialog::Messages : public RowModel {
 public:
  explicit Messages(QObject* parent)
      : RowModel({{"Time", 11}, {"Client", 12}, {"Way", 4}, {"Message", 60}}, parent) {}

  /// The entry `kept` stays, however old it gets.
  void follow(const fix::Gateway& gateway, Key kept) {
    const Key first = static_cast<Key>(gateway.logged()) - std::ssize(gateway.log());
    Key number = first;
    for (const fix::Logged& entry : gateway.log()) entries_.try_emplace(number++, entry);
    std::vector<Row> rows;
    for (const auto& [key, entry] : entries_) {
      if (key >= first || key == kept) rows.push_back({key});
    }
    setRows(std::move(rows));
    std::erase_if(entries_,
                  [&](const auto& each) { return each.first < first && each.first != kept; });
  }

  [[nodiscard]] const fix::Logged& at(int row) const { return entries_.at(keyAt(row)); }

 protected:
  [[nodiscard]] Cell cellOf(const Row& row, std::size_t column) const override {
    const fix::Logged& entry = entries_.at(row.key);
    const bool remark = entry.kind == fix::Logged::Kind::Remark;
    switch (column) {
      case 0: return {QDateTime::fromMSecsSinceEpoch(entry.ms).toString("HH:mm:ss.zzz"), Tone::Dim};
      case 1: return {qcat(entry.who)};
      case 2: return remark ? Cell{} : Cell{entry.kind == fix::Logged::Kind::In ? "in" : "out"};
      default:
        return remark ? Cell{qcat(entry.text), Tone::Accent}
                      : Cell{gistOf(namedFields(entry.text))};
    }
  }

 private:
  std::map<Key, fix::Logged> entries_;
};

FixDialog::FixDialog(QWidget& window, Session& session)
    : QDialog(&window),
      session_(session),
      gateway_(session.gateway()),
      address_(makeField("fixAddress", "Address to listen on", "127.0.0.1")),
      port_(makeField("fixPort", "Port, or 0 for any free one")),
      members_(makeField("fixMembers", "Members file", "none: any CompID may log on")),
      browse_(makePushButton("fixBrowse", "&Browse…")),
      toggle_(makePushButton("fixToggle", {})),
      state_(new Label{"fixState", 2}),
      clients_(new RowModel{{{"Client", 16},
                             {"From", 22},
                             {"Since", 9},
                             {"Messages in", 11, true},
                             {"Messages out", 11, true},
                             {"Live orders", 11, true}},
                            this}),
      messages_(new Messages{this}),
      fields_(new RowModel{{{"Tag", 6, true}, {"Name", 20}, {"Value", 20}, {"Meaning", 18}}, this}),
      messageTable_(makeTable("fixMessages", "Messages", messages_, "No messages yet")) {
  const QSettings settings;
  address_->setText(settings.value(kAddressKey, "127.0.0.1").toString());
  port_->setText(settings.value(kPortKey, kUsualPort).toString());
  members_->setText(settings.value(kMembersKey).toString());
  state_->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
  auto* buttons = new QDialogButtonBox{QDialogButtonBox::Close};
  buttons->button(QDialogButtonBox::Close)->setAutoDefault(false);
  Table* clients = makeTable("fixClients", "Clients", clients_, "Nobody is logged on");
  Table* fields = makeTable("fixFields", "Fields", fields_, "Select a message to read its tags");
  layOut(*this, "fixDialog", "FIX gateway",
         columnOf({{rowOf({{"Address"},
                           {address_, 2},
                           {"Port"},
                           {port_, 1},
                           {"Members"},
                           {members_, 5},
                           {browse_},
                           {toggle_}})},
                   {state_},
                   {clients, 1},
                   {rowOf({{messageTable_, 4}, {fields, 3}}), 4},
                   {buttons}}),
         {150, 36});

  connect(toggle_, &QPushButton::clicked, this, &FixDialog::startOrStop);
  connect(browse_, &QPushButton::clicked, this, &FixDialog::askForMembers);
  connect(messageTable_, &Table::selectionMoved, this, &FixDialog::showFields);
  connect(&gateway_, &fix::Gateway::changed, this, &FixDialog::showState);
  connect(&gateway_, &fix::Gateway::logGrew, this, &FixDialog::showMessages);
  showState();
  showMessages();
  focusOn(gateway_.listening() ? static_cast<QWidget*>(messageTable_) : port_);
}

void FixDialog::startOrStop() {
  if (gateway_.listening()) {
    gateway_.stop();
    return;
  }
  const auto refuse = [this](const QString& why, QWidget* field) {
    state_->say(why, Tone::Bad);
    focusOn(field);
  };
  Endpoint endpoint;
  bool valid = false;
  endpoint.port = port_->text().toUShort(&valid);
  const QString address = address_->text().trimmed();
  if (!valid) {
    refuse("The port is a number up to 65535, or 0 for any free one.", port_);
  } else if (!address.isEmpty() && address != "localhost" &&
             !endpoint.address.setAddress(address)) {
    refuse("The address is an IP address of this machine, such as 127.0.0.1.", address_);
  } else {
    try {
      startGateway(session_, endpoint, pathFromText(members_->text().trimmed()));
    } catch (const std::runtime_error& error) {
      state_->say(qcat("Not started: ", error.what()), Tone::Bad);
    }
  }
}

void FixDialog::askForMembers() {
  const QString path = QFileDialog::getOpenFileName(this, "The members file", members_->text());
  if (!path.isEmpty()) members_->setText(path);
}

void FixDialog::showState() {
  const std::optional<Endpoint> endpoint = gateway_.listening();
  // Enter starts it, and never stops it.
  if (endpoint && address_->isEnabled()) messageTable_->setFocus();
  toggle_->setDefault(!endpoint);
  toggle_->setText(endpoint ? "&Stop" : "&Start");
  for (QWidget* control : QWidgetList{address_, port_, members_, browse_})
    control->setEnabled(!endpoint);
  if (endpoint) {
    const std::size_t count = gateway_.members().size();
    state_->say(qcat("Listening on ", endpoint->text(), " as OUTCRY, for ",
                     count == 0 ? "any CompID" : cat(count, count == 1 ? " member" : " members"),
                     ". FIX here is not encrypted."),
                Tone::Good);
  } else {
    state_->say("Stopped. Start it, and an order system can trade on this floor by FIX 4.2.");
  }
  showClients();
}

void FixDialog::showClients() {
  std::vector<RowModel::Row> rows;
  for (const fix::Peer& peer : gateway_.peers()) {
    rows.push_back({static_cast<RowModel::Key>(std::hash<std::string>{}(peer.compId)),
                    {{qcat(peer.compId)},
                     {qcat(peer.from.text())},
                     {peer.since.toLocalTime().toString("HH:mm:ss")},
                     {qcat(Grouped{peer.received})},
                     {qcat(Grouped{peer.sent})},
                     {qcat(Grouped{static_cast<std::int64_t>(peer.liveOrders)})}}});
  }
  clients_->setRows(std::move(rows));
}

void FixDialog::showMessages() {
  const QScrollBar* bar = messageTable_->verticalScrollBar();
  const int row = messageTable_->selectedRow();
  const bool following = row < 0 && bar->value() == bar->maximum();
  messages_->follow(gateway_, row < 0 ? -1 : messages_->keyAt(row));
  if (following) messageTable_->scrollToBottom();
  showClients();
}

void FixDialog::showFields() {
  std::vector<RowModel::Row> rows;
  const int row = messageTable_->selectedRow();
  if (row >= 0 && messages_->at(row).kind != fix::Logged::Kind::Remark) {
    for (const NamedField& field : namedFields(messages_->at(row).text)) {
      const Cell name = field.name.isEmpty() ? Cell{"unknown", Tone::Dim} : Cell{field.name};
      rows.push_back(
          {std::ssize(rows),
           {{field.tag, Tone::Dim}, name, {field.value}, {field.meaning, Tone::Accent}}});
    }
  }
  fields_->setRows(std::move(rows));
}

}  // namespace outcry
