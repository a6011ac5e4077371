#include "app/terminal/host_dialog.h"

#include <QClipboard>
#include <QFontDatabase>
#include <QFormLayout>
#include <QGuiApplication>
#include <QMessageBox>
#include <QNetworkInterface>
#include <QSettings>

#include "app/terminal/class_rows.h"
#include "widgets/coach/dialog.h"
#include "widgets/kit/label.h"
#include "widgets/kit/table.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr int kUsualPort = 7447;
constexpr double kLarge = 3;

/// This computer's addresses on its networks.
QList<QHostAddress> outwardAddresses() {
  QList<QHostAddress> found = QNetworkInterface::allAddresses();
  found.removeIf([](const QHostAddress& each) { return each.isLoopback() || each.isLinkLocal(); });
  return found;
}

Label* makeLarge(const QString& name) {
  auto* label = new Label{name, 1, kLarge};
  QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
  font.setPointSizeF(label->font().pointSizeF());
  label->setFont(font);
  return label;
}

}  // namespace

HostDialog::HostDialog(QWidget& window, Session& session)
    : QDialog(&window),
      session_(session),
      listen_(makeChoice("hostAddress", "Who may join")),
      port_(makeField("hostPort", "Port")),
      problem_(new Label{"hostProblem", 2}),
      where_(makeLarge("hostWhere")),
      reveal_(new QPushButton{"&Show"}),
      headcount_(new Label{"hostHeadcount"}),
      seated_(new RowModel{{{"Name", 24}, {"Role", 10}, {"Seat", 10}}, this}),
      start_(new QPushButton{"&Start hosting"}),
      stop_(new QPushButton{"S&top hosting"}),
      renew_(new QPushButton{"&New codes"}),
      terms_(makeTerms()),
      room_(makeCodes()) {
  auto* buttons = new QDialogButtonBox{QDialogButtonBox::Close};
  for (const auto& [button, name, run] : {std::tuple{start_, "startHosting", &HostDialog::start},
                                          {renew_, "newCodes", &HostDialog::renew},
                                          {stop_, "stopHosting", &HostDialog::stop}}) {
    button->setObjectName(name);
    button->setAutoDefault(button == start_);
    buttons->addButton(button, QDialogButtonBox::ActionRole);
    connect(button, &QPushButton::clicked, this, run);
  }
  buttons->button(QDialogButtonBox::Close)->setObjectName("closeHost");
  layOut(*this, "hostDialog", "Host a floor",
         columnOf({{terms_}, {room_, 1}, {problem_}, {buttons}}), {72, 1});
  connect(&session, &TerminalDesk::rosterChanged, this, &HostDialog::refresh);
  refresh();
}

QWidget* HostDialog::makeTerms() {
  listen_->addItem("This computer only (127.0.0.1)", "127.0.0.1");
  for (const QHostAddress& each : outwardAddresses()) {
    listen_->addItem("The network of " + each.toString(), each.toString());
  }
  listen_->addItem("Every network (0.0.0.0)", "0.0.0.0");
  port_->setText(QSettings{}.value("class/port", kUsualPort).toString());
  port_->setToolTip("0 takes any port that is free");
  auto* brief = new QLabel{
      "Brokers and market makers join this floor from their own terminals, and you are their "
      "instructor. Each needs the address and a code, which come next."};
  brief->setWordWrap(true);
  brief->setMinimumHeight(2 * brief->fontMetrics().lineSpacing());
  auto* terms = new QWidget;
  auto* form = new QFormLayout{terms};
  form->setContentsMargins({});
  form->addRow(brief);
  form->addRow("&Who may join", listen_);
  form->addRow("&Port", port_);
  return terms;
}

QPushButton* HostDialog::makeCopy(const QString& name, const std::function<QString()>& text) {
  auto* button = new QPushButton{"Copy"};
  button->setObjectName("copy" + name);
  button->setAccessibleName("Copy: " + name);
  button->setAutoDefault(false);
  connect(button, &QPushButton::clicked, this, [this, name, text] {
    QGuiApplication::clipboard()->setText(text());
    problem_->say(name + ": copied.", Tone::Good);
  });
  return button;
}

