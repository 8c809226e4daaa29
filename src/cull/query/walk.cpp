#include "cull/query/walk.hpp"

#include "cull/algorithms/any_box.hpp"
#include "cull/algorithms/node_test.hpp"
#include "cull/query/kernels.hpp"
#include "cull/query/results.hpp"
#include "cull/query/scalar_tests.hpp"

namespace cull::detail {
namespace {

template <class Observer>
Outcome testSlot(const Leaves& leaves, const Query& query, Entry slot, Ask ask, Observer& observer) {
  return leaves.withType([&]<class AnyBox>(std::type_identity<AnyBox>) {
    return testBox(query, leaves.read<AnyBox>(slot), ask, observer);
  });
}

template <class AnyBox>
CULL_NOINLINE void toLocal(const Leaves& leaves, const FrustumData& frustum, std::uint32_t leaf,
                           LocalPacket& CULL_RESTRICT to) {
  const Rows rows = leaves.rows(leaf);
  const double* originals = kIsDouble<AnyBox> ? leaves.original(entryAt(leaf, 0)) : nullptr;
  LocalPacket::Row aligned;
  for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
    const auto number = [&](int row) {
      if constexpr (kIsDouble<AnyBox>)
        return originals[lane * kRowsOf<AnyBox> + row];
      else
        return double{rows[row][lane]};
    };
    LocalBox box;
    if constexpr (kIsAligned<AnyBox>) {
      setAligned(box, frustum, number);
    } else {
      setTurned(box, frustum, number);
      aligned[lane] = box.aligned ? 1 : 0;
    }
    to.set(lane, box, kIsAligned<AnyBox>);
  }
  to.aligned = kAllLanes;
  for (std::uint32_t lane = 0; lane < kLanes && !kIsAligned<AnyBox>; ++lane)
    to.aligned ^= aligned[lane] == 0 ? laneBit(lane) : 0;
}

class Walk {
 public:
  Walk(const BoxStore& store, const Query& query, std::span<std::uint32_t> ids, const Probe& probe,
       const Veto* veto)
      : store_(store),
        tree_(store.tree()),
        leaves_(store.leaves()),
        query_(query),
        floats_(query, leaves_.origin()),
        by_layer_(store.mayLeaveOut(query.options.layers)),
        veto_(veto),
        tests_(store, query.options, probe.work),
        results_(store, ids, query.options.counters, probe) {}

  std::size_t run() {
    if (query_.options.algorithm == Algorithm::None) return keepEverything();
    if (tree_ != nullptr) {
      visit(tree_->root(), kAllPlanes);
    } else {
      for (std::uint32_t leaf = 0; leaf < leaves_.count(); ++leaf) visitLeaf(leaf, kAllPlanes);
    }
    results_.emptyBoxes(store_.ids().live() - store_.slotted());
    return results_.kept();
  }

 private:
  // Empty boxes too, which are in no slot. So this goes by id.
  std::size_t keepEverything() {
    for (std::uint32_t id = 0; id < store_.size(); ++id) {
      if (!store_.ids().inUse(id)) continue;
      if ((store_.layersOf(id) & query_.options.layers) == 0) {
        results_.inOtherLayers(1);
      } else if (vetoes(id)) {
        results_.occluded(1);
      } else if (!results_.detailed()) {
        results_.keep(id);
      } else {
        const Entry slot = store_.slotOf(id);
        const bool irregular = slot != kNone && hasLane(leaves_.info(slot / kLanes).irregular, slot % kLanes);
        results_.box(slot, id, irregular ? outcomeOf(slot, kAllPlanes) : Outcome{});
      }
    }
    return results_.kept();
  }

  [[nodiscard]] bool vetoes(std::uint32_t id) const {
    const Entry slot = veto_ != nullptr ? store_.slotOf(id) : kNone;
    return slot != kNone && veto_->hiddenLanes({0, slot / kLanes}, laneBit(slot % kLanes)) != 0;
  }

  [[nodiscard]] std::size_t boxesAt(Packet packet, std::uint32_t lane) const {
    return packet.height == 0 ? 1 : tree_->totalUnder(tree_->child(packet, lane));
  }

  // The lanes of a packet that are in the query's layers, and not hidden. The rest are settled here.
  unsigned wantedLanes(Packet packet) {
    const unsigned lanes = lanesInLayers(packet);
    if (veto_ == nullptr) return lanes;
    const unsigned hidden = veto_->hiddenLanes(packet, lanes);
    if (results_.detailed()) {
      for (const std::uint32_t lane : eachBit(hidden)) results_.occluded(boxesAt(packet, lane));
    }
    return lanes & ~hidden;
  }

  unsigned lanesInLayers(Packet packet) {
    const Packets& packets = packet.height == 0 ? leaves_ : tree_->branches();
    const unsigned used = packets.info(packet.number).used();
    if (!by_layer_) return used;
    unsigned wanted = 0;
    for (const std::uint32_t lane : eachBit(used)) {
      const std::uint32_t layers =
          packets.layered() ? packets.layers().at(entryAt(packet.number, lane)) : kDefaultLayers;
      if ((layers & query_.options.layers) != 0) {
        wanted |= laneBit(lane);
      } else {
        results_.inOtherLayers(boxesAt(packet, lane));
      }
    }
    return wanted;
  }

