// Small operations on text, for the readers and their messages.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace formats {

/// Users' text for a message: in quotes, on one line, with no control characters, and cut if long.
std::string inQuotes(std::string_view text);

/// As a JSON string, quotes included.
std::string jsonString(std::string_view text);

/// Without the spaces and tabs at its ends.
std::string_view trimmed(std::string_view text);

inline bool isDigit(char c) { return c >= '0' && c <= '9'; }
inline bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// All of `text` as a finite number in C's notation, whatever the locale.
std::optional<double> parseNumber(std::string_view text);

/// The shortest JSON number that reads back as the same bits. `number` must be finite.
void appendNumber(std::string& text, double number);

void replaceAll(std::string& text, std::string_view from, std::string_view to);

/// Lower-cases A to Z.
std::string lowerCase(std::string_view text);

/// The word of `known` that `word` seems to be a slip for; empty if there is none.
std::string_view likelyMeant(std::string_view word, std::span<const std::string_view> known);

}  // namespace formats