QWidget* HostDialog::makeCodes() {
  auto* grid = new QGridLayout;
  grid->setColumnStretch(1, 1);
  grid->setHorizontalSpacing(12);
  grid->addWidget(new QLabel{"Address"}, 0, 0);
  grid->addWidget(where_, 0, 1);
  grid->addWidget(makeCopy("Address", [this] { return address(); }), 0, 2);
  for (std::size_t i = 0; i < codes_.size(); ++i) {
    const Role role = seats::kRoles.at(i);
    const QString word = qcat(seats::roleWord(role));
    const QString caption = sentence(word).chopped(1);
    const int row = static_cast<int>(i) + 1;
    codes_.at(i) = makeLarge(word + "Code");
    QBoxLayout* buttons = columnOf(
        {{makeCopy(caption, [this, role] { return qcat(session_.server().code(role)); })}});
    if (role == Role::Instructor) buttons->addWidget(reveal_);
    grid->addWidget(new QLabel{caption}, row, 0);
    grid->addWidget(codes_.at(i), row, 1);
    grid->addLayout(buttons, row, 2);
  }
  reveal_->setObjectName("showInstructorCode");
  reveal_->setCheckable(true);
  reveal_->setAutoDefault(false);
  connect(reveal_, &QPushButton::toggled, this, &HostDialog::refresh);
  auto* table = new Table{"seated", "Who is seated", seated_};
  table->setPlaceholder("They choose Network > Join a floor, and type the address and their code.");
  auto* room = new QWidget;
  room->setLayout(columnOf({{grid}, {headcount_}, {table, 1}}));
  return room;
}

// Nobody can join "every network": they need one of its addresses.
QString HostDialog::address() const {
  Endpoint at = session_.server().endpoint().value_or(Endpoint{});
  if (at.address == QHostAddress::AnyIPv4 || at.address == QHostAddress::AnyIPv6 ||
      at.address == QHostAddress::Any) {
    at.address = outwardAddresses().value(0, QHostAddress{QHostAddress::LocalHost});
  }
  return qcat(at.text());
}

void HostDialog::start() {
  bool number = false;
  const quint16 port = port_->text().trimmed().toUShort(&number);
  try {
    if (!number) throw std::runtime_error{"a port is a number from 0 to 65535"};
    session_.hostClass({QHostAddress{listen_->currentData().toString()}, port});
  } catch (const std::runtime_error& error) {
    problem_->say(sentence(error.what()), Tone::Bad);
    focusOn(port_);
    return;
  }
  problem_->clear();
  QSettings{}.setValue("class/port", port);
}

void HostDialog::stop() {
  if (!session_.roster().empty() &&
      QMessageBox::question(this, "Stop hosting",
                            "Everyone's seat ends. The floor and its journal stay. Stop hosting?",
                            QMessageBox::Yes | QMessageBox::Cancel) != QMessageBox::Yes) {
    return;
  }
  problem_->clear();
  session_.dismissClass();
}

void HostDialog::renew() {
  try {
    session_.renewCodes();
    problem_->say("Those who are seated stay, and need a new code if they drop.", Tone::Accent);
  } catch (const std::runtime_error& error) {
    problem_->say(sentence(error.what()), Tone::Bad);
  }
  refresh();
}

void HostDialog::refresh() {
  const bool hosting = session_.shared();
  const bool turned = hosting == room_->isHidden() || !isVisible();
  terms_->setVisible(!hosting);
  start_->setVisible(!hosting);
  for (QWidget* part : std::initializer_list<QWidget*>{room_, stop_, renew_}) {
    part->setVisible(hosting);
  }
  if (turned) {
    // A second Enter must not stop what the first one started.
    auto* usual = hosting ? findChild<QPushButton*>("closeHost") : start_;
    usual->setDefault(!hosting);
    usual->setAutoDefault(!hosting);
    usual->setFocus();
    layout()->activate();
    const QFontMetrics metrics = fontMetrics();
    const QSize wanted{(hosting ? 108 : 72) * metrics.horizontalAdvance('0'),
                       hosting ? 36 * metrics.height() : 0};
    resize(wanted.boundedTo(screen()->availableSize()));
  }
  where_->say(address());
  for (std::size_t i = 0; i < codes_.size(); ++i) {
    const Role role = seats::kRoles.at(i);
    if (role == Role::Instructor && !reveal_->isChecked()) {
      codes_.at(i)->say("not for the room", Tone::Dim);
    } else {
      codes_.at(i)->say(qcat(session_.server().code(role)), Tone::Accent);
    }
  }
  const seats::Roster roster = session_.roster();
  std::vector<RowModel::Row> rows;
  rows.reserve(roster.size());
  for (const auto& [name, role, presence] : roster) {
    rows.push_back(
        {std::ssize(rows), {{qcat(name)}, {qcat(seats::roleWord(role))}, presenceCell(presence)}});
  }
  seated_->setRows(std::move(rows));
  headcount_->say(headcountText(roster), Tone::Dim);
}

}  // namespace outcry
