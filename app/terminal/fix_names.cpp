#include "app/terminal/fix_names.h"

#include <QFile>
#include <QHash>
#include <QXmlStreamReader>
#include <algorithm>

namespace outcry {
namespace {

/// The name of each "TAG", and the meaning of each "TAG=VALUE".
QHash<QString, QString> readDictionary() {
  QHash<QString, QString> words;
  QFile file{":/fix/outcry-fix42.xml"};
  if (!file.open(QFile::ReadOnly)) return words;
  QString tag;
  for (QXmlStreamReader xml{&file}; !xml.atEnd();) {
    if (xml.readNext() != QXmlStreamReader::StartElement) continue;
    const auto attribute = [&](const char* name) {
      return xml.attributes().value(name).toString();
    };
    if (xml.name() == u"message") {
      words["35=" + attribute("msgtype")] = attribute("name");
    } else if (xml.name() == u"value") {
      words[tag + '=' + attribute("enum")] = attribute("description").toLower().replace('_', ' ');
    } else if (!attribute("number").isEmpty()) {
      tag = attribute("number");
      words[tag] = attribute("name");
    }
  }
  return words;
}

}  // namespace

std::vector<NamedField> namedFields(std::string_view message) {
  static const QHash<QString, QString> words = readDictionary();
  const QStringList parts =
      QString::fromUtf8(QByteArrayView{message}).split('\1', Qt::SkipEmptyParts);
  std::vector<NamedField> fields;
  fields.reserve(static_cast<std::size_t>(parts.size()));
  for (QString part : parts) {
    std::ranges::replace_if(
        part, [](QChar c) { return c < u' '; }, QChar{QChar::ReplacementCharacter});
    const qsizetype equals = part.indexOf('=');
    const QString tag = part.left(std::max<qsizetype>(equals, 0));
    const QString value = part.mid(equals + 1);
    // ExecInst is a list.
    QStringList meanings = tag == "18" ? value.split(' ') : QStringList{value};
    for (QString& each : meanings) each = words.value(tag + '=' + each);
    meanings.removeAll(QString{});
    fields.push_back({tag, words.value(tag), value, meanings.join(", ")});
  }
  return fields;
}

QString gistOf(const std::vector<NamedField>& fields) {
  const auto said = [&](const char* tag) {
    const auto found = std::ranges::find(fields, QString{tag}, &NamedField::tag);
    if (found == fields.end()) return QString{};
    return found->meaning.isEmpty() ? found->value : found->meaning;
  };
  const bool fill = !said("32").isEmpty();
  const QString price = said(fill ? "31" : "44");
  QStringList terms{said("54"),  said(fill ? "32" : "38"),
                    said("55"),  said("202"),
                    said("201"), price.isEmpty() ? price : "at " + price};
  terms.removeAll(QString{});
  QStringList parts{said("11"),  said("117"),     said("262"), said("150"),
                    said("297"), terms.join(' '), said("58")};
  parts.removeAll(QString{});
  return said("35") + (parts.isEmpty() ? "" : ": ") + parts.join(", ");
}

}  // namespace outcry
