#include "floor/scenario/text.h"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <iterator>

#include "floor/format.h"

namespace outcry {
namespace {

namespace utf = boost::locale::utf;
using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::size_t kSniffBytes = 4096;

struct Encoding {
  std::size_t width = 1;
  bool bigEndian = false;
  std::size_t mark = 0;  ///< The length of its byte-order mark.
};

Encoding sniff(std::string_view bytes) {
  if (bytes.starts_with(kUtf8Mark)) return {1, false, kUtf8Mark.size()};
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false, 4};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true, 4};
  if (bytes.starts_with("\xFF\xFE")) return {2, false, 2};
  if (bytes.starts_with("\xFE\xFF")) return {2, true, 2};
  // Without a mark, UTF-16 shows itself by a zero in most characters, always in the same half.
  const std::string_view head = bytes.substr(0, kSniffBytes);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1U : 0U;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (4 * more > head.size() && 20 * fewer < more) return {2, zeros[0] > zeros[1], 0};
  return {};
}

void encode(utf::code_point point, std::string& out) {
  utf::utf_traits<char>::encode(point, std::back_inserter(out));
}

void unifyLineEnds(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && i + 1 < text.size() && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

[[noreturn]] void failAt(std::string_view text, std::size_t offset, const std::string& cause) {
  std::string before{text.substr(0, offset)};
  unifyLineEnds(before);
  const std::size_t start = before.rfind('\n') + 1;
  throw ParseError{static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1,
                   columnOf(before.substr(start), before.size() - start), cause};
}

template <class Unit>
std::string fromWide(std::string_view bytes, bool bigEndian) {
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
    const std::size_t place = bigEndian ? sizeof(Unit) - 1 - (i % sizeof(Unit)) : i % sizeof(Unit);
    const std::uint32_t byte = static_cast<unsigned char>(bytes[i]);
    units[i / sizeof(Unit)] |= static_cast<Unit>(byte << (8 * place));
  }
  std::string out;
  for (auto at = units.cbegin(); at != units.cend();) {
    const utf::code_point point = utf::utf_traits<Unit>::decode(at, units.cend());
    if (point == utf::illegal || point == utf::incomplete) {
      failAt(out, out.size(),
             cat("this is damaged UTF-", 8 * sizeof(Unit), " text, or a binary file"));
    }
    encode(point, out);
  }
  if (bytes.size() % sizeof(Unit) != 0) failAt(out, out.size(), "the file ends within a character");
  return out;
}

/// How much of the start of a text has no byte that `suspect` is true of. It may stop a little
/// short: it asks about whole blocks, which a compiler does many bytes at a time.
template <class Suspect>
std::size_t clearStart(std::string_view text, Suspect suspect) {
  constexpr std::size_t kBlock = 64;
  std::size_t clear = 0;
  for (; clear + kBlock <= text.size(); clear += kBlock) {
    unsigned char found = 0;
    for (std::size_t i = 0; i < kBlock; ++i) {
      found |= static_cast<unsigned char>(suspect(static_cast<unsigned char>(text[clear + i])));
    }
    if (found != 0) break;
  }
  return clear;
}

/// The offset of the first byte that is not UTF-8, or npos.
std::size_t findNonUtf8(std::string_view text) {
  const std::size_t ascii = clearStart(text, [](unsigned char byte) { return byte >= 0x80; });
  for (const char* at = text.begin() + ascii; at != text.end();) {
    if (static_cast<unsigned char>(*at) < 0x80) {
      ++at;
      continue;
    }
    const auto offset = static_cast<std::size_t>(at - text.begin());
    const utf::code_point point = utf::utf_traits<char>::decode(at, text.end());
    if (point == utf::illegal || point == utf::incomplete) return offset;
  }
  return std::string_view::npos;
}

std::string fromWindows1252(std::string_view bytes) {
  // It differs from Latin-1 only from 0x80 to 0x9F.
  constexpr std::u16string_view kHigh =
      u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(kHigh.size() == 0x20);
  std::string out;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    encode(byte >= 0x80 && byte < 0xA0 ? kHigh[byte - 0x80U] : utf::code_point{byte}, out);
  }
  return out;
}

void checkNoControls(std::string_view text) {
  const auto isControl = [](unsigned char byte) {
    return byte < ' ' && static_cast<unsigned char>(byte - '\t') > '\r' - '\t';
  };
  const auto* const control =
      std::find_if(text.begin() + clearStart(text, isControl), text.end(), isControl);
  if (control == text.end()) return;
  failAt(text, static_cast<std::size_t>(control - text.begin()),
         cat("this is a binary file, not text: it holds the control byte ", int{*control}));
}

}  // namespace

std::string ParseError::in(std::string_view file) const {
  return cat(file, ':', line_, ':', column_, ": ", what());
}

std::string decodeText(std::string bytes) {
  const Encoding encoding = sniff(bytes);
  std::string text = std::move(bytes.erase(0, encoding.mark));
  if (encoding.width == 2) {
    text = fromWide<char16_t>(text, encoding.bigEndian);
  } else if (encoding.width == 4) {
    text = fromWide<char32_t>(text, encoding.bigEndian);
  } else if (const std::size_t bad = findNonUtf8(text); bad != std::string_view::npos) {
    if (encoding.mark != 0) failAt(text, bad, "the file is marked as UTF-8, but this byte is not");
    text = fromWindows1252(text);
  }
  unifyLineEnds(text);
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  checkNoControls(text);
  return text;
}

void checkLineLength(std::size_t bytes, std::size_t number) {
  if (bytes <= kMaxLineBytes) return;
  throw ParseError{number, 1, cat("a line has at most ", Grouped{Volume{kMaxLineBytes}}, " bytes")};
}

void checkLooksLikeText(std::string_view head) {
  if (sniff(head).width == 1) checkNoControls(head.substr(0, head.find_last_not_of('\x1A') + 1));
}

std::size_t wideSpaceAt(std::string_view text) {
  // No-break, en, em, figure, thin, zero-width, narrow no-break and ideographic spaces.
  constexpr auto kSpaces = wordList("\u00A0", "\u2002", "\u2003", "\u2007", "\u2009", "\u200B",
                                    "\u202F", "\u3000", kUtf8Mark);
  for (const std::string_view space : kSpaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::string_view trim(std::string_view text) {
  const auto solid = [](char c) { return c > ' ' && c < '\x7F'; };
  if (!text.empty() && solid(text.front()) && solid(text.back())) return text;
  while (const std::size_t space = spaceAt(text)) text.remove_prefix(space);
  for (std::size_t width = 1; width <= std::min<std::size_t>(3, text.size());) {
    if (spaceAt(text.substr(text.size() - width)) == width) {
      text.remove_suffix(width);
      width = 1;
    } else {
      ++width;
    }
  }
  return text;
}

std::size_t columnOf(std::string_view line, std::size_t offset) {
  return 1 + static_cast<std::size_t>(std::ranges::count_if(line.substr(0, offset), [](char c) {
           return !utf::utf_traits<char>::is_trail(c);
         }));
}

std::string inQuotes(std::string_view word) {
  std::size_t length = 40;
  if (word.size() <= length) return cat('\'', word, '\'');
  while (length > 0 && utf::utf_traits<char>::is_trail(word[length])) --length;
  return cat('\'', word.substr(0, length), "...'");
}

}  // namespace outcry
