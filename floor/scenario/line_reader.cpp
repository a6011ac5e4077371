#include "floor/scenario/line_reader.h"

namespace outcry {

LineReader::LineReader(std::string_view line, std::size_t number) : line_(line), number_(number) {
  checkLineLength(line.size(), number);
  rest_ = trim(line.substr(0, line.find('#')));
}

[[gnu::flatten]] LineReader::Word LineReader::peek() const {
  std::size_t end = 0;
  for (; end < rest_.size(); ++end) {
    const auto byte = static_cast<unsigned char>(rest_[end]);
    if (byte > ' ' && byte < 0x80) continue;
    if (byte == ' ' || spaceAt(rest_.substr(end)) != 0) break;
  }
  return rest_.substr(0, end);
}

LineReader::Word LineReader::next(std::string_view what) {
  if (done()) fail(rest_, cat("expected ", what, ", but the line ends"));
  const Word word = peek();
  rest_.remove_prefix(word.size());
  while (const std::size_t space = spaceAt(rest_)) rest_.remove_prefix(space);
  return word;
}

LineReader::Option LineReader::nextOption() {
  const Word whole = next("an option");
  const std::size_t equals = whole.find('=');
  const std::size_t split = equals == Word::npos ? whole.size() : equals + 1;
  if (equals != Word::npos && split == whole.size()) {
    fail(whole, cat(inQuotes(whole), " needs a value, with no space before it"));
  }
  return {whole, whole.substr(0, split), whole.substr(split)};
}

std::string LineReader::restOfLine() {
  std::string text;
  while (!done()) appendAll(text, text.empty() ? "" : " ", next("text"));
  return text;
}

void LineReader::finish() const {
  if (!done()) fail(peek(), cat("expected the end of the line, not ", inQuotes(peek())));
}

void LineReader::fail(Word at, const std::string& cause) const {
  throw ParseError{number_, columnOf(line_, static_cast<std::size_t>(at.data() - line_.data())),
                   cause};
}

void LineReader::failUnknown(Word word, std::string_view what,
                             std::span<const std::string_view> keywords) const {
  std::string hint = suggestion(word, keywords);
  if (hint.empty()) {
    for (const std::string_view each : keywords) {
      appendAll(hint, hint.empty() ? "; use " : ", ", each);
    }
  }
  fail(word, cat("expected ", what, ", not ", inQuotes(word), hint));
}

template <class Read>
auto LineReader::field(Word word, Read read) const {
  try {
    return read(word);
  } catch (const FieldError& error) {
    fail(word, error.what());
  }
}

std::string LineReader::name(Word word, std::size_t limit) const {
  if (isPlainName(word, limit)) return std::string{word};
  if (const auto fault = nameFault(word, limit)) fail(word, cat(inQuotes(word), ": ", *fault));
  return std::string{word};
}

Count LineReader::count(Word word) const { return field(word, readCount); }

Decimal LineReader::decimal(Word word) const {
  return field(word, [](Word text) { return readDecimal(text); });
}

Date LineReader::date(Word word) const {
  return field(word, [](Word text) { return readDate(text); });
}

TimeOfDay LineReader::time(Word word) const { return field(word, readTime); }

Sized LineReader::nextSized(std::string_view what) {
  const Word word = next(what);
  const std::size_t at = word.find('@');
  if (at == Word::npos) fail(word, cat("expected ", what, ", not ", inQuotes(word)));
  const Count qty = count(word.substr(0, at));
  return {qty, decimal(word.substr(at + 1))};
}

bool LineReader::skipDash() {
  const bool dash = isDash(peek());
  if (dash) next("-");
  return dash;
}

}  // namespace outcry
