#include "app/endpoint.h"

#include "floor/format.h"

namespace outcry {

std::string Endpoint::text() const {
  const std::string host = address.toString().toStdString();
  const bool colons = host.find(':') != std::string::npos;
  return cat(colons ? "[" : "", host, colons ? "]:" : ":", int{port});
}

}  // namespace outcry
