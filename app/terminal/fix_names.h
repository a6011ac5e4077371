#pragma once

#include <QString>
#include <string_view>
#include <vector>

namespace outcry {

/// One field of a FIX message, in the words of Outcry's data dictionary.
struct NamedField {
  QString tag;
  QString name;  ///< Empty if the dictionary lacks the tag.
  QString value;
  QString meaning;  ///< Of the value, if it is a code.
};

/// Takes any bytes, however garbled.
std::vector<NamedField> namedFields(std::string_view message);

/// What a message is and the gist of it, on one line: "ExecutionReport: b1, fill, buy 10 A
/// at 1.05".
QString gistOf(const std::vector<NamedField>& fields);

}  // namespace outcry
