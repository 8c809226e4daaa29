#include <fmt/format.h>

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>

#include "tools/audit/mistakes.hpp"

namespace tools::diagnosis {
namespace {

using cull::Depth;
using scene::ClipMatrix;

constexpr Cause kStaleCamera = {
    "stale-camera", Stage::Camera,
    "The engine culls from another pose than it draws from, as happens when the planes are a frame late. "
    "Make "
    "them after the camera and its parents have moved, from the view matrix that is drawn with.",
    &kWrongCamera};
constexpr Cause kWrongLens = {
    "wrong-lens", Stage::Camera,
    "The engine culls with another field of view than it draws with. Take the planes from the matrix that is "
    "drawn with, or make them again whenever the lens changes.",
    &kWrongCamera};
constexpr Cause kFovUnits = {
    "fov-units", Stage::Camera,
    "The engine mixes up degrees and radians in the field of view that it culls with. Convert it once.",
    &kWrongLens};
constexpr Cause kFovAxis = {
    "fov-axis", Stage::Camera,
    "The engine takes the horizontal field of view for the vertical one, or the reverse. They are related by "
    "tan(x / 2) = aspect * tan(y / 2).",
    &kWrongLens};
constexpr Cause kFovHalf = {"fov-half", Stage::Camera,
                            "The engine mixes up the field of view and its half. Each side lies at half the "
                            "angle from the view axis.",
                            &kWrongLens};
constexpr Cause kWrongAspect = {
    "wrong-aspect", Stage::Camera,
    "The engine culls with another aspect than it draws with. Make the planes again when the window is "
    "resized, and divide width by height in floats.",
    &kWrongLens};
constexpr Cause kLensShift = {
    "lens-shift", Stage::Camera,
    "The engine culls with a symmetric frustum, but the projection is off-axis. Take the planes from the "
    "matrix that is drawn with, not from the field of view."};
constexpr Cause kFarPlane = {
    "far-plane", Stage::Camera,
    "The engine's far plane is missing, or is not the one that it draws with. Check that all six planes are "
    "tested, and where the far distance comes from.",
    &kWrongCamera};
constexpr Cause kNearPlane = {
    "near-plane", Stage::Camera,
    "The engine's near plane is not the one that it draws with. Check where the near distance comes from.",
    &kWrongCamera};
constexpr Cause kMissingPlane = {"missing-plane", Stage::Camera,
                                 "Some of the engine's planes never cull. Check that all six are made, and "
                                 "that the loop reaches them all.",
                                 &kWrongCamera};
constexpr Cause kDistanceLimit = {
    "distance-limit", Stage::Camera,
    "The engine also culls by distance from the eye, which cuts into the frustum's far corners or more. If "
    "that is a draw distance, it is meant. If it stands for the far plane, measure along the view axis.",
    &kWrongCamera};
constexpr Cause kDepthConvention = {
    "depth-convention", Stage::Camera,
    "The engine takes its near and far planes from the matrix under the wrong depth convention. With rows z "
    "and w, the planes are w + z and w - z for depth -1 to 1, but z and w - z for depth 0 to 1 or reversed."};
constexpr Cause kTransposed = {
    "transposed-matrix", Stage::Camera,
    "The engine takes its planes from the matrix's columns where it should take rows, or the reverse. "
    "Transpose the matrix there, unless it is the one given to this audit that is transposed."};
constexpr Cause kNoView = {
    "no-view-matrix", Stage::Camera,
    "The engine's planes lack the view matrix or its translation, while its boxes are in world space. Take "
    "the planes from projection * view.",
    &kWrongCamera};
constexpr Cause kInverseView = {
    "inverse-view", Stage::Camera,
    "The engine takes the camera's own transform for the view matrix. The view matrix is its inverse.",
    &kWrongCamera};
constexpr Cause kMatrixOrder = {
    "matrix-order", Stage::Camera,
    "The engine multiplies view and projection in the wrong order. It is projection * view for column "
    "vectors, and view * projection for row vectors.",
    &kWrongCamera};
constexpr Cause kOtherCamera = {
    "other-camera", Stage::Camera,
    "The engine culls with another of the scene's cameras. Give each pass the frustum of its own camera.",
    &kWrongCamera};

ClipMatrix matrixOf(const cull::Camera& lens, Depth depth) {
  const bool ortho = lens.ortho_height > 0;
  const double half_height = ortho ? lens.ortho_height / 2 : std::tan(glm::radians(lens.fov_y) / 2);
  const glm::dvec4 w = ortho ? glm::dvec4(0, 0, 0, 1) : glm::dvec4(0, 0, -1, 0);
  const glm::dvec4 from_zero =
      glm::dvec4(0, 0, -1, -lens.z_near) / (ortho ? lens.z_far - lens.z_near : 1 - lens.z_near / lens.z_far);
  const glm::dmat4 rows(glm::dvec4(1 / (half_height * lens.aspect), 0, 0, 0) - lens.shift.x * w,
                        glm::dvec4(0, 1 / half_height, 0, 0) - lens.shift.y * w,
                        depth == Depth::OpenGL      ? 2.0 * from_zero - w
                        : depth == Depth::ZeroToOne ? from_zero
                                                    : w - from_zero,
                        w);
  return {glm::transpose(rows) * glm::lookAtRH(lens.eye, lens.target, lens.up), depth};
}

// Multiplies the view's width and height.
cull::Camera widened(cull::Camera lens, double across, double up) {
  lens.aspect *= across / up;
  lens.ortho_height *= up;
  lens.fov_y = glm::degrees(2 * std::atan(up * std::tan(glm::radians(lens.fov_y) / 2)));
  return lens;
}

// What can be fitted of a camera. Angles are in radians, and sizes and Far are logarithms of ratios.
enum Dial : std::uint8_t {
  Yaw,
  Pitch,
  Roll,
  Sideways,
  Upward,
  Onward,
  Zoom,
  Width,
  Height,
  ShiftX,
  ShiftY,
  NearBy,
  FarBy,
  DialCount
};

class CameraCatalogue {
 public:
  explicit CameraCatalogue(const Frame& frame) : frame_(frame), lens_(frame.lens) {
    addFits();
    addLensSlips();
    addMatrixSlips();
    addPlaneSlips();
  }

