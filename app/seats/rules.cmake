# Writes rules.cpp, which names a build's rules by its VERSION and a digest of FILES.
foreach(source ${FILES})
  file(SHA256 ${source} each)
  string(APPEND all ${each})
endforeach()
string(SHA256 digest "${all}")
string(SUBSTRING ${digest} 0 16 digest)
file(WRITE rules.cpp "#include <string_view>
namespace outcry::seats {
std::string_view ownRules() { return \"${VERSION}-${digest}\"; }
}
")
