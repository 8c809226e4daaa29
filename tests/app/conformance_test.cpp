#include <gtest/gtest.h>

#include <set>

#include "app/command_line.hpp"
#include "cull/inspect/algorithms.hpp"
#include "support/scratch_files.hpp"

namespace app_test {
namespace {

// `expected` is a row of box, exact, six_planes, hoff_1996.
std::set<std::string> allowedVerdicts(cull::Algorithm algorithm, const std::vector<std::string>& expected) {
  switch (algorithm) {
    case cull::Algorithm::None: return {"intersecting"};
    case cull::Algorithm::TwoWay: return {expected[1], expected[2]};
    case cull::Algorithm::Hoff1996:
      return expected[3].empty() ? std::set<std::string>{"outside", "intersecting"} : std::set{expected[3]};
    default: break;
  }
  switch (cull::inspect::infoOf(algorithm).accuracy) {
    case cull::inspect::Accuracy::Exact: return {expected[1]};
    case cull::inspect::Accuracy::Loose: return {expected[1], "intersecting"};
    default: return {expected[2]};
  }
}

class Conformance : public testing::TestWithParam<std::vector<std::string>> {};

TEST_P(Conformance, EveryAlgorithmGivesTheExpectedVerdicts) {
  std::size_t boxes = 0;
  for (const auto& entry : std::filesystem::directory_iterator(CULLSCOPE_TEST_DATA "/conformance")) {
    if (entry.path().extension() != ".json") continue;
    const auto expected =
        rowsOf(support::bytesOf(std::filesystem::path(entry).replace_extension(".expected.csv")));
    boxes += expected.size() - 1;
    for (const cull::inspect::AlgorithmInfo& info : cull::inspect::kAlgorithms) {
      std::vector<std::string> words = {"classify", entry.path(), "--algorithm", std::string(info.name),
                                        "--format", "csv"};
      words.insert(words.end(), GetParam().begin(), GetParam().end());
      const auto rows = rowsOf(cullscope(words).out);
      ASSERT_EQ(rows.size(), expected.size()) << entry.path();
      for (std::size_t i = 1; i < rows.size(); ++i) {
        EXPECT_TRUE(rows[i][0] == expected[i][0] &&
                    allowedVerdicts(info.algorithm, expected[i]).contains(rows[i][1]))
            << entry.path().stem() << ", " << info.name << ": box " << rows[i][0] << " is " << rows[i][1];
      }
    }
  }
  EXPECT_GT(boxes, 2000U);
}

INSTANTIATE_TEST_SUITE_P(Options, Conformance,
                         testing::ValuesIn(std::vector<std::vector<std::string>>{
                             {},
                             {"--structure", "flat"},
                             {"--structure", "flat", "--no-simd"},
                             {"--no-masking", "--plane-order", "far,top"},
                             {"--masking", "--coherency", "--octant"}}));

}  // namespace
}  // namespace app_test
