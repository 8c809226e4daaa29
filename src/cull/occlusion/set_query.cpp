// OcclusionBuffer, with a List or a Tree.
//
// A query takes two passes. The first looks only for occluders, front to back, and the second is the ordinary
// walk with a veto. So every box is tested against all the occluders, and the order of the first pass changes
// only its cost: a hidden occluder would have added nothing.
#include <algorithm>
#include <array>
#include <bit>
#include <limits>

#include "cull/base/misuse.hpp"
#include "cull/inspect/occlusion.hpp"
#include "cull/occlusion/canvas.hpp"
#include "cull/query/kernels.hpp"
#include "cull/query/walk.hpp"

namespace cull::detail {
namespace {

/// A store's packets, as a canvas sees them.
class Projector {
 public:
  Projector(const Canvas& canvas, const BoxStore& store) : canvas_(canvas), store_(store) {
    const double limit = 2 * double{kMaxOcclusionReach};
    shift_ = glm::clamp(store.leaves().origin() - canvas.screen().frustum.origin, -limit, limit);
  }

  [[nodiscard]] const Packets& packetsOf(Packet packet) const {
    return packet.height == 0 ? store_.leaves() : store_.tree()->branches();
  }

  /// Of the regular ones among `lanes`.
  void project(Packet packet, unsigned lanes, Footprints& footprints) const {
    const Packets& packets = packetsOf(packet);
    canvas_.project({packets.rows(packet.number), packets.layout().rows == kAabbRows,
                     lanes & packets.info(packet.number).regular, shift_},
                    footprints);
  }

 private:
  const Canvas& canvas_;
  const BoxStore& store_;
  glm::vec3 shift_{0};
};

/// Some lanes, nearest first.
class NearToFar {
 public:
  // A depth's bits rise with it, and the lane's number takes the place of the last four.
  NearToFar(const Footprints& footprints, unsigned lanes) {
    for (const std::uint32_t lane : eachBit(lanes))
      keys_[count_++] = (std::bit_cast<std::uint32_t>(footprints.depth[lane]) & ~(kLanes - 1)) | lane;
    // Counting the keys above each takes no branch.
    for (std::uint32_t i = 0; i < count_; ++i) {
      std::uint32_t place = 0;
      for (const std::uint32_t key : keys_) place += key > keys_[i] ? 1 : 0;
      lanes_[place] = keys_[i] % kLanes;
    }
  }

  [[nodiscard]] const std::uint32_t* begin() const { return lanes_.data(); }
  [[nodiscard]] const std::uint32_t* end() const { return lanes_.data() + count_; }

 private:
  LaneNumbers keys_{};
  LaneNumbers lanes_{};
  std::uint32_t count_ = 0;
};

class OccluderSearch {
 public:
  OccluderSearch(Canvas& canvas, const BoxStore& store, std::uint32_t layers,
                 std::vector<std::uint32_t>* drawn)
      : canvas_(canvas),
        store_(store),
        projector_(canvas, store),
        frustum_(canvas.screen().frustum, store.leaves().origin(), false),
        layers_(layers),
        drawn_(drawn) {}

  void run() {
    if (store_.tree() != nullptr) return visit(store_.tree()->root(), frustum_.present);
    for (std::uint32_t leaf = 0; leaf < store_.leaves().count(); ++leaf) visit({0, leaf}, frustum_.present);
  }

 private:
  [[nodiscard]] unsigned solidLanes(const Packets& packets, std::uint32_t packet) const {
    if (!packets.layered()) return (layers_ & kDefaultLayers) != 0 ? kAllLanes : 0;
    unsigned lanes = 0;
    for (std::uint32_t lane = 0; lane < kLanes; ++lane)
      lanes |= (packets.layers().at(entryAt(packet, lane)) & layers_) != 0 ? laneBit(lane) : 0;
    return lanes;
  }

