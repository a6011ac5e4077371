#include "book/storage.h"

#include <array>
#include <cstdint>
#include <memory>
#include <mutex>
#include <new>
#include <utility>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace outcry {
namespace {

/// A table of whole megabytes gets whole huge pages. Any other has them only in its middle, so that
/// it takes no more memory than it asked for.
bool takesWholePages(std::size_t bytes) {
  return bytes >= kHugePage && bytes % (kHugePage / 2) == 0;
}

enum class Advice : std::uint8_t { HugePages, Spare };

/// The table works whether or not the system takes it.
void advise([[maybe_unused]] void* table, [[maybe_unused]] std::size_t bytes,
            [[maybe_unused]] Advice advice) {
#ifdef __linux__
  if (std::align(kHugePage, kHugePage, table, bytes) == nullptr) return;
  ::madvise(table, bytes - (bytes % kHugePage),
            advice == Advice::Spare ? MADV_FREE : MADV_HUGEPAGE);
#endif
}

/// Blocks that a floor has let go, kept for the next: stepping, snapshots and replays make and drop
/// whole floors, and memory that is new to a process is slow. The system may take them if it needs.
class Spares {
 public:
  void* take(std::size_t bytes) {
    const std::scoped_lock lock{mutex_};
    auto* const spare = std::ranges::find(spares_, bytes, &Spare::bytes);
    return spare == spares_.end() ? nullptr : std::exchange(*spare, {}).table;
  }

  bool keep(void* table, std::size_t bytes) {
    const std::scoped_lock lock{mutex_};
    auto* const place = std::ranges::find(spares_, std::size_t{0}, &Spare::bytes);
    if (bytes > kLargest || place == spares_.end()) return false;
    advise(table, bytes, Advice::Spare);
    *place = {table, bytes};
    return true;
  }

 private:
  static constexpr std::size_t kLargest = 8 * kHugePage;
  struct Spare {
    void* table = nullptr;
    std::size_t bytes = 0;
  };

  std::mutex mutex_;
  std::array<Spare, 24> spares_{};
};

constinit Spares spares;

}  // namespace

void* allocateTable(std::size_t bytes, std::size_t alignment) {
  if (takesWholePages(bytes)) {
    if (void* spare = spares.take(bytes)) return spare;
    bytes += bytes % kHugePage;
    alignment = kHugePage;
  }
  void* table = ::operator new(bytes, std::align_val_t{alignment});
  advise(table, bytes, Advice::HugePages);
  return table;
}

void releaseTable(void* table, std::size_t bytes, std::size_t alignment) noexcept {
  if (takesWholePages(bytes)) {
    if (spares.keep(table, bytes)) return;
    alignment = kHugePage;
  }
  ::operator delete(table, std::align_val_t{alignment});
}

}  // namespace outcry
