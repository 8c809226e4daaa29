#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ui/theme.hpp"
#include "viewer/projection.hpp"

namespace ui {

/// Finds each label of a picture the place that hides least, and joins it to its point by a leader. A cost is
/// the length, at scale 1, by which a leader may grow to avoid the thing.
class Labels {
 public:
  struct Label {
    glm::vec2 anchor{0};
    glm::vec2 direction{0, -1};  ///< Unit: the side that it would rather be on.
    std::string words;
    Rgb color = kTextColor;
    bool matters = true;  ///< If not, it is left out unless there is room close by.
    bool boxed = true;    ///< On a dark plate.
  };

  /// Labels stay within `bounds`, and off the `taken` places.
  Labels(const viewer::Rect& bounds, std::vector<viewer::Rect> taken);

  void add(Label label) { labels_.push_back(std::move(label)); }
  void take(const viewer::Rect& rect) { taken_.push_back(rect); }
  /// A segment or a convex polygon.
  void avoid(std::vector<glm::vec2> shape, float cost);

  /// Those that matter are placed first, in the order that they came in. Returns where they are.
  std::vector<viewer::Rect> draw(ImDrawList& list);

 private:
  struct Obstacle {
    std::vector<glm::vec2> shape;
    viewer::Rect bounds;
    float cost;
  };
  [[nodiscard]] float costOfCovering(const viewer::Rect& rect, const Label& label) const;
  std::optional<viewer::Rect> place(ImDrawList& list, const Label& label);

  viewer::Rect bounds_;
  std::vector<viewer::Rect> taken_;
  std::vector<Obstacle> obstacles_;
  std::vector<Label> labels_;
};

}  // namespace ui
