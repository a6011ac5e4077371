#pragma once

#include <QProcess>

#include "tests/app/support.h"

namespace outcry::test {

/// The real program, left running in a scratch folder. Its standard output is a pipe.
class Running : public QProcess {
 public:
  /// `shell` is run first, in the same process.
  Running(const Scratch& scratch, const QStringList& arguments,
          const QString& shell = "export QT_QPA_PLATFORM=offscreen");
  ~Running() override;
  Running(const Running&) = delete;
  Running(Running&&) = delete;
  Running& operator=(const Running&) = delete;
  Running& operator=(Running&&) = delete;

  /// Sends a signal and waits for the end. Returns the status as a shell gives it, or -1.
  int endWith(int signal);
};

/// Runs a bash script in the folder, where `outcry` is the real program.
Ran shell(const Scratch& scratch, const QString& script);

/// The folder's files that match, hidden ones too.
QStringList filesIn(const Scratch& scratch, const QString& pattern = "*");

/// A scenario in which each of `count` orders makes one trade.
QByteArray tradingOneLots(int count);

}  // namespace outcry::test
