#include "widgets/entry/command_bar.h"

#include <QKeyEvent>
#include <QRegularExpression>

#include "floor/scenario/parse.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {

CommandBar::CommandBar(Desk& desk)
    : Panel(desk, "commandBar"),
      line_(makeField("command", "Command", "type a scenario line, such as: tb p1 qty=20")),
      message_(new Label{"commandMessage"}) {
  line_->setMaxLength(static_cast<int>(kMaxLineBytes) + 1);
  line_->installEventFilter(this);
  setLayout(rowOf({{" >"}, {line_, 2}, {message_, 3}}));
  setFocusProxy(line_);
  connect(line_, &QLineEdit::returnPressed, this, &CommandBar::enter);
  connect(&desk, &Desk::replaced, message_, &Label::clear);
}

bool CommandBar::eventFilter(QObject* watched, QEvent* event) {
  const auto* key = event->type() == QEvent::KeyPress ? dynamic_cast<QKeyEvent*>(event) : nullptr;
  if (key == nullptr || (key->key() != Qt::Key_Up && key->key() != Qt::Key_Down)) {
    return Panel::eventFilter(watched, event);
  }
  recalled_ =
      std::clamp<qsizetype>(recalled_ + (key->key() == Qt::Key_Up ? -1 : 1), 0, earlier_.size());
  line_->setText(earlier_.value(recalled_));
  return true;
}

void CommandBar::enter() {
  // Several lines may have been pasted. None runs unless all can be read.
  QStringList lines = line_->text().split(QRegularExpression{"[\r\n]+"}, Qt::SkipEmptyParts);
  std::vector<AnyStatement> statements;
  try {
    for (const QString& line : lines) {
      statements.push_back(parseAnyLine(line.toStdString(), statements.size() + 1));
    }
  } catch (const ParseError& error) {
    message_->say(qcat(lines.size() > 1 ? cat("Line ", error.line(), ", column ") : "Column ",
                       error.column(), ": ", error.what()),
                  Tone::Bad);
    if (lines.size() == 1) line_->setCursorPosition(static_cast<int>(error.column()) - 1);
    return;
  }
  for (const AnyStatement& statement : statements) {
    const Reply reply = desk().enter(statement);
    tell(message_, reply);
    if (reply.done() || reply.pending) earlier_ += lines.takeFirst();
    if (!reply.done()) break;
  }
  recalled_ = earlier_.size();
  line_->setText(lines.join('\n'));
}

}  // namespace outcry
