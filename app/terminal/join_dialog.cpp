#include "app/terminal/join_dialog.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QSettings>
#include <QUrl>

#include "widgets/kit/controls.h"
#include "widgets/kit/label.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr int kSteps = 1000;

}  // namespace

JoinDialog::JoinDialog(QWidget* window)
    : QDialog(window),
      address_(makeEntry("joinAddress", "Address", "HOST:PORT")),
      name_(makeEntry("joinName", "Name", "one word")),
      code_(makeEntry("joinCode", "Code", "a broker's, a maker's or an instructor's")),
      status_(new Label{"joinStatus"}),
      progress_(new QProgressBar),
      join_(new QPushButton{"&Join"}) {
  setObjectName("joinDialog");
  setWindowTitle("Join a floor");
  const QSettings settings;
  address_.field->setText(settings.value("class/address").toString());
  name_.field->setText(settings.value("class/name").toString());
  progress_->setObjectName("joinProgress");
  progress_->setAccessibleName("How much of the floor has arrived");
  progress_->setTextVisible(false);
  auto* buttons = new QDialogButtonBox{QDialogButtonBox::Cancel};
  buttons->button(QDialogButtonBox::Cancel)->setObjectName("cancelJoin");
  buttons->addButton(join_, QDialogButtonBox::ActionRole);
  join_->setObjectName("join");
  connect(join_, &QPushButton::clicked, this, &JoinDialog::join);
  connect(buttons, &QDialogButtonBox::rejected, this, &JoinDialog::reject);

  auto* form = new QFormLayout{this};
  form->setVerticalSpacing(2);
  for (const Entry& entry : {address_, name_, code_}) {
    form->addRow('&' + entry.field->accessibleName(), entry.field);
    form->addRow(QString{}, entry.problem);
  }
  form->addRow(status_);
  form->addRow(progress_);
  form->addRow(buttons);
  join_->setDefault(true);
  setMinimumWidth(72 * fontMetrics().horizontalAdvance('0'));
  setBusy(false);
  fill({});
}

JoinDialog::Entry JoinDialog::makeEntry(const QString& name, const QString& label,
                                        const QString& placeholder) {
  // Not a Field, so that Esc closes the dialog.
  const Entry entry{new QLineEdit, new Label{name + "Problem", 2}};
  entry.field->setObjectName(name);
  entry.field->setAccessibleName(label);
  entry.field->setPlaceholderText(placeholder);
  entry.problem->setAlignment(Qt::AlignLeft | Qt::AlignTop);
  connect(entry.field, &QLineEdit::textEdited, entry.problem, &Label::clear);
  return entry;
}

void JoinDialog::fill(const seats::Ticket& ticket) {
  if (!ticket.host.isEmpty()) address_.field->setText(addressText(ticket.host, ticket.port));
  if (!ticket.name.empty()) name_.field->setText(qcat(ticket.name));
  code_.field->setText(qcat(ticket.code));
  // A code that was not typed here is not for whoever is looking on.
  code_.field->setEchoMode(ticket.code.empty() ? QLineEdit::Normal : QLineEdit::Password);
  for (const Entry& entry : {code_, name_, address_}) {
    if (entry.field->text().isEmpty()) entry.field->setFocus();
  }
}

void JoinDialog::refuse(const Entry& entry, const QString& why) {
  entry.problem->say(sentence(why), Tone::Bad);
  focusOn(entry.field);
}

void JoinDialog::setBusy(bool busy) {
  // Were Cancel given the keyboard, a second Enter would press it.
  if (busy) setFocus();
  for (const Entry& entry : {address_, name_, code_}) {
    entry.field->setEnabled(!busy);
    entry.problem->clear();
  }
  join_->setEnabled(!busy);
  progress_->setVisible(busy);
  status_->clear();
}

void JoinDialog::join() {
  if (desk_) return;
  setBusy(false);
  const QUrl url{"//" + address_.field->text().trimmed(), QUrl::StrictMode};
  if (!url.isValid() || url.host().isEmpty() || url.port() <= 0 || !url.path().isEmpty()) {
    const QString why = "an address is a host and a port, such as 192.168.1.20:7447";
    refuse(address_, why);
    emit refused(why);
    return;
  }
  desk_ = std::make_unique<SeatDesk>(seats::Ticket{url.host(), static_cast<quint16>(url.port()),
                                                   name_.field->text().trimmed().toStdString(),
                                                   code_.field->text().toStdString()});
  for (const auto signal : {&seats::Seat::stateChanged, &seats::Seat::progressed}) {
    connect(&desk_->link(), signal, this, &JoinDialog::follow, Qt::QueuedConnection);
  }
  setBusy(true);
  follow();
}

void JoinDialog::reject() {
  desk_.reset();
  QDialog::reject();
}

void JoinDialog::follow() {
  using enum seats::Seat::State;
  if (!desk_ || result() == Accepted) return;
  const seats::Seat& seat = desk_->link();
  const auto played = static_cast<Volume>(seat.timeline().size());
  const QString cause = qcat(seat.cause());
  progress_->setMaximum(seat.state() == CatchingUp ? kSteps : 0);
  if (seat.state() == Seated) {
    QSettings settings;
    settings.setValue("class/address", address_.field->text().trimmed());
    settings.setValue("class/name", qcat(seat.name()));
    accept();
  } else if (seat.state() == CatchingUp) {
    progress_->setValue(static_cast<int>(kSteps * played / std::max<Volume>(1, seat.hostSteps())));
    status_->say(qcat("Catching up: step ", Grouped{played}, " of ", Grouped{seat.hostSteps()}));
  } else if (seat.state() != Ended) {
    status_->say(cause.isEmpty() ? "Connecting…" : "Trying again: " + cause);
  } else {
    const seats::Ending ending = seat.ending();
    desk_.reset();
    setBusy(false);
    const bool name = ending == seats::Ending::BadName || ending == seats::Ending::Removed;
    const Entry& other = name ? name_ : address_;
    refuse(ending == seats::Ending::WrongCode ? code_ : other, cause);
    emit refused(cause);
  }
}

}  // namespace outcry
