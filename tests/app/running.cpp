#include "tests/app/running.h"

#include <QDir>
#include <csignal>

namespace outcry::test {
namespace {

constexpr int kPatienceMs = 60'000;

}  // namespace

Running::Running(const Scratch& scratch, const QStringList& arguments, const QString& shell) {
  QProcessEnvironment environment;
  environment.insert("PATH", qEnvironmentVariable("PATH"));
  environment.insert("HOME", scratch.path(""));
  setProcessEnvironment(environment);
  setWorkingDirectory(scratch.path(""));
  start("bash", QStringList{"-c", shell + R"(; exec "$0" "$@")", OUTCRY_PROGRAM} + arguments);
  waitForStarted(kPatienceMs);
}

Running::~Running() {
  if (state() != NotRunning) endWith(SIGKILL);
}

int Running::endWith(int signal) {
  if (processId() <= 0) return -1;
  ::kill(static_cast<pid_t>(processId()), signal);
  if (!waitForFinished(kPatienceMs)) return -1;
  return exitStatus() == NormalExit ? exitCode() : 128 + exitCode();
}

Ran shell(const Scratch& scratch, const QString& script) {
  return scratch.run({}, "program=$0; outcry() { \"$program\" \"$@\"; }\n" + script + "\nexit");
}

QStringList filesIn(const Scratch& scratch, const QString& pattern) {
  return QDir{scratch.path("")}.entryList({pattern}, QDir::Files | QDir::Hidden | QDir::System);
}

QByteArray tradingOneLots(int count) {
  QByteArray text = "class X\nseries A X 2027-01-15 1 call\norder s sell 999999 A 1 firm\n";
  for (int i = 1; i <= count; ++i) text += "order b" + QByteArray::number(i) + " buy 1 A 1 firm\n";
  return text;
}

}  // namespace outcry::test
