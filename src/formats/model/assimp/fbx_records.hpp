#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace formats {

/// Told of a record: how deep it is, from 0, and its name followed by its values as text.
using FbxVisitor = std::function<void(std::size_t depth, std::span<const std::string> record)>;

/// Goes through a binary or a text FBX in order, without the contents of arrays. It stops where the file is
/// damaged.
void visitFbxRecords(std::string_view bytes, const FbxVisitor& visit);

}  // namespace formats
