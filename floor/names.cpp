#include "floor/names.h"

#include <bit>
#include <cstring>
#include <utility>

#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry {
namespace {

static_assert(std::endian::native == std::endian::little, "a short name is read as a number");

template <class Word>
Word wordAt(const char* text) {
  std::array<char, sizeof(Word)> bytes{};
  std::memcpy(bytes.data(), text, bytes.size());
  return std::bit_cast<Word>(bytes);
}

/// Up to eight bytes as a number, with zeros after them.
std::uint64_t packed(const char* text, std::size_t size) {
  if (size >= 4) {
    return wordAt<std::uint32_t>(text) |
           (std::uint64_t{wordAt<std::uint32_t>(text + size - 4)} << (8 * (size - 4)));
  }
  std::uint64_t word = 0;
  while (size != 0) word = (word << 8U) | wordAt<std::uint8_t>(text + --size);
  return word;
}

/// lowerCase() of eight bytes at once.
std::uint64_t lowered(std::uint64_t bytes) {
  constexpr std::uint64_t kEach = 0x0101010101010101U;
  const std::uint64_t low = bytes & (0x7FU * kEach);
  const std::uint64_t fromA = low + ((0x80U - 'A') * kEach);
  const std::uint64_t pastZ = low + ((0x7FU - 'Z') * kEach);
  return bytes | ((fromA & ~pastZ & ~bytes & (0x80U * kEach)) >> 2U);
}

[[gnu::noinline]] bool sameName(std::string_view a, std::string_view b) {
  return a == b || sameWord(a, b);
}

/// Where a long name is.
struct [[gnu::packed]] Extent {
  std::uint64_t start = 0;
  std::uint32_t size = 0;
};

}  // namespace

[[gnu::noinline]] std::optional<std::string> nameFault(std::string_view name, std::size_t limit) {
  if (name.empty()) return "a name cannot be empty";
  if (isPlainName(name, limit)) return std::nullopt;
  std::size_t characters = 0;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char c = name[i];
    const auto byte = static_cast<unsigned char>(c);
    if (byte <= ' ' || byte == 0x7F || (byte >= 0x80 && spaceAt(name.substr(i)) != 0)) {
      return "a name cannot hold a space or a control character";
    }
    if (c == '#' || c == '=' || c == '@') return cat("a name cannot hold ", '\'', c, '\'');
    if ((byte & 0xC0U) != 0x80U) ++characters;
  }
  if (characters > limit) return cat("a name has at most ", limit, " characters, not ", characters);
  return std::nullopt;
}

Names::Key::Key(std::string_view text) : name(text) {
  const auto digit = [&](std::size_t back) {
    return text.size() < back ? 10U : static_cast<unsigned char>(text[text.size() - back]) - 48U;
  };
  units = digit(1);
  if (units <= 9) {
    tens = digit(2);
    digits = tens <= 9 ? 2 : 1;
  }
  constexpr std::uint64_t kOdd = 0x9e3779b97f4a7c15U;
  std::uint64_t mixed = text.size() << 56U;
  const auto mix = [&mixed](std::uint64_t bytes) {
    mixed = (mixed ^ lowered(bytes)) * kOdd;
    mixed ^= mixed >> 32U;
  };
  text.remove_suffix(digits);
  for (; text.size() > 8; text.remove_prefix(8)) mix(wordAt<std::uint64_t>(&text.front()));
  mix(packed(text.data(), text.size()));
  hash = static_cast<std::uint32_t>((mixed * kOdd) >> 32U) | (1U << 31U);
}

[[gnu::flatten]] std::uint32_t Names::numberOf(std::string_view name) const {
  return search(Key{name});
}

std::uint32_t Names::search(const Key& key) const {
  const std::string_view name = key.name;
  const std::size_t mask = buckets_.size() - 1;
  for (std::size_t at = key.hash & mask; buckets_[at].hash != 0; at = (at + 1) & mask) {
    if (buckets_[at].hash != key.hash) continue;
    Member member = buckets_[at].member;
    if (key.digits == 2 && isFamily(member)) member = families_[member - kFamily][key.tens];
    if (key.digits != 0 && isFamily(member)) member = families_[member - kFamily][key.units];
    if (member >= kFamily) continue;
    const Spelling& known = spellings_[member];
    const bool exact = name.size() <= 8 && known.size == name.size() &&
                       wordAt<std::uint64_t>(known.text.data()) == packed(name.data(), name.size());
    if (exact || sameName((*this)[member], name)) return member;
  }
  return kNone;
}

