#pragma once

#include <QHostAddress>

namespace outcry {

/// Where a server listens. Port 0 asks for any free one.
struct Endpoint {
  QHostAddress address{QHostAddress::LocalHost};
  quint16 port = 0;

  /// As 127.0.0.1:9000, or [::1]:9000.
  [[nodiscard]] std::string text() const;
};

}  // namespace outcry
