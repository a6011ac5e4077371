#include "app/terminal/chain_dialog.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QPushButton>
#include <QTableWidget>

#include "app/import/symbol.h"
#include "widgets/fields.h"
#include "widgets/kit/label.h"

namespace outcry {
namespace {

/// Only so much of a file is tried after each change.
constexpr std::size_t kTriedBytes = std::size_t{2} << 20U;
constexpr std::array kShared{ChainField::Root, ChainField::Expiry, ChainField::Strike,
                             ChainField::Right, ChainField::Day};
constexpr std::array kPerContract{ChainField::Symbol, ChainField::Bid, ChainField::Ask,
                                  ChainField::BidSize, ChainField::AskSize};

QString captionOf(ChainField field) {
  constexpr auto kCaptions = wordList("Option symbol", "Root", "Expiry", "Strike", "Call or put",
                                      "Bid", "Ask", "Bid size", "Ask size", "Date of the quotes");
  return qcat(kCaptions.at(indexOf(field)));
}

QString headingOf(const ChainPreview& preview, std::size_t column) {
  return qcat(column + 1, "  ", preview.headings[column]).simplified().left(40);
}

/// Why the file did not open by itself, or else what to do.
QString reasonFor(const std::string& text) {
  try {
    if (text.size() <= kTriedBytes) importChain(text);
  } catch (const Unsettled& refusal) {
    return sentence(qcat(refusal.doubt())) + " Say below what the columns hold.";
  } catch (const ParseError& error) {
    return sentence(error.what());
  }
  return "Check what each column is taken to hold.";
}

}  // namespace

ChainDialog::ChainDialog(QWidget& window, const QString& fileName, std::string text,
                         ChainPreview preview)
    : QDialog(&window),
      text_(std::move(text)),
      preview_(std::move(preview)),
      rows_(new QTableWidget),
      sideBySide_(new QCheckBox{"Calls and puts are &side by side"}),
      firstHalf_(new QLabel),
      secondHalf_(new QLabel{"Puts"}),
      root_(makeField("importRoot", "Root", "such as SPY")),
      expiry_(makeField("importExpiry", "Expiry", "YYYY-MM-DD")),
      strikes_(makeChoice("importStrikes", "Unit of the strikes",
                          {"as the file shows", "in dollars", "in thousandths"})),
      right_(makeChoice("importRight", "Right", {"as the file shows", "all calls", "all puts"})),
      date_(makeField("importDate", "Date", "YYYY-MM-DD")),
      dateOrder_(makeChoice("importDates", "Order of day and month",
                            {"as the file shows", "month first", "day first"})),
      outcome_(new Label{"importOutcome", 3}) {
  setObjectName("chainDialog");
  setWindowTitle("Columns of " + fileName);
  sideBySide_->setObjectName("sideBySide");
  auto* reason = new Label{"importReason", 2};
  reason->say(reasonFor(text_));
  auto* buttons = new QDialogButtonBox{QDialogButtonBox::Open | QDialogButtonBox::Cancel};
  accept_ = buttons->button(QDialogButtonBox::Open);
  accept_->setObjectName("importOpen");
  auto* grid = new QGridLayout;
  addPickers(*grid);
  listRows();
  QBoxLayout* layout = columnOf({{reason},
                                 {rows_, 1},
                                 {rowOf({{sideBySide_, 1}, {"Dates are written"}, {dateOrder_}})},
                                 {grid},
                                 {outcome_},
                                 {buttons}});
  layout->setContentsMargins(8, 8, 8, 8);
  setLayout(layout);
  resize(QSize{140 * fontMetrics().horizontalAdvance('0'), 38 * fontMetrics().height()}.boundedTo(
      window.size()));

  guess();
  for (const QComboBox* choice : findChildren<QComboBox*>()) {
    connect(choice, &QComboBox::currentIndexChanged, this, &ChainDialog::check);
  }
  for (const QLineEdit* field : {root_, expiry_, date_}) {
    connect(field, &QLineEdit::textChanged, this, &ChainDialog::check);
  }
  connect(sideBySide_, &QCheckBox::toggled, this, &ChainDialog::check);
  connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  sideBySide_->setFocus();
  check();
}

void ChainDialog::listRows() {
  rows_->setObjectName("importRows");
  rows_->setAccessibleName("The first rows of the file");
  rows_->setEditTriggers(QTableWidget::NoEditTriggers);
  rows_->setSelectionMode(QTableWidget::NoSelection);
  rows_->setTabKeyNavigation(false);
  rows_->verticalHeader()->hide();
  rows_->verticalHeader()->setDefaultSectionSize(4 * fontMetrics().height() / 3);
  rows_->setColumnCount(static_cast<int>(preview_.headings.size()));
  rows_->setRowCount(static_cast<int>(preview_.rows.size()));
  for (std::size_t row = 0; row < preview_.rows.size(); ++row) {
    const std::vector<std::string>& cells = preview_.rows[row];
    for (std::size_t column = 0; column < preview_.headings.size(); ++column) {
      const QString cell = column < cells.size() ? qcat(cells[column]).left(40) : QString{};
      rows_->setItem(static_cast<int>(row), static_cast<int>(column), new QTableWidgetItem{cell});
    }
  }
}

void ChainDialog::addPickers(QGridLayout& grid) {
  const std::array<QWidget*, kShared.size()> instead{root_, expiry_, strikes_, right_, date_};
  grid.addWidget(new QLabel{"Column"}, 1, 0);
  grid.addWidget(new QLabel{"Or say here"}, 2, 0);
  grid.addWidget(firstHalf_, 4, 0);
  grid.addWidget(secondHalf_, 5, 0);
  for (std::size_t i = 0; i < kShared.size(); ++i) {
    const int column = static_cast<int>(i) + 1;
    grid.setColumnStretch(column, 1);
    grid.addWidget(new QLabel{captionOf(kShared.at(i))}, 0, column);
    addPicker(grid, kShared.at(i), false, 1, column);
    grid.addWidget(instead.at(i), 2, column);
  }
  for (const bool forPuts : {false, true}) {
    for (int column = 1; const ChainField field : kPerContract) {
      if (!forPuts) grid.addWidget(new QLabel{captionOf(field)}, 3, column);
      addPicker(grid, field, forPuts, forPuts ? 5 : 4, column++);
    }
  }
}

void ChainDialog::addPicker(QGridLayout& grid, ChainField field, bool forPuts, int row,
                            int column) {
  QStringList items{"none"};
  for (std::size_t i = 0; i < preview_.headings.size(); ++i) items += headingOf(preview_, i);
  QComboBox* choice = makeChoice(qcat("column-", forPuts ? "put-" : "", field),
                                 captionOf(field) + (forPuts ? " of the puts" : ""), items);
  choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  choice->setMinimumContentsLength(12);
  grid.addWidget(choice, row, column);
  pickers_.push_back({field, forPuts, choice});
}

void ChainDialog::guess() {
  const auto any = [&](Right right) {
    return std::ranges::any_of(preview_.columns,
                               [&](const auto& each) { return each.first.right == right; });
  };
  const bool both = any(Right::Call) && any(Right::Put);
  sideBySide_->setChecked(both);
  if (any(Right::Call) != any(Right::Put)) right_->setCurrentIndex(any(Right::Call) ? 1 : 2);
  for (const auto& [meaning, column] : preview_.columns) {
    const bool forPuts = both && isPerContract(meaning.field) && meaning.right == Right::Put;
    for (const Picker& picker : pickers_) {
      if (picker.field != meaning.field || picker.forPuts != forPuts) continue;
      picker.choice->setCurrentIndex(static_cast<int>(column) + 1);
    }
  }
}

std::vector<std::pair<Meaning, int>> ChainDialog::picked() const {
  const bool both = sideBySide_->isChecked();
  std::vector<std::pair<Meaning, int>> all;
  for (const Picker& picker : pickers_) {
    if (both ? picker.field == ChainField::Right : picker.forPuts) continue;
    Meaning meaning{picker.field};
    if (both && isPerContract(picker.field)) {
      meaning.right = picker.forPuts ? Right::Put : Right::Call;
    }
    all.emplace_back(meaning, picker.choice->currentIndex() - 1);
  }
  return all;
}

ImportOptions ChainDialog::options() const {
  ImportOptions options{.dateOrder = chosen<DateOrder>(dateOrder_)};
  const std::string none{ColumnChoice::kNone};
  options.columns.push_back({{ChainField::Symbol}, none});
  for (const auto& [meaning, column] : picked()) {
    if (column < 0 && (meaning.field == ChainField::Bid || meaning.field == ChainField::Ask)) {
      throw FieldError{cat("pick the column of the ", meaning.name())};
    }
    // A further table in the file may have its columns in another order, so a name is safer.
    std::string name = column < 0 ? none : preview_.headings[static_cast<std::size_t>(column)];
    if (column >= 0 && (std::ranges::count(preview_.headings, name) > 1 || sameWord(name, none) ||
                        name.find_first_not_of("0123456789") == std::string::npos)) {
      name = cat(column + 1);
    }
    options.columns.push_back({meaning, name});
  }
  const auto dateIn = [&](const QLineEdit* field) -> std::optional<Date> {
    if (field->text().trimmed().isEmpty()) return std::nullopt;
    return readDate(field->text().toStdString(), options.dateOrder);
  };
  if (!root_->text().trimmed().isEmpty()) {
    options.root = importing::readRoot(root_->text().toStdString());
  }
  options.expiry = dateIn(expiry_);
  options.date = dateIn(date_);
  if (right_->currentIndex() > 0 && !sideBySide_->isChecked()) {
    options.right = static_cast<Right>(right_->currentIndex() - 1);
  }
  if (strikes_->currentIndex() > 0) {
    options.strikes = static_cast<StrikeUnit>(strikes_->currentIndex() - 1);
  }
  return options;
}

void ChainDialog::markColumns() {
  const bool both = sideBySide_->isChecked();
  firstHalf_->setText(both ? "Calls" : "Column");
  secondHalf_->setEnabled(both);
  right_->setEnabled(!both);
  for (const Picker& picker : pickers_) {
    picker.choice->setEnabled(both ? picker.field != ChainField::Right : !picker.forPuts);
  }
  QList<QStringList> meanings(rows_->columnCount());
  for (const auto& [meaning, column] : picked()) {
    if (column >= 0) meanings[column] += qcat(meaning.name());
  }
  QStringList headings;
  for (int column = 0; column < rows_->columnCount(); ++column) {
    headings +=
        headingOf(preview_, static_cast<std::size_t>(column)) + '\n' + meanings[column].join(", ");
    for (int row = 0; row < rows_->rowCount(); ++row) {
      const bool used = !meanings[column].isEmpty();
      rows_->item(row, column)->setBackground(used ? QBrush{washOf(Tone::Accent)} : QBrush{});
      rows_->item(row, column)->setForeground(colourOf(used ? Tone::Plain : Tone::Dim));
    }
  }
  rows_->setHorizontalHeaderLabels(headings);
  rows_->resizeColumnsToContents();
}

void ChainDialog::check() {
  markColumns();
  accept_->setEnabled(false);
  try {
    outcome_->say(summary(), Tone::Good);
    accept_->setEnabled(true);
  } catch (const Unsettled& refusal) {
    outcome_->say(sentence(qcat(refusal.doubt())), Tone::Bad);
  } catch (const std::runtime_error& error) {
    outcome_->say(sentence(error.what()), Tone::Bad);
  }
}

QString ChainDialog::summary() {
  const bool whole = text_.size() <= kTriedBytes;
  const std::string_view tried{text_.data(),
                               whole ? text_.size() : text_.rfind('\n', kTriedBytes) + 1};
  ImportedChain chain;
  QString suggested;
  try {
    chain = importChain(tried, options());
  } catch (const Unsettled& refusal) {
    if (!suggest(refusal)) throw;
    suggested = "What has been filled in is from the file's name: check it. ";
    chain = importChain(tried, options());
  }
  const auto skipped = std::ranges::find_if(chain.notices, [](const std::string& notice) {
    return notice.find(": skipped") != std::string::npos;
  });
  return suggested +
         qcat(whole ? "This reads as " : "The first part reads as ",
              Grouped{static_cast<Volume>(chain.series)}, " series, beginning with ", chain.first,
              '.') +
         (skipped == chain.notices.end() ? QString{} : '\n' + sentence(qcat(*skipped)));
}

// Each suggestion is made once, so that the user can clear it.
bool ChainDialog::suggest(const Unsettled& refusal) {
  bool made = false;
  if (refusal.lacks(ChainField::Root) && !preview_.root.empty()) {
    const QSignalBlocker quiet{root_};
    root_->setText(qcat(std::exchange(preview_.root, {})));
    made = true;
  }
  if (refusal.lacks(ChainField::Expiry) && preview_.expiry) {
    const QSignalBlocker quiet{expiry_};
    expiry_->setText(qcat(*preview_.expiry));
    preview_.expiry.reset();
    made = true;
  }
  if (refusal.lacks(ChainField::Right) && preview_.right) {
    const QSignalBlocker quiet{right_};
    right_->setCurrentIndex(static_cast<int>(*preview_.right) + 1);
    preview_.right.reset();
    made = true;
  }
  return made;
}

}  // namespace outcry
