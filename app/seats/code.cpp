#include "app/seats/code.h"

#include <QMessageAuthenticationCode>
#include <QRandomGenerator>
#include <QString>

namespace outcry::seats {
namespace {

constexpr std::string_view kSymbols = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
constexpr std::size_t kGroup = 4;

char meant(char typed) {
  switch (typed) {
    case 'O': return '0';
    case 'I':
    case 'L': return '1';
    case 'U': return 'V';
    default: return typed;
  }
}

}  // namespace

std::string makeCode() {
  std::string code;
  for (std::size_t i = 0; i < kCodeLength; ++i) {
    if (i != 0 && i % kGroup == 0) code += '-';
    code += kSymbols[QRandomGenerator::system()->generate() % kSymbols.size()];
  }
  return code;
}

std::optional<Key> keyOf(std::string_view typed) {
  QByteArray code;
  for (const QChar each : QString::fromUtf8(QByteArrayView{typed}).toUpper()) {
    if (each.isSpace() || each.category() == QChar::Punctuation_Dash) continue;
    const char symbol = meant(each.toLatin1());
    if (kSymbols.find(symbol) == std::string_view::npos) return std::nullopt;
    code += symbol;
  }
  if (code.size() != qsizetype{kCodeLength}) return std::nullopt;
  const auto derive = [&](const char* purpose) {
    return QMessageAuthenticationCode::hash(purpose, code, QCryptographicHash::Sha256);
  };
  return Key{derive("outcry seat identity").toHex(), derive("outcry seat secret")};
}

}  // namespace outcry::seats
