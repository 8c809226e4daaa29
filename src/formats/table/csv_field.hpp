#pragma once

#include <string>
#include <string_view>

namespace formats {

/// Whether a spreadsheet would run `text` as a formula, or would once its leading apostrophes were gone.
inline bool looksLikeFormula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' \n");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

/// Text as one CSV field: quoted where needed, and with an apostrophe before what looks like a formula.
inline std::string csvField(std::string_view text) {
  const bool quote = text.find_first_of(",;|\"\t\r\n") != std::string_view::npos || text.starts_with(' ') ||
                     text.ends_with(' ') || text.starts_with('#');
  std::string field = quote ? "\"" : "";
  if (looksLikeFormula(text)) field += '\'';
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  if (quote) field += '"';
  return field;
}

/// An unquoted field without the apostrophe that csvField() added.
inline std::string_view withoutFormulaGuard(std::string_view text) {
  return text.starts_with('\'') && looksLikeFormula(text) ? text.substr(1) : text;
}

}  // namespace formats
