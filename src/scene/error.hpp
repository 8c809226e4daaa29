#pragma once

#include <stdexcept>
#include <string>

namespace scene {

/// Something that the user can mend. The message reads "SOURCE: PLACE: PROBLEM. REMEDY."
class InputError : public std::runtime_error {
 public:
  /// `source` is a file or an option. `place` may be empty. `problem` and `remedy` have no final stop.
  InputError(const std::string& source, const std::string& place, const std::string& problem,
             const std::string& remedy)
      : std::runtime_error(source + ": " + (place.empty() ? "" : place + ": ") + problem + ". " + remedy +
                           ".") {}
};

}  // namespace scene