  // The packet is known to be inside the frustum's other planes.
  void visit(Packet packet, PlaneMask planes) {
    const Packets& packets = projector_.packetsOf(packet);
    const unsigned solid = solidLanes(packets, packet.number);
    if (packet.height == 0) return visitLeaf(packet, solid & packets.info(packet.number).regular, planes);
    const BoxTree& tree = *store_.tree();
    for (const std::uint32_t lane : eachBit(solid & tree.info(packet).irregular))
      visit(tree.child(packet, lane), planes);

    // No box looks larger than a node above it.
    Footprints footprints;
    projector_.project(packet, solid, footprints);
    Outcomes outcomes;
    filterOutcomes(frustum_, {}, {packets, packet}, footprints.large, planes, outcomes);
    // Each node waits for the occluders in those before it.
    for (const std::uint32_t lane : NearToFar(footprints, footprints.large)) {
      if (outcomes[lane].verdict != Verdict::Outside && canvas_.hiddenNodes(footprints, laneBit(lane)) == 0)
        visit(tree.child(packet, lane), outcomes[lane].straddled);
    }
  }

  void visitLeaf(Packet leaf, unsigned lanes, PlaneMask planes) {
    if (lanes != 0 && planes != 0) {
      const BoxLanes judged = filterBoxes(frustum_, {store_.leaves(), leaf}, lanes, planes);
      lanes = judged.kept | judged.unsure;
    }
    if (lanes == 0) return;
    Footprints footprints;
    projector_.project(leaf, lanes, footprints);
    const unsigned shown = footprints.large & ~canvas_.hiddenBoxes(footprints, footprints.large);
    for (const std::uint32_t lane : eachBit(shown)) draw(entryAt(leaf.number, lane), footprints[lane]);
  }

  void draw(Entry slot, const Footprint& footprint) {
    const Leaves& leaves = store_.leaves();
    const LocalBox box = leaves.withType([&]<class AnyBox>(std::type_identity<AnyBox>) {
      return localBox(canvas_.screen().frustum, leaves.read<AnyBox>(slot));
    });
    if (canvas_.draw(box, footprint) && drawn_ != nullptr) drawn_->push_back(store_.idAt(slot));
  }

  Canvas& canvas_;
  const BoxStore& store_;
  const Projector projector_;
  const FloatFrustum frustum_;
  const std::uint32_t layers_;
  std::vector<std::uint32_t>* const drawn_;
};

class HiddenVeto final : public Veto {
 public:
  HiddenVeto(const Canvas& canvas, const BoxStore& store) : canvas_(canvas), projector_(canvas, store) {}

  [[nodiscard]] unsigned hiddenLanes(Packet packet, unsigned lanes) const override {
    Footprints footprints;
    projector_.project(packet, lanes, footprints);
    return packet.height == 0 ? canvas_.hiddenBoxes(footprints, lanes)
                              : canvas_.hiddenNodes(footprints, lanes);
  }

 private:
  const Canvas& canvas_;
  const Projector projector_;
};

void drawSolidsOf(Canvas& canvas, const BoxSet& set, std::uint32_t layers,
                  std::vector<std::uint32_t>* drawn) {
  if (canvas.screen().usable) OccluderSearch(canvas, internalData(set), layers, drawn).run();
}

}  // namespace
}  // namespace cull::detail

namespace cull {

void OcclusionBuffer::drawSolids(const BoxSet& set, std::uint32_t layers) {
  detail::drawSolidsOf(*canvas_, set, layers, nullptr);
}

void inspect::drawSolids(OcclusionBuffer& buffer, const BoxSet& set, std::uint32_t layers,
                         std::vector<std::uint32_t>& drawn) {
  detail::drawSolidsOf(internalData(buffer), set, layers, &drawn);
}

std::size_t OcclusionBuffer::cull(const BoxSet& set, std::span<std::uint32_t> ids,
                                  const Options& options) const {
  if (canvas_->blank()) return set.cull(canvas_->frustum(), ids, options);
  if (ids.size() < set.size()) detail::refuse<std::length_error>("cull: `ids` needs room for every box");
  const detail::HiddenVeto veto(*canvas_, internalData(set));
  return detail::walk(internalData(set), detail::Query(canvas_->frustum(), options), ids, {}, &veto);
}

std::size_t cullWithOcclusion(const BoxSet& set, const Frustum& frustum, std::uint32_t solid_layers,
                              OcclusionBuffer& buffer, std::span<std::uint32_t> ids, const Options& options,
                              const OcclusionOptions& occlusion) {
  buffer.reset(frustum, occlusion);
  buffer.drawSolids(set, solid_layers);
  return buffer.cull(set, ids, options);
}

}  // namespace cull
