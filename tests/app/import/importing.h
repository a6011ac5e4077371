#pragma once

#include <QRegularExpression>
#include <QStringList>

#include "app/import/chain.h"
#include "floor/exchange.h"
#include "floor/scenario/steps.h"
#include "tests/app/import/samples.h"

namespace outcry {

inline ImportedChain imported(const QString& text, const ImportOptions& options = {}) {
  return importChain(decodeText(text.toStdString()), options);
}

/// The scenario's lines that begin with one of some words, such as "class|away".
inline QString linesOf(const ImportedChain& chain, const QString& words) {
  const QStringList lines = QString::fromStdString(chain.scenario).split('\n');
  return lines.filter(QRegularExpression{"^(" + words + ") "}).join('\n');
}

inline QString edited(QString text, const QString& pattern, const QString& replacement) {
  return text.replace(QRegularExpression{pattern, QRegularExpression::MultilineOption},
                      replacement);
}

/// Whether the scenario runs without a rejection or a trade, and leaves every away price displayed
/// in the book; of a locked or crossed quote, only the bid.
inline bool runsIntact(const ImportedChain& chain) {
  Exchange exchange;
  StepReader reader{chain.scenario};
  for (AnyStep step; reader.next(step);) {
    if (step.command && exchange.submit(*step.command).rejection() != nullptr) return false;
  }
  const ConstBooks books = exchange.floor().listing.books();
  return books.size() == chain.series && std::ranges::all_of(books, [](const Book& book) {
           const bool crossed = book.away(Side::Buy) >= book.away(Side::Sell);
           return book.bestDisplay(Side::Buy) == book.away(Side::Buy) &&
                  book.bestDisplay(Side::Sell) == (crossed ? kFar : book.away(Side::Sell));
         });
}

}  // namespace outcry
