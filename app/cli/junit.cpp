#include "app/cli/junit.h"

#include <QXmlStreamWriter>
#include <algorithm>

#include "app/paths.h"

namespace outcry {
namespace {

/// XML 1.0 cannot hold every character that a name or a path can.
QString xmlSafe(const QString& raw) {
  QString text = QString::fromStdString(nativePath(raw));
  for (QChar& c : text) {
    if ((c < u' ' && c != u'\n') || c.unicode() >= 0xFFFE) c = QChar::ReplacementCharacter;
  }
  return text;
}

void writeCase(QXmlStreamWriter& xml, const FileResult& result) {
  xml.writeStartElement("testcase");
  xml.writeAttribute("classname", xmlSafe(result.path));
  xml.writeAttribute(
      "name", xmlSafe(result.title.empty() ? result.path : QString::fromStdString(result.title)));
  xml.writeAttribute("file", xmlSafe(result.path));
  xml.writeAttribute("time", QString::number(result.seconds, 'f', 3));
  QStringList lines;
  if (!result.error.empty()) lines += xmlSafe(QString::fromStdString(result.error));
  for (const std::string& failure : result.failures) {
    lines += xmlSafe(QString::fromStdString(failure));
  }
  if (!lines.isEmpty()) {
    xml.writeStartElement(result.error.empty() ? "failure" : "error");
    xml.writeAttribute("message", lines.first());
    xml.writeCharacters(lines.join('\n'));
    xml.writeEndElement();
  }
  xml.writeEndElement();
}

}  // namespace

void writeJUnit(const Output& output, std::span<const FileResult> results) {
  const auto errors =
      std::ranges::count_if(results, [](const auto& r) { return !r.error.empty(); });
  const auto failures = std::ranges::count_if(
      results, [](const auto& r) { return r.error.empty() && r.failureCount != 0; });
  QByteArray bytes;
  QXmlStreamWriter xml{&bytes};
  xml.setAutoFormatting(true);
  xml.writeStartDocument();
  for (const char* element : {"testsuites", "testsuite"}) {
    xml.writeStartElement(element);
    xml.writeAttribute("name", "outcry");
    xml.writeAttribute("tests", QString::number(results.size()));
    xml.writeAttribute("failures", QString::number(failures));
    xml.writeAttribute("errors", QString::number(errors));
  }
  for (const FileResult& result : results) writeCase(xml, result);
  xml.writeEndDocument();
  output.write([&](const auto& write) { write(bytes.toStdString()); });
}

}  // namespace outcry
