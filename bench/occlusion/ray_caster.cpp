#include "ray_caster.hpp"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <glm/glm.hpp>
#include <stdexcept>

#include "cull/inspect/box_math.hpp"

namespace bench {
namespace {

constexpr int kTile = 4;
constexpr std::array<std::array<unsigned, 4>, 6> kQuads = {
    {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}};

/// The ray through (x, y) of the picture is rays x (x, y, 1), and a step along it is a metre of depth.
struct Lens {
  Lens(const cull::Camera& camera, glm::ivec2 size)
      : eye(camera.eye), z_near(static_cast<float>(camera.z_near)), z_far(static_cast<float>(camera.z_far)) {
    const glm::dvec3 forward = glm::normalize(camera.target - camera.eye);
    const double high = std::tan(glm::radians(camera.fov_y) / 2);
    const glm::dvec3 right = glm::normalize(glm::cross(forward, camera.up));
    const glm::dvec3 across = right * high * camera.aspect;
    const glm::dvec3 up = glm::cross(right, forward) * high;
    const glm::dmat3 wide(across * (2.0 / size.x), up * (2.0 / size.y), forward - across - up);
    rays = wide;
    to_picture = glm::inverse(wide);
  }

  glm::vec3 eye;
  float z_near;
  float z_far;
  glm::mat3 rays;
  glm::mat3 to_picture;
};

void intersect(RTCScene scene, RTCRayHit16& packet) {
  alignas(64) std::array<int, 16> valid;
  valid.fill(-1);
#if RTC_VERSION_MAJOR >= 4
  RTCIntersectArguments arguments;
  rtcInitIntersectArguments(&arguments);
  arguments.flags = RTC_RAY_QUERY_FLAG_COHERENT;
  rtcIntersect16(valid.data(), scene, &packet, &arguments);
#else
  RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  rtcIntersect16(valid.data(), scene, &context, &packet);
#endif
}

/// Calls `take(x, y, depth, quad)` for the ray through the middle of each pixel.
template <class Take>
void castAll(RTCScene scene, const Lens& lens, glm::ivec2 size, Take take) {
  RTCRayHit16 packet{};
  for (int y = 0; y < size.y; y += kTile) {
    for (int x = 0; x < size.x; x += kTile) {
      for (int i = 0; i < 16; ++i) {
        const glm::vec3 ray =
            lens.rays * (glm::vec3(x + i % kTile, y + i / kTile, 1) + glm::vec3(0.5F, 0.5F, 0));
        packet.ray.org_x[i] = lens.eye.x;
        packet.ray.org_y[i] = lens.eye.y;
        packet.ray.org_z[i] = lens.eye.z;
        packet.ray.dir_x[i] = ray.x;
        packet.ray.dir_y[i] = ray.y;
        packet.ray.dir_z[i] = ray.z;
        packet.ray.tnear[i] = lens.z_near;
        packet.ray.tfar[i] = lens.z_far;
        packet.ray.mask[i] = ~0U;
        packet.hit.geomID[i] = packet.hit.primID[i] = RTC_INVALID_GEOMETRY_ID;
      }
      intersect(scene, packet);
      for (int i = 0; i < 16; ++i)
        take(x + i % kTile, y + i / kTile, packet.ray.tfar[i], packet.hit.primID[i]);
    }
  }
}

/// Each level has the farthest of four depths of the one before.
class Pyramid {
 public:
  void resize(glm::ivec2 size) {
    if (!levels_.empty() && levels_.front().size == size) return;
    levels_.clear();
    for (;; size = (size + 1) / 2) {
      levels_.push_back({size, std::vector<float>(size.x * size.y)});
      if (size == glm::ivec2(1)) break;
    }
  }

  void set(int x, int y, float depth) { levels_.front().depths[y * levels_.front().size.x + x] = depth; }

  void build() {
    for (std::size_t i = 1; i < levels_.size(); ++i) {
      const Level& fine = levels_[i - 1];
      Level& coarse = levels_[i];
      for (int y = 0; y < coarse.size.y; ++y) {
        const int y1 = std::min(2 * y + 1, fine.size.y - 1);
        for (int x = 0; x < coarse.size.x; ++x) {
          const int x1 = std::min(2 * x + 1, fine.size.x - 1);
          coarse.depths[y * coarse.size.x + x] =
              std::max({fine.at(2 * x, 2 * y), fine.at(x1, 2 * y), fine.at(2 * x, y1), fine.at(x1, y1)});
        }
      }
    }
  }

  /// From the level at which the rectangle is a texel or two wide, down to the pixels if need be.
  [[nodiscard]] bool hides(glm::ivec2 low, glm::ivec2 high, float depth) const {
    const auto span = static_cast<unsigned>(std::max(high.x - low.x, high.y - low.y));
    for (int level = std::min<int>(std::bit_width(span), static_cast<int>(levels_.size()) - 1); level >= 0;
         --level) {
      if (levels_[level].allNearer(low >> level, high >> level, depth)) return true;
    }
    return false;
  }