  std::vector<Mistake> mistakes;

 private:
  void add(const Cause& cause, double odds, const scene::Camera& wrong) {
    if (!wrong.matrix && (wrong.lens == lens_ || !wrong.frustum().valid())) return;
    mistakes.push_back({.cause = &cause,
                        .odds = odds,
                        .camera = [wrong](scene::Camera& camera, const Numbers&) { camera = wrong; }});
  }

  static cull::Camera dialled(const Frame& frame, const std::array<double, DialCount>& by) {
    const auto ratio = [&](Dial dial) { return std::exp(std::clamp(by[dial], -8.0, 8.0)); };
    cull::Camera lens = widened(frame.lens, ratio(Zoom) * ratio(Width), ratio(Zoom) * ratio(Height));
    const glm::dvec3 forward = glm::normalize(lens.target - lens.eye);
    const glm::dvec3 right = glm::normalize(glm::cross(forward, lens.up));
    const glm::dvec3 up = glm::cross(right, forward);
    // Cameras mostly turn about the world's vertical, which is the axis that they are held level to.
    const glm::dvec3 level = glm::abs(up) - 2.0 * glm::abs(right);
    glm::dvec3 vertical(0);
    vertical[level.y >= std::max(level.x, level.z) ? 1 : level.z >= level.x ? 2 : 0] = 1;
    const glm::dmat3 turn = glm::rotate(
        glm::rotate(glm::rotate(glm::dmat4(1), by[Yaw], vertical), by[Pitch], right), by[Roll], forward);
    const double focus = glm::distance(lens.target, lens.eye);
    lens.eye += by[Sideways] * right + by[Upward] * up + by[Onward] * forward;
    lens.target = lens.eye + turn * forward * focus;
    lens.up = turn * up;
    lens.shift += glm::dvec2(by[ShiftX], by[ShiftY]);
    if (by[FarBy] != 0) lens.z_far = std::min(lens.z_far, frame.farthest) * ratio(FarBy);
    lens.z_near += by[NearBy];
    if (frame.perspective()) lens.z_near = std::max(lens.z_near, frame.lens.z_near / 100);
    lens.z_far = std::max(lens.z_far, lens.z_near + frame.usual_size / 100);
    return lens;
  }