std::uint32_t Names::addKey(const Key& key) {
  if (2 * used_ >= buckets_.size()) growTable();
  // So that no family moves while there is a pointer into it.
  if (families_.capacity() - families_.size() < key.digits) growFamilies();
  const auto below = [&](Member* place, bool tens) -> Member* {
    if (place == nullptr || *place == kNone) return place;
    if (!isFamily(*place) && !foundFamily(*place, key.digits, tens)) return nullptr;
    return &families_[*place - kFamily][tens ? key.tens : key.units];
  };

  const std::size_t mask = buckets_.size() - 1;
  Member* place = nullptr;
  for (std::size_t at = key.hash & mask; place == nullptr || *place != kNone;
       at = (at + 1) & mask) {
    Bucket& bucket = buckets_[at];
    if (bucket.hash == 0) {
      bucket.hash = key.hash;
      ++used_;
    }
    if (bucket.hash != key.hash) continue;
    place = &bucket.member;
    if (key.digits == 2) place = below(place, true);
    if (key.digits != 0) place = below(place, false);
  }
  spell(key.name);
  return *place = static_cast<std::uint32_t>(size_++);
}

[[gnu::noinline]] bool Names::foundFamily(Member& place, std::size_t digits, bool byTens) {
  const Key lone{(*this)[place]};
  if (lone.digits != digits) return false;
  Family& family = families_.emplace_back();
  family.fill(kNone);
  family[byTens ? lone.tens : lone.units] = place;
  place = kFamily + static_cast<Member>(families_.size() - 1);
  return true;
}

[[gnu::noinline]] std::uint32_t Names::findOrAdd(std::string_view name) {
  const std::uint32_t found = numberOf(name);
  return found != kNone ? found : add(name);
}

[[gnu::noinline]] std::string_view Names::longName(const Spelling& spelling) const {
  const auto extent = wordAt<Extent>(spelling.text.data());
  return std::string_view{longNames_}.substr(extent.start, extent.size);
}

void Names::spell(std::string_view name) {
  const std::size_t size = name.size();
  if (size > Spelling::kShort) {
    spellLong(name);
    return;
  }
  const std::uint64_t head =
      size <= 8 ? packed(name.data(), name.size()) : packed(&name.front(), 8);
  const std::uint64_t tail = size <= 8 ? 0 : packed(&name[8], size - 8);
  Spelling& spelling = spellings_.add({});
  std::memcpy(spelling.text.data(), &head, sizeof head);
  std::memcpy(spelling.text.data() + sizeof head, &tail, Spelling::kShort - sizeof head);
  spelling.size = static_cast<std::uint8_t>(size);
}

[[gnu::noinline]] void Names::spellLong(std::string_view name) {
  const Extent extent{longNames_.size(), static_cast<std::uint32_t>(name.size())};
  longNames_ += name;
  Spelling spelling{.size = Spelling::kShort + 1};
  std::memcpy(spelling.text.data(), &extent, sizeof extent);
  spellings_.add(spelling);
}

[[gnu::noinline]] void Names::growFamilies() {
  // As a Shelf does, it goes from a good part of a huge page straight to whole ones.
  constexpr std::size_t kMany = std::size_t{1} << 17U;
  const std::size_t doubled = std::max<std::size_t>(2 * families_.capacity(), 4);
  families_.reserve(doubled * sizeof(Family) < kHugePage / 4 ? doubled : std::max(doubled, kMany));
}

[[gnu::noinline]] void Names::growTable() {
  for (const Bucket bucket : std::exchange(buckets_, LargeVector<Bucket>(2 * buckets_.size()))) {
    if (bucket.hash == 0) continue;
    const std::size_t mask = buckets_.size() - 1;
    std::size_t at = bucket.hash & mask;
    while (buckets_[at].hash != 0) at = (at + 1) & mask;
    buckets_[at] = bucket;
  }
}

}  // namespace outcry
