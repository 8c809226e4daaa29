// How often the audit is right, on simulated engines. The disabled test gives the figures in docs/audit.md.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <ctime>
#include <iostream>

#include "tools/audit/audit.hpp"
#include "tools/simulated_bugs.hpp"

namespace simulated {
namespace {

struct Tally {
  int frames = 0;  // In which the bug changes a verdict.
  int right = 0;
  int sure = 0;
  int sure_and_wrong = 0;
  int traceless = 0;  // Frames in which it changes none, and so cannot be found.
  int traceless_cleared = 0;
  int angles = 0;
  int angles_within_a_degree = 0;
  double longest_seconds = 0;

  void add(const Tally& other) {
    for (int Tally::*count :
         {&Tally::frames, &Tally::right, &Tally::sure, &Tally::sure_and_wrong, &Tally::traceless,
          &Tally::traceless_cleared, &Tally::angles, &Tally::angles_within_a_degree})
      this->*count += other.*count;
    longest_seconds = std::max(longest_seconds, other.longest_seconds);
  }

  [[nodiscard]] std::string row(std::string_view name) const {
    return fmt::format("{:<42}{:>7}{:>7}{:>7}{:>11}{:>8}/{:<4}{:>6}/{:<4}{:>7.2f}\n", name, frames, right,
                       sure, sure_and_wrong, angles_within_a_degree, angles, traceless_cleared, traceless,
                       longest_seconds);
  }
};

// Of a turn about the vertical, and of the angle across: boxes on the ground say little of the others.
double angleError(const Rig& truth, const cull::Camera& fitted) {
  const auto heading = [&](const vec3& forward) { return glm::normalize(glm::cross(forward, truth.up)); };
  const auto across = [](double fov, double aspect) {
    return 2 * std::atan(aspect * std::abs(std::tan(fov / 2)));
  };
  const float turn = glm::distance(heading(truth.forward), heading(fitted.target - fitted.eye));
  const double width = across(truth.fov, truth.aspect) - across(glm::radians(fitted.fov_y), fitted.aspect);
  return glm::degrees(std::max<double>(turn, std::abs(width)));
}

Tally tryBug(const Bug& bug, int boxes, Random random) {
  const World world(random, boxes);
  Engine engine = {.rig = world.rig, .kind = static_cast<Engine::Kind>(random.below(3))};
  bug.plant(engine, world, random);
  const std::vector<std::uint32_t> kept = engine.cull(world, random);
  const scene::Scene scene = world.toScene();
  const std::clock_t start = std::clock();
  const tools::Audit audit = tools::audit(scene, scene.cameras[0], kept);
  Tally tally = {.longest_seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC};
  const bool right = audit.stage == bug.stage;
  if (bug.stage != Stage::None && kept == Engine{.rig = world.rig, .kind = engine.kind}.cull(world, random)) {
    tally.traceless = 1;
    tally.traceless_cleared = audit.sure ? 1 : 0;
    return tally;
  }
  tally.frames = 1;
  tally.right = right ? 1 : 0;
  tally.sure = audit.sure ? 1 : 0;
  tally.sure_and_wrong = audit.sure && !right ? 1 : 0;
  if (engine.rig.forward != world.rig.forward || engine.rig.fov != world.rig.fov ||
      engine.rig.aspect != world.rig.aspect) {
    tally.angles = 1;
    tally.angles_within_a_degree =
        audit.fitted_camera && angleError(engine.rig, audit.fitted_camera->nearestLens()) <= 1;
  }
  return tally;
}

Tally tryBugs(const std::vector<Bug>& bugs, int boxes, int each, const Random& random,
              std::ostream* rows = nullptr) {
  Tally all;
  for (const Bug& bug : bugs) {
    Tally tally;
    for (int trial = 0; trial < each; ++trial)
      tally.add(tryBug(bug, boxes, random.at(boxes, trial).at(std::ssize(bugs), &bug - bugs.data())));
    if (rows) *rows << tally.row(fmt::format("  {}", bug.name));
    all.add(tally);
  }
  return all;
}

TEST(AuditRates, PlacesReportedBugs) {
  const Tally tally = tryBugs(kReportedBugs, 1000, 1, Random(1));
  EXPECT_GE(tally.frames, 15);
  EXPECT_GE(tally.right, tally.frames - 1);
  EXPECT_GE(tally.sure, tally.frames * 2 / 3);
  EXPECT_EQ(tally.sure_and_wrong, 0);
  EXPECT_GE(tally.angles_within_a_degree, 4);
}

TEST(AuditRates, PlacesBugsThatItHasNoNameFor) {
  const Tally tally = tryBugs(kUnnamedBugs, 1000, 1, Random(1));
  EXPECT_GE(tally.frames, 10);
  EXPECT_GE(tally.right, tally.frames - 2);
  EXPECT_EQ(tally.sure_and_wrong, 0);
}

TEST(AuditRates, ClearsSoundEngines) {
  const Tally tally = tryBugs(kSoundEngines, 300, 3, Random(1));
  EXPECT_EQ(tally.right, tally.frames);
}

TEST(AuditRates, IsSeldomSureAndWrongOfTwelveBoxes) {
  Tally tally = tryBugs(kReportedBugs, 12, 4, Random(1));
  tally.add(tryBugs(kUnnamedBugs, 12, 4, Random(1)));
  EXPECT_GE(tally.frames, 40);
  EXPECT_LE(50 * tally.sure_and_wrong, tally.frames);
}

// AUDIT_SEED chooses the worlds, and AUDIT_FRAMES how many each bug gets at each size.
TEST(AuditRates, DISABLED_Measure) {
  const auto setting = [](const char* name, int usual) {
    const char* text = std::getenv(name);
    return text ? std::stoi(text) : usual;
  };
  const Random random(setting("AUDIT_SEED", 0));
  for (const int boxes : {12, 50, 200, 2000}) {
    if (setting("AUDIT_BOXES", boxes) != boxes) continue;
    std::cout << fmt::format("\n{:<42} frames  right   sure sure+wrong  angle to 1°  traceless  slowest\n",
                             fmt::format("{} boxes", boxes));
    Tally all;
    for (const auto& [name, bugs] :
         {std::pair("reported", &kReportedBugs), {"unnamed", &kUnnamedBugs}, {"sound", &kSoundEngines}}) {
      const Tally tally = tryBugs(*bugs, boxes, setting("AUDIT_FRAMES", 20), random, &std::cout);
      std::cout << tally.row(name) << std::flush;
      if (boxes == 2000) {
        EXPECT_GE(10 * tally.right, 9 * tally.frames) << name;
      }
      all.add(tally);
    }
    EXPECT_LE(50 * all.sure_and_wrong, all.frames) << boxes;
  }
}

}  // namespace
}  // namespace simulated
