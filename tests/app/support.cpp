#include "tests/app/support.h"

#include <QFile>
#include <QProcess>

#include "app/store/database.h"

namespace outcry::test {

QStringList Ran::lines(const QString& prefix) const {
  QStringList found = out.split('\n', Qt::SkipEmptyParts);
  found.removeIf([&](const QString& line) { return !line.startsWith(prefix); });
  return found;
}

QString Scratch::write(const QString& name, const QByteArray& bytes) const {
  QFile file{path(name)};
  if (!file.open(QFile::WriteOnly) || file.write(bytes) != bytes.size()) {
    qFatal("cannot write a test file");
  }
  return path(name);
}

QByteArray Scratch::read(const QString& name) const {
  QFile file{path(name)};
  return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray{};
}

Ran Scratch::run(const QStringList& arguments, const QString& shell) const {
  QProcessEnvironment environment;
  environment.insert("PATH", qEnvironmentVariable("PATH"));
  environment.insert("HOME", folder_.path());
  QProcess process;
  process.setProcessEnvironment(environment);
  process.setWorkingDirectory(folder_.path());
  process.start("bash",
                QStringList{"-c", shell + R"(; exec "$0" "$@")", OUTCRY_PROGRAM} + arguments);
  process.closeWriteChannel();
  const bool ended =
      process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
  return {ended ? process.exitCode() : -1, process.readAllStandardOutput(),
          process.readAllStandardError()};
}

QStringList Scratch::rows(const QString& database, const QString& sql, int columns) const {
  const Database reader{path(database).toStdString(), Access::Read};
  Query query{reader, sql.toStdString()};
  QStringList found;
  while (query.next()) {
    QStringList row;
    for (int i = 0; i < columns; ++i) row += QString::fromStdString(std::string{query.text()});
    found += row.join('|');
  }
  return found;
}

void Scratch::execute(const QString& database, const QString& sql) const {
  Database{path(database).toStdString(), Access::Write}.execute(sql.toStdString());
}

}  // namespace outcry::test
