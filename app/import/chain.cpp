#include "app/import/chain.h"

#include "floor/scenario/text.h"

namespace outcry {

bool looksLikeChain(std::string_view /*text*/) { return false; }

ImportedChain importChain(std::string_view /*text*/, std::uint64_t /*seed*/) {
  throw ParseError{1, 1, "this is no option chain in a known layout"};
}

}  // namespace outcry
