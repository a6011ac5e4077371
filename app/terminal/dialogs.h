#pragma once

#include <QWidget>
#include <span>

#include "app/store/store.h"

namespace outcry {

/// Lists the stored sessions, newest first, and returns the one to open.
std::optional<SessionId> chooseSession(QWidget& window, std::span<const SessionInfo> sessions,
                                       SessionId current);

/// Lists every action of the window with its key. A `guest` is not told of those that its role
/// hides.
void showKeys(QWidget& window, bool guest);

void showAbout(QWidget& window);

}  // namespace outcry