  void visit(Packet packet, PlaneMask planes) {
    if (packet.height == 0) return visitLeaf(packet.number, planes);
    const PacketInfo& info = tree_->info(packet);
    const unsigned lanes = wantedLanes(packet);
    const auto numberOf = [&](std::uint32_t lane) {
      return BoxStore::firstNodeIn(packet.number) + countBits(info.used() & firstLanes(lane));
    };
    Outcomes outcomes;
    outcomes.fill({.straddled = planes});
    if (query_.options.simd) {
      filterOutcomes(floats_, query_.options, {tree_->branches(), packet}, lanes & info.regular, planes,
                     outcomes);
    } else {
      for (const std::uint32_t lane : eachBit(lanes & info.regular)) {
        const LocalBox node = localNode(tree_->boundsAt(entryAt(packet.number, lane)));
        if (!node.regular()) continue;
        outcomes[lane] = tests_.node(numberOf(lane), planes, [&](Ask ask, auto& observer) {
          return testNode(query_, node, ask, observer);
        });
      }
    }
    for (const std::uint32_t lane : eachBit(lanes)) {
      const Outcome& outcome = outcomes[lane];
      const Packet child = tree_->child(packet, lane);
      if (results_.detailed()) results_.node(numberOf(lane), outcome, tree_->totalUnder(child));
      if (outcome.verdict == Verdict::Inside) keepAllUnder(child);
      if (outcome.verdict == Verdict::Intersecting)
        visit(child, query_.options.masking ? outcome.straddled : kAllPlanes);
    }
  }

  // Moving to the world and then to the camera rounds by a share of the origin.
  [[nodiscard]] LocalBox localNode(const Aabb& bounds) const {
    const glm::dvec3& origin = leaves_.origin();
    LocalBox node =
        localBox(query_.frustum, DAabb{origin + glm::dvec3(bounds.min), origin + glm::dvec3(bounds.max)});
    node.margin += kMargin * norm1(origin);
    return node;
  }

  void keepAllUnder(Packet packet) {
    if (!by_layer_ && veto_ == nullptr && !results_.wantsIds())
      return results_.inside(tree_->totalUnder(packet));
    const unsigned lanes = wantedLanes(packet);
    if (packet.height > 0) {
      for (const std::uint32_t lane : eachBit(lanes)) keepAllUnder(tree_->child(packet, lane));
      return;
    }
    const LaneNumbers& ids = *leaves_.links()[packet.number];
    if (lanes == kAllLanes) return results_.inside(ids);
    LaneNumbers wanted;
    std::size_t count = 0;
    for (const std::uint32_t lane : eachBit(lanes)) wanted[count++] = ids[lane];
    results_.inside(std::span(wanted).first(count));
  }

  void visitLeaf(std::uint32_t leaf, PlaneMask planes) {
    const unsigned lanes = wantedLanes({0, leaf});
    const unsigned regular = lanes & leaves_.info(leaf).regular;
    const Entry first = entryAt(leaf, 0);
    const auto idOf = [&](std::uint32_t lane) {
      return tree_ != nullptr ? leaves_.links().at(first + lane) : first + lane;
    };
    if (!results_.detailed()) {
      for (const std::uint32_t lane : eachBit(keptLanes(leaf, lanes, planes))) results_.keep(idOf(lane));
      return;
    }
    Outcomes outcomes;
    const unsigned sure = query_.options.simd ? filterOutcomes(floats_, query_.options, {leaves_, {0, leaf}},
                                                               regular, planes, outcomes)
                                              : 0;
    for (const std::uint32_t lane : eachBit(lanes))
      results_.box(first + lane, idOf(lane),
                   hasLane(sure, lane) ? outcomes[lane] : outcomeOf(first + lane, planes));
  }

  [[nodiscard]] unsigned keptLanes(std::uint32_t leaf, unsigned lanes, PlaneMask planes) const {
    const PacketInfo& info = leaves_.info(leaf);
    BoxLanes result{.unsure = lanes & info.regular};
    if (query_.options.simd) {
      result = filterBoxes(floats_, {leaves_, {0, leaf}}, result.unsure, planes);
    } else if (floats_.in_reach) {
      LocalPacket boxes;
      leaves_.withType([&]<class AnyBox>(std::type_identity<AnyBox>) {
        toLocal<AnyBox>(leaves_, query_.frustum, leaf, boxes);
      });
      result = {methodOf(query_.options.algorithm)
                    .kept_of(query_, boxes, result.unsure, planes, tests_.hintsFrom(entryAt(leaf, 0)))};
    }
    const unsigned rest = result.unsure | (lanes & info.irregular);
    return result.kept | (rest != 0 ? keptOneByOne(leaves_, query_, leaf, rest, planes) : 0);
  }

  [[nodiscard]] Outcome outcomeOf(Entry slot, PlaneMask planes) const {
    return tests_.box(slot, planes, [&](Ask ask, auto& observer) {
      return testSlot(leaves_, query_, slot, ask, observer);
    });
  }

  const BoxStore& store_;
  const BoxTree* const tree_;
  const Leaves& leaves_;
  const Query& query_;
  const FloatFrustum floats_;
  const bool by_layer_;
  const Veto* const veto_;
  const ScalarTests tests_;
  Results results_;
};

}  // namespace

std::size_t walk(const BoxStore& store, const Query& query, std::span<std::uint32_t> ids, const Probe& probe,
                 const Veto* veto) {
  return Walk(store, query, ids, probe, veto).run();
}

unsigned keptOneByOne(const Leaves& leaves, const Query& query, std::uint32_t leaf, unsigned lanes,
                      PlaneMask planes) {
  unsigned kept = 0;
  for (const std::uint32_t lane : eachBit(lanes)) {
    NoObserver observer;
    if (testSlot(leaves, query, entryAt(leaf, lane), {planes}, observer).verdict != Verdict::Outside)
      kept |= laneBit(lane);
  }
  return kept;
}

}  // namespace cull::detail
