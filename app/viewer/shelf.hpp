#pragma once

#include <memory>
#include <string>
#include <vector>

#include "viewer/document.hpp"

namespace viewer {

/// The open scene, and those that there must be a way back to: the user's files, and any with unsaved edits.
class Shelf {
 public:
  struct Entry {
    std::string source;
    bool is_file = false;
    /// Null for a file that is read again when it is next wanted. The last one left, and those with unsaved
    /// edits, stay in memory.
    std::unique_ptr<Document> document;

    [[nodiscard]] bool unsaved() const { return document && document->live.history().unsaved(); }
  };

  /// Makes it the open one, in the place of any other from its source.
  void put(std::unique_ptr<Document> document);
  /// Makes that one the open one, if it is in memory.
  bool bringUp(const std::string& source);

  [[nodiscard]] Document& open() const { return *open_; }
  /// In the order of their first opening.
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] bool unsaved(const std::string& source) const;

 private:
  [[nodiscard]] std::size_t placeOf(const std::string& source) const;
  void makeOpen(Document& document);

  std::vector<Entry> entries_;
  Document* open_ = nullptr;
  const Document* last_file_ = nullptr;
};

}  // namespace viewer