  void fit(const Cause& cause, double odds, const std::vector<Dial>& dials) {
    Mistake& mistake = mistakes.emplace_back(Mistake{.cause = &cause, .odds = odds});
    for (const Dial dial : dials) {
      const bool length = (dial >= Sideways && dial <= Onward) || dial == NearBy;
      const double spread = length ? 0.03 * frame_.usual_distance : dial <= Roll ? glm::radians(5.0) : 0.15;
      mistake.knobs.push_back({.spread = spread});
    }
    mistake.camera = [&frame = frame_, dials](scene::Camera& camera, const Numbers& values) {
      std::array<double, DialCount> by{};
      for (std::size_t k = 0; k < dials.size(); ++k) by[dials[k]] = values[k];
      camera = {.lens = dialled(frame, by)};
    };
  }

  void addFits() {
    fit(kStaleCamera, 0.03, {Yaw});
    fit(kStaleCamera, 0.02, {Yaw, Pitch, Roll});
    fit(kStaleCamera, 0.02, {Sideways, Upward, Onward});
    fit(kStaleCamera, 0.03, {Yaw, Pitch, Roll, Sideways, Upward, Onward});
    fit(kWrongLens, 0.03, {Zoom});
    fit(kWrongAspect, 0.03, {Width});
    fit(kWrongAspect, 0.005, {Height});
    fit(kWrongLens, 0.005, {Width, Height});
    fit(kWrongLens, 0.005, {Width, Height, ShiftX, ShiftY});
    fit(kFarPlane, 0.02, {FarBy});
    fit(kNearPlane, 0.005, {NearBy});
    fit(kWrongCamera, 0.02, {Yaw, Pitch, Roll, Sideways, Upward, Onward, Width, Height, FarBy});
  }

  void addLensSlips() {
    const auto changed = [&](const Cause& cause, double odds, const auto& change) {
      cull::Camera lens = lens_;
      change(lens);
      add(cause, odds, {.lens = lens});
    };
    if (glm::length(lens_.shift) > 1e-4) changed(kLensShift, 0.1, [](cull::Camera& c) { c.shift = {0, 0}; });
    changed(kFarPlane, 0.015, [](cull::Camera& c) { c.z_far = cull::inspect::kInfinity; });
    changed(kWrongCamera, 0.005, [](cull::Camera& c) { c.target = 2.0 * c.eye - c.target; });
    for (const scene::Camera& other : frame_.scene.cameras) {
      constexpr std::size_t kMostCameras = 16;
      if (other != frame_.camera && frame_.scene.cameras.size() <= kMostCameras)
        add(kOtherCamera, 0.01, other);
    }
    for (const double aspect : {1.0, 1 / lens_.aspect, 4.0 / 3, 16.0 / 9}) {
      if (std::abs(aspect / lens_.aspect - 1) > 0.01)
        changed(kWrongAspect, 0.005, [&](cull::Camera& c) { c.aspect = aspect; });
    }
    if (!frame_.perspective()) return;

    const auto angled = [&](const Cause& cause, double odds, double half_radians) {
      const double ratio = std::abs(std::tan(half_radians)) / std::tan(glm::radians(lens_.fov_y) / 2);
      if (std::abs(ratio - 1) > 0.01) add(cause, odds, {.lens = widened(lens_, ratio, ratio)});
    };
    const double half = glm::radians(lens_.fov_y) / 2;
    // An angle that was typed is round, and the tangent of degrees magnifies a matrix's error in it.
    angled(kFovUnits, 0.015, std::round(lens_.fov_y * 100) / 200);
    angled(kFovUnits, 0.005, glm::radians(half));
    angled(kFovAxis, 0.01, std::atan(std::tan(half) / lens_.aspect));
    angled(kFovAxis, 0.01, std::atan(std::tan(half) * lens_.aspect));
    angled(kFovHalf, 0.005, half / 2);
    angled(kFovHalf, 0.005, half * 2);
  }

