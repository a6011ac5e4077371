#include "floor/names.h"

#include <utility>

#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry {
namespace {

/// FNV-1a over the lower-case letters, folded to 32 bits and never zero.
std::uint32_t hashOf(std::string_view name) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const char c : name) {
    hash = (hash ^ static_cast<unsigned char>(lowerCase(c))) * 0x100000001b3U;
  }
  return static_cast<std::uint32_t>((hash * 0x9e3779b97f4a7c15U) >> 32U) | 0x80000000U;
}

}  // namespace

std::optional<std::string> nameFault(std::string_view name, std::size_t limit) {
  if (name.empty()) return "a name cannot be empty";
  std::size_t characters = 0;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char c = name[i];
    const auto byte = static_cast<unsigned char>(c);
    if ((byte > '@' && byte < 0x7F) || (byte >= '0' && byte <= '9')) {
      ++characters;
      continue;
    }
    if (byte <= ' ' || byte == 0x7F || (byte >= 0x80 && spaceAt(name.substr(i)) != 0)) {
      return "a name cannot hold a space or a control character";
    }
    if (c == '#' || c == '=' || c == '@') return cat("a name cannot hold '", c, "'");
    if ((byte & 0xC0U) != 0x80U) ++characters;
  }
  if (characters > limit) return cat("a name has at most ", limit, " characters, not ", characters);
  return std::nullopt;
}

std::optional<std::uint32_t> Names::find(std::string_view name) const {
  const std::uint32_t hash = hashOf(name);
  const std::size_t mask = buckets_.size() - 1;
  for (std::size_t at = hash & mask; buckets_[at].hash != 0; at = (at + 1) & mask) {
    const Bucket bucket = buckets_[at];
    if (bucket.hash != hash) continue;
    const std::string_view known = (*this)[bucket.number];
    if (known == name || sameWord(known, name)) return bucket.number;
  }
  return std::nullopt;
}

std::uint32_t Names::add(std::string_view name) {
  if (2 * size() >= buckets_.size()) {
    for (const Bucket bucket : std::exchange(buckets_, std::vector<Bucket>(2 * buckets_.size()))) {
      if (bucket.hash != 0) place(bucket);
    }
  }
  const auto number = static_cast<std::uint32_t>(size());
  place({hashOf(name), number});
  text_ += name;
  starts_.push_back(text_.size());
  return number;
}

std::uint32_t Names::findOrAdd(std::string_view name) {
  const std::optional<std::uint32_t> found = find(name);
  return found ? *found : add(name);
}

void Names::place(Bucket bucket) {
  const std::size_t mask = buckets_.size() - 1;
  std::size_t at = bucket.hash & mask;
  while (buckets_[at].hash != 0) at = (at + 1) & mask;
  buckets_[at] = bucket;
}

}  // namespace outcry