 private:
  struct Level {
    [[nodiscard]] float at(int x, int y) const { return depths[y * size.x + x]; }
    [[nodiscard]] bool allNearer(glm::ivec2 low, glm::ivec2 high, float depth) const {
      for (int y = high.y; y >= low.y; --y) {
        for (int x = low.x; x <= high.x; ++x) {
          if (at(x, y) >= depth) return false;
        }
      }
      return true;
    }

    glm::ivec2 size;
    std::vector<float> depths;
  };
  std::vector<Level> levels_;
};

bool hidden(const Pyramid& pyramid, const Lens& lens, glm::ivec2 size, const cull::Box& box) {
  const glm::vec3 center = lens.to_picture * (box.center - lens.eye);
  const glm::mat3 axes = lens.to_picture * glm::mat3(box.half_axes[0], box.half_axes[1], box.half_axes[2]);
  const float nearest = center.z - std::abs(axes[0].z) - std::abs(axes[1].z) - std::abs(axes[2].z);
  if (nearest < lens.z_near) return false;
  glm::vec2 low(size);
  glm::vec2 high(0);
  for (int i = 0; i < 8; ++i) {
    const glm::vec3 corner = center + axes * (glm::vec3(i & 1, i >> 1 & 1, i >> 2) * 2.0F - 1.0F);
    low = glm::min(low, glm::vec2(corner) / corner.z);
    high = glm::max(high, glm::vec2(corner) / corner.z);
  }
  const glm::vec2 last = size - 1;
  // A box's own rays may come out a rounding nearer than its corner.
  return pyramid.hides(glm::clamp(low, glm::vec2(0), last), glm::clamp(high, glm::vec2(0), last),
                       nearest * 0.99999F);
}

}  // namespace

struct RayCaster::State {
  std::span<const cull::Box> boxes;
  std::vector<std::uint32_t> occluders;
  RTCDevice device = nullptr;
  RTCScene scene = nullptr;
  Pyramid pyramid;
};

RayCaster::RayCaster(std::span<const cull::Box> boxes, std::vector<std::uint32_t> occluders)
    : state_(std::make_unique<State>(
          State{boxes, std::move(occluders), rtcNewDevice("frequency_level=simd512")})) {
  if (state_->device == nullptr) throw std::runtime_error("Embree does not start on this CPU");
  const std::size_t count = state_->occluders.size();
  RTCGeometry mesh = rtcNewGeometry(state_->device, RTC_GEOMETRY_TYPE_QUAD);
  auto* corners = static_cast<glm::vec3*>(rtcSetNewGeometryBuffer(
      mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(glm::vec3), 8 * count));
  auto* indices = static_cast<unsigned*>(rtcSetNewGeometryBuffer(
      mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT4, sizeof kQuads[0], kQuads.size() * count));
  for (unsigned i = 0; i < count; ++i) {
    const cull::DBox box = cull::inspect::toDBox(boxes[state_->occluders[i]]);
    for (int corner = 0; corner < 8; ++corner) *corners++ = cull::inspect::cornerOf(box, corner);
    for (const auto& quad : kQuads) {
      for (const unsigned corner : quad) *indices++ = 8 * i + corner;
    }
  }
  rtcCommitGeometry(mesh);
  state_->scene = rtcNewScene(state_->device);
  rtcSetSceneBuildQuality(state_->scene, RTC_BUILD_QUALITY_HIGH);
  rtcAttachGeometry(state_->scene, mesh);
  rtcReleaseGeometry(mesh);
  rtcCommitScene(state_->scene);
  if (rtcGetDeviceError(state_->device) != RTC_ERROR_NONE) throw std::runtime_error("Embree built no scene");
}

RayCaster::~RayCaster() {
  rtcReleaseScene(state_->scene);
  rtcReleaseDevice(state_->device);
}

std::size_t RayCaster::cull(const cull::Camera& camera, glm::ivec2 size, std::span<std::uint32_t> ids) {
  const Lens lens(camera, size);
  Pyramid& pyramid = state_->pyramid;
  pyramid.resize(size);
  castAll(state_->scene, lens, size,
          [&](int x, int y, float depth, unsigned /*quad*/) { pyramid.set(x, y, depth); });
  pyramid.build();
  const auto gone = [&](std::uint32_t id) { return hidden(pyramid, lens, size, state_->boxes[id]); };
  return std::remove_if(ids.begin(), ids.end(), gone) - ids.begin();
}

std::vector<std::uint32_t> RayCaster::seen(const cull::Camera& camera, glm::ivec2 size) const {
  std::vector<bool> hit(state_->occluders.size());
  castAll(state_->scene, Lens(camera, size), size, [&](int /*x*/, int /*y*/, float /*depth*/, unsigned quad) {
    if (quad != RTC_INVALID_GEOMETRY_ID) hit[quad / kQuads.size()] = true;
  });
  std::vector<std::uint32_t> ids;
  for (std::size_t i = 0; i < hit.size(); ++i) {
    if (hit[i]) ids.push_back(state_->occluders[i]);
  }
  std::ranges::sort(ids);
  return ids;
}

}  // namespace bench
