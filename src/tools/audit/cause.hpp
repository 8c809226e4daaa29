#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace tools {

/// Where an engine goes wrong.
enum class Stage : std::uint8_t {
  Camera,  ///< It culls with another frustum than it draws with.
  Bounds,  ///< It tests another volume than the object's.
  Test,    ///< It has the right inputs, and an unsound test.
  None,    ///< It is sound, even if loose.
  Unknown,
};
inline constexpr std::array<std::string_view, 5> kStageNames = {"camera", "bounds", "test", "none",
                                                                "unknown"};

inline std::string_view stageName(Stage stage) { return kStageNames[static_cast<std::size_t>(stage)]; }

namespace diagnosis {

struct Cause {
  std::string_view name;
  Stage stage = Stage::Unknown;
  std::string_view advice;
  /// A wider cause, to report when the list does not tell this one from its siblings.
  const Cause* kind = nullptr;
};

inline constexpr Cause kExact = {"none", Stage::None, "The list is exact."};
inline constexpr Cause kSixPlanes = {
    "six-planes", Stage::None,
    "The engine tests the six planes one by one, so it keeps boxes that pass outside the frustum's edges and "
    "corners. That is safe, and only costs draws. An exact test removes them."};
inline constexpr Cause kAlignedBounds = {
    "aligned-bounds", Stage::None,
    "The engine tests the world-aligned bounds of turned boxes. That is safe, and only costs draws. Test the "
    "boxes along their own axes to keep fewer."};
inline constexpr Cause kSpheres = {
    "bounding-spheres", Stage::None,
    "The engine tests bounding spheres. That is safe, but keeps many long or flat boxes. Test the box after "
    "its sphere."};
inline constexpr Cause kRoundObjects = {
    "bounding-spheres", Stage::None,
    "The engine seems to test spheres that are tighter than the boxes. Only corners of the missed boxes are "
    "in view, which is harmless if the objects are round and leave those corners empty. To settle it, give "
    "each box its object's \"sphere\"."};
inline constexpr Cause kLooseBounds = {
    "loose-bounds", Stage::None,
    "The engine tests volumes that are larger than the objects, as padding or the cells of a tree are. That "
    "is safe, and only costs draws. If it is not meant, check that no full size stands for a half size."};
inline constexpr Cause kNoCulling = {"no-culling", Stage::None,
                                     "The engine keeps every box. Check that its culling is switched on."};

inline constexpr Cause kWrongCamera = {
    "wrong-camera", Stage::Camera,
    "The engine culls with another frustum than it draws with. Take the planes from the very matrix that the "
    "frame is drawn with, after the camera's last change."};
inline constexpr Cause kWrongBounds = {
    "wrong-bounds", Stage::Bounds,
    "The engine tests a volume that does not hold the object. Print its world bounds for a missed box, and "
    "compare them with the object's: their centre first, then their size."};
inline constexpr Cause kStaleBounds = {
    "stale-bounds", Stage::Bounds,
    "Some objects are tested at another place than they are drawn at, and their neighbours are not. Update "
    "the world bounds, and any tree above them, whenever an object or its parent moves.",
    &kWrongBounds};
inline constexpr Cause kSmallBounds = {
    "small-bounds", Stage::Bounds,
    "The engine's volumes are smaller than the objects. Check that no size is halved twice, and that the "
    "bounds cover animation and displacement.",
    &kWrongBounds};
inline constexpr Cause kInnerSphere = {
    "inner-sphere", Stage::Bounds,
    "The engine takes a box's largest half extent for its radius, which leaves the corners out. Use the "
    "length of the half diagonal.",
    &kWrongBounds};
inline constexpr Cause kWrongTest = {
    "wrong-test", Stage::Test,
    "The engine culls boxes that are partly in view. Cull only when the corner that lies farthest along a "
    "plane's normal is behind that plane."};

inline constexpr std::string_view kRoundingAdvice =
    "The list is what float rounding makes of a sound test, and that grows with the distance from the "
    "origin. "
    "Subtract the camera's position in doubles before going to floats, and take the far plane from the "
    "camera's parameters, not from a float matrix.";
inline constexpr Cause kRounding = {"single-precision", Stage::Test, kRoundingAdvice};
inline constexpr Cause kHarmlessRounding = {"single-precision", Stage::None, kRoundingAdvice};

inline constexpr Cause kUnknownCause = {
    "unknown", Stage::Unknown,
    "No camera, bounds or test reproduces the list. Check that the camera and the boxes are those of the "
    "same "
    "frame, that the boxes are numbered from 0 in the scene's order, and that nothing else culls them: "
    "occlusion, layers or levels of detail."};

}  // namespace diagnosis
}  // namespace tools
