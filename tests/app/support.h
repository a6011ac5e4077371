#pragma once

#include <QStringList>
#include <QTemporaryDir>

namespace outcry::test {

/// What the real program did.
struct Ran {
  int status = -1;  ///< -1 if it crashed or hung.
  QString out;
  QString err;

  /// The lines of standard output that begin with `prefix`.
  [[nodiscard]] QStringList lines(const QString& prefix = {}) const;
};

/// A folder that lasts for one test, which is also the program's home while it runs.
class Scratch {
 public:
  [[nodiscard]] QString path(const QString& name) const { return folder_.filePath(name); }
  /// Returns the path.
  QString write(const QString& name, const QByteArray& bytes) const;
  [[nodiscard]] QByteArray read(const QString& name) const;

  /// Runs outcry in the folder, with no display. `shell` is run first, in the same process.
  Ran run(const QStringList& arguments, const QString& shell = "true") const;

  /// The rows of a query on a database in the folder, with "|" between the columns.
  [[nodiscard]] QStringList rows(const QString& database, const QString& sql,
                                 int columns = 1) const;
  void execute(const QString& database, const QString& sql) const;

 private:
  QTemporaryDir folder_;
};

/// One series, a customer and a market maker offering it, and a deck order that TB and TA fill.
inline const QByteArray kSimple = R"(title Simple
class XYZ
series A XYZ 2027-01-15 100 call
order m sell 30 A 1.05 market-maker
order c sell 10 A 1.05 customer
order p buy 25 A 1.10 customer par=W001
tb p
ta p
)";

/// A spread that trades with another at a credit.
inline const QByteArray kSpread = R"(title Spread
class XYZ
series A XYZ 2027-01-15 100 call
series B XYZ 2027-01-15 102.5 call
strategy R buy 1 A sell 2 B
quote MM A 10@1.50 10@1.60 B 10@0.90 10@1.00
order b buy 2 R -0.35 firm
order s sell 2 R -0.35 firm
)";

}  // namespace outcry::test
