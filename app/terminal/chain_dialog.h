#pragma once

#include <QDialog>

#include "app/import/chain.h"

class QCheckBox;
class QComboBox;
class QGridLayout;
class QLabel;
class QLineEdit;
class QPushButton;
class QTableWidget;

namespace outcry {

class Label;

/// Shows the first rows of a chain and lets the user say what its columns hold. It tries each
/// answer at once, and can be accepted only when the chain reads.
class ChainDialog : public QDialog {
  Q_OBJECT

 public:
  ChainDialog(QWidget& window, const QString& fileName, std::string text, ChainPreview preview);

  /// Throws FieldError for a field that cannot be read.
  [[nodiscard]] ImportOptions options() const;

 private:
  struct Picker {
    ChainField field = ChainField::Symbol;
    bool forPuts = false;
    QComboBox* choice = nullptr;
  };

  void listRows();
  void addPickers(QGridLayout& grid);
  void addPicker(QGridLayout& grid, ChainField field, bool forPuts, int row, int column);
  void guess();
  /// What each column that has been picked is to mean. None picked is -1.
  [[nodiscard]] std::vector<std::pair<Meaning, int>> picked() const;
  void markColumns();
  void check();
  [[nodiscard]] QString summary();
  bool suggest(const Unsettled& refusal);

  std::string text_;
  ChainPreview preview_;
  std::vector<Picker> pickers_;
  QTableWidget* rows_;
  QCheckBox* sideBySide_;
  QLabel* firstHalf_;
  QLabel* secondHalf_;
  QLineEdit* root_;
  QLineEdit* expiry_;
  QComboBox* strikes_;
  QComboBox* right_;
  QLineEdit* date_;
  QComboBox* dateOrder_;
  Label* outcome_;
  QPushButton* accept_ = nullptr;
};

}  // namespace outcry