  void addMatrixSlips() {
    const std::vector<ClipMatrix> matrices = possibleMatrices(frame_);
    const double share = 1.0 / static_cast<double>(matrices.size());
    for (const auto& [matrix, depth] : matrices) {
      const auto instead = [&, convention = depth](const Cause& cause, double odds, const glm::dmat4& wrong) {
        add(cause, odds * share, {.matrix = ClipMatrix{wrong, convention}});
      };
      add(kDepthConvention, 0.03 * share,
          {.matrix = ClipMatrix{matrix, depth == Depth::OpenGL ? Depth::ZeroToOne : Depth::OpenGL}});
      instead(kTransposed, 0.02, glm::transpose(matrix));
      instead(kNoView, 0.005, glm::translate(matrix, glm::dvec3(lens_.eye)));
      // The product does not tell which way the axes of view space point.
      for (const glm::dvec3& axes : {glm::dvec3(1, 1, 1), {-1, 1, -1}, {1, 1, -1}, {1, -1, -1}}) {
        const glm::dmat4 view =
            glm::scale(glm::dmat4(1), axes) * glm::lookAtRH(lens_.eye, lens_.target, lens_.up);
        const glm::dmat4 projection = matrix * glm::inverse(view);
        instead(kNoView, 0.004, projection);
        instead(kMatrixOrder, 0.004, view * projection);
        instead(kInverseView, 0.002, projection * glm::inverse(view));
      }
    }
  }

  void addPlaneSlips() {
    // As bits in the order of cull::Plane: each alone but far, near with far, and the two pairs of sides.
    for (const unsigned lost : {1U, 2U, 4U, 8U, 16U, 33U, 6U, 24U}) {
      const auto test = [lost](Planes planes, const Volume& volume, const Numbers&) {
        for (int k = 0; k < cull::kPlaneCount; ++k) {
          if (((lost >> k) & 1) != 0) planes[k] = {0, 0, 0, 1};
        }
        return planeMargin(planes, volume);
      };
      mistakes.push_back({.cause = &kMissingPlane, .odds = 0.001, .test = test});
    }
    // To the centre, or to the nearest point.
    for (const double reach : {0.0, 1.0}) {
      const auto test = [reach, eye = lens_.eye](const Planes& planes, const Volume& volume,
                                                 const Numbers& limit) {
        const glm::dvec3 away = volume.box.center - eye;
        const double distance = glm::length(away);
        const double nearer = distance > 0 ? reach * volume.reach(away / distance) : 0;
        return std::min(planeMargin(planes, volume), limit[0] - distance + nearer);
      };
      const double farthest = std::min(frame_.farthest, lens_.z_far);
      mistakes.push_back({.cause = &kDistanceLimit,
                          .odds = 0.004,
                          .knobs = {{0.7 * farthest, 0.1 * farthest}},
                          .test = test,
                          .words = [](const Numbers& limit) {
                            return fmt::format("It culls beyond a distance of {:.4g}.", limit[0]);
                          }});
    }
  }

  const Frame& frame_;
  const cull::Camera& lens_;
};

}  // namespace

std::vector<ClipMatrix> possibleMatrices(const Frame& frame) {
  if (frame.camera.matrix) return {*frame.camera.matrix};
  return {matrixOf(frame.lens, Depth::OpenGL), matrixOf(frame.lens, Depth::ZeroToOne),
          matrixOf(frame.lens, Depth::Reversed)};
}

glm::dvec2 anglesOf(const cull::Camera& lens) {
  return {glm::degrees(2 * std::atan(lens.aspect * std::tan(glm::radians(lens.fov_y) / 2))), lens.fov_y};
}

std::vector<Mistake> cameraMistakes(const Frame& frame) { return CameraCatalogue(frame).mistakes; }

}  // namespace tools::diagnosis
