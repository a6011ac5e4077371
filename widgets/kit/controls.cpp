#include "widgets/kit/controls.h"

#include <QLabel>

#include "floor/scenario/text.h"

namespace outcry {
namespace {

constexpr int kGap = 4;

QBoxLayout* box(QBoxLayout::Direction direction, std::initializer_list<Piece> pieces) {
  auto* layout = new QBoxLayout{direction};
  layout->setContentsMargins({});
  layout->setSpacing(kGap);
  for (const auto& [what, share] : pieces) {
    const int stretch = share;
    std::visit(
        Overloaded{[&](QWidget* widget) { layout->addWidget(widget, stretch); },
                   [&](QLayout* nested) { layout->addLayout(nested, stretch); },
                   [&](const char* caption) { layout->addWidget(new QLabel{caption}, stretch); }},
        what);
  }
  return layout;
}

template <class Read>
auto readField(const QLineEdit* field, Read read) -> std::optional<decltype(read(""))> {
  const std::string text = field->text().toStdString();
  if (trim(text).empty()) return std::nullopt;
  try {
    return read(trim(text));
  } catch (const FieldError& error) {
    throw FieldError{cat(field->accessibleName().toStdString(), ": ", error.what())};
  }
}

}  // namespace

QAction* makeAction(QWidget* owner, const QString& name, const QString& text,
                    const QKeySequence& key, const std::function<void()>& run) {
  auto* action = new QAction{text, owner};
  action->setObjectName(name);
  action->setShortcut(key);
  // A key held down must not trade twice.
  action->setAutoRepeat(false);
  action->setToolTip(action->iconText() + " (" + key.toString(QKeySequence::NativeText) + ')');
  owner->addAction(action);
  QObject::connect(action, &QAction::triggered, owner, run);
  return action;
}

QToolButton* makeButton(QAction* action) {
  auto* button = new QToolButton;
  button->setDefaultAction(action);
  button->setObjectName(action->objectName() + "Button");
  button->setAccessibleName(QString{action->text()}.remove('&'));
  button->setToolButtonStyle(Qt::ToolButtonTextOnly);
  return button;
}

QLineEdit* makeField(const QString& name, const QString& label, const QString& placeholder) {
  auto* field = new QLineEdit;
  field->setObjectName(name);
  field->setAccessibleName(label);
  field->setPlaceholderText(placeholder);
  field->setAcceptDrops(false);
  field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  field->setMinimumWidth(44);
  return field;
}

void focusOn(QWidget* widget) {
  widget->setFocus();
  QWidget* target = widget->focusProxy() != nullptr ? widget->focusProxy() : widget;
  if (auto* field = qobject_cast<QLineEdit*>(target)) field->selectAll();
}

QComboBox* makeChoice(const QString& name, const QString& label, const QStringList& items) {
  auto* choice = new QComboBox;
  choice->setObjectName(name);
  choice->setAccessibleName(label);
  choice->addItems(items);
  return choice;
}

void setChoices(QComboBox* choice, const QStringList& items) {
  bool same = choice->count() == items.size();
  for (int i = 0; same && i < choice->count(); ++i) same = choice->itemText(i) == items[i];
  if (same) return;
  const QSignalBlocker quiet{choice};
  const QString before = choice->currentText();
  choice->clear();
  choice->addItems(items);
  choice->setCurrentIndex(std::max(0, choice->findText(before)));
}

QBoxLayout* rowOf(std::initializer_list<Piece> pieces) {
  return box(QBoxLayout::LeftToRight, pieces);
}

QBoxLayout* columnOf(std::initializer_list<Piece> pieces) {
  return box(QBoxLayout::TopToBottom, pieces);
}

std::optional<Count> countIn(const QLineEdit* field) { return readField(field, readCount); }

std::optional<Decimal> priceIn(const QLineEdit* field, Side side) {
  return readField(field, [side](std::string_view text) {
    if (sameWord(text, "even")) return Decimal{};
    for (const std::string_view word : {"debit", "credit"}) {
      if (text.size() <= word.size() || !sameWord(text.substr(text.size() - word.size()), word)) {
        continue;
      }
      const std::int64_t amount = readDecimal(text.substr(0, text.size() - word.size())).millionths;
      if (amount < 0) throw FieldError{cat("a ", word, " is written without a minus sign")};
      return Decimal::fromMillionths(sign(side) * (word == "debit" ? amount : -amount));
    }
    return readDecimal(text);
  });
}

std::string nameIn(const QLineEdit* field) {
  return needed(readField(field,
                          [](std::string_view text) {
                            for (std::size_t i = 0; i < text.size(); ++i) {
                              if (spaceAt(text.substr(i)) != 0) {
                                throw FieldError{"a name is one word"};
                              }
                            }
                            return std::string{text};
                          }),
                field);
}

}  // namespace outcry
