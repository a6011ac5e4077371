#include "floor/format.h"

#include <charconv>
#include <cstdlib>

namespace outcry {
namespace {

void appendPadded(std::string& out, std::int64_t number, std::size_t width) {
  const std::size_t start = out.size();
  append(out, number);
  const std::size_t written = out.size() - start;
  if (written < width) out.insert(start, width - written, '0');
}

char digitOf(std::int64_t number) { return static_cast<char>('0' + (number % 10)); }

void appendDecimal(std::string& out, Decimal number, std::size_t minPlaces) {
  if (number.millionths < 0) out += '-';
  append(out, std::abs(number.millionths / Decimal::kOne));
  std::int64_t fraction = std::abs(number.millionths % Decimal::kOne);
  std::size_t places = 6;
  for (; places > minPlaces && fraction % 10 == 0; --places) fraction /= 10;
  if (places == 0) return;
  out += '.';
  appendPadded(out, fraction, places);
}

}  // namespace

void append(std::string& out, std::int64_t number) {
  std::array<char, 24> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

void append(std::string& out, Decimal number) {
  if (number.millionths < 0 || number.millionths % Decimal::kCent != 0) {
    appendDecimal(out, number, 2);
    return;
  }
  const std::int64_t cents = number.millionths / Decimal::kCent;
  append(out, cents / 100);
  for (const char c : {'.', digitOf(cents / 10), digitOf(cents)}) out += c;
}

void append(std::string& out, Strike strike) { appendDecimal(out, strike.value, 0); }

void append(std::string& out, Date date) {
  appendPadded(out, static_cast<int>(date.year()), 4);
  out += '-';
  appendPadded(out, static_cast<unsigned>(date.month()), 2);
  out += '-';
  appendPadded(out, static_cast<unsigned>(date.day()), 2);
}

void append(std::string& out, TimeOfDay time) {
  appendPadded(out, time.value / 3'600'000, 2);
  out += ':';
  appendPadded(out, time.value / 60'000 % 60, 2);
  out += ':';
  appendPadded(out, time.value / 1000 % 60, 2);
  out += '.';
  appendPadded(out, time.value % 1000, 3);
}

void append(std::string& out, Grouped number) {
  const std::size_t start = out.size() + (number.value < 0 ? 1 : 0);
  append(out, number.value);
  for (std::size_t at = out.size(); at > start + 3;) {
    at -= 3;
    out.insert(at, 1, ',');
  }
}

void append(std::string& out, NetPrice price) {
  const std::int32_t paid = sign(price.side) * price.value.value;
  if (paid == 0) {
    out += "even";
  } else {
    appendAll(out, Price{std::abs(paid)}, paid > 0 ? " debit" : " credit");
  }
}

std::string occSymbol(std::string_view root, Date expiry, Right right, Decimal strike) {
  std::string out{root};
  for (char& c : out) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c;
  if (out.size() < 6) out.resize(6, ' ');
  appendPadded(out, static_cast<int>(expiry.year()) % 100, 2);
  appendPadded(out, static_cast<unsigned>(expiry.month()), 2);
  appendPadded(out, static_cast<unsigned>(expiry.day()), 2);
  out += right == Right::Call ? 'C' : 'P';
  appendPadded(out, strike.millionths / 1000, 8);
  return out;
}

}  // namespace outcry
