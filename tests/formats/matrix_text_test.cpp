#include "formats/matrix/matrix_text.hpp"

#include <fmt/format.h>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "support/mutation.hpp"
#include "support/scratch_files.hpp"

namespace formats {
namespace {

using cull::Depth;
using support::BadInput;
using support::refusalOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::array<double, 16> kPasted = {1.5, 0, 0, 0, 0, 2, 0, 0, 0.25, -1e-5, -1.02, -1, 7, -8, -0.2, 0};

// Each number through `pattern`, where {0} is its value, {1} its column and {2} its row.
std::string eachNumberAs(std::string_view pattern) {
  std::string text;
  for (int k = 0; k < 16; ++k) text += fmt::format(fmt::runtime(pattern), kPasted[k], k / 4, k % 4);
  return text;
}

std::vector<std::string> pastesOfOneMatrix() {
  return {
      "1.5,0,0,0,0,2,0,0,.25,-1e-5,-1.02,-1,7,-8,-.2,0",
      "mat4x4((1.5, 0, 0, 0), (0, 2, 0, 0), (0.25, -1E-05, -1.02, -1), (7, -8, -0.2, 0))",
      "float m[16] = {1.5f,0.f,0,0, // 0\n0,+2.F,0,0, /* 1 */ .25f,-1e-5f,\u22121.02,-1, 7,-8,-0.2f,0};",
      "2024-01-31 12:30:05.123 INF camera - 4x4 at 0x7ffe10: " + eachNumberAs("{0}\t"),
      "$1 = " + eachNumberAs("{{x = {0}, r = {0}, s = {0}}}, "),
      eachNumberAs("[{1}][{2}]\t{0:f}\tfloat\r\n"),
      eachNumberAs("M{1}{2}:{0} "),
      eachNumberAs("{1}: {0}; "),
      "1,5 0 0 0; 0 2,0 0 0; 0,25 -1,0E-05 -1,02 -1; 7 -8 -0,2 0",
  };
}

TEST(MatrixText, ReadsWhatDebuggersAndLogsPrint) {
  for (const std::string& text : pastesOfOneMatrix())
    EXPECT_EQ(parseMatrix(text, "paste"), glm::make_mat4(kPasted.data())) << text;
}

TEST(MatrixText, RefusesWhatIsNotSixteenFiniteNumbers) {
  const std::string fifteen = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 ";
  const std::vector<BadInput> inputs = {
      {"", "paste: .*has 0"},
      {fifteen, "has 15"},
      {fifteen + "1 1", "has 17"},
      {eachNumberAs("1,0,"), "has 32"},
      {fifteen + "-nan(ind)", "not a finite"},
      {fifteen + "inf", "not a finite"},
      {fifteen + "1.#INF", "not a finite"},
      {fifteen + "1e999", "not a finite"},
      {fifteen + "- 1", "minus sign"},
      {fifteen.substr(2) + "16/9", "not a plain number"},
      {std::string(100'000, '1'), "limit"},
  };
  for (const BadInput& input : inputs)
    EXPECT_THAT(refusalOf([&] { parseMatrix(input.text, "paste"); }), ContainsRegex(input.message));
}

TEST(MatrixText, MutatedTextIsRefusedOrGivesFiniteNumbers) {
  std::mt19937 random(7);
  const std::vector<std::string> seeds = pastesOfOneMatrix();
  int accepted = 0;
  for (std::size_t trial = 0; trial < 10'000; ++trial) {
    const std::string text = support::mutated(seeds[trial % seeds.size()], random);
    glm::dmat4 matrix(0);
    if (refusalOf([&] { matrix = parseMatrix(text, "paste"); }) != "accepted") continue;
    ++accepted;
    for (int k = 0; k < 16; ++k) ASSERT_TRUE(std::isfinite(matrix[k / 4][k % 4])) << text;
    ASSERT_LE(diagnoseMatrix({matrix, Depth::OpenGL}).size(), 2U) << text;
  }
  EXPECT_GT(accepted, 1000);
}

// From the origin, and from an ordinary place.
template <class T>
std::array<glm::mat<4, 4, T>, 2> seenThrough(const glm::mat<4, 4, T>& projection) {
  using Vector = glm::vec<3, T>;
  return {projection, projection * glm::lookAtRH(Vector(3, 2, 5), Vector(-4, 1, -9), Vector(0, 1, 0))};
}

TEST(MatrixDiagnosis, TellsSoundMatricesFromTransposedOnes) {
  const std::vector<scene::ClipMatrix> projections = {
      {glm::perspectiveRH_NO(1.0, 1.5, 0.1, 1000.0), Depth::OpenGL},
      {glm::perspectiveLH_ZO(1.0, 1.5, 0.3, 500.0), Depth::ZeroToOne},
      {glm::perspectiveRH_ZO(1.0, 1.5, 1e7, 0.1), Depth::Reversed},
      {glm::frustumRH_NO(-0.1, 0.3, -0.1, 0.1, 0.25, 90.0), Depth::OpenGL},
      {glm::orthoRH_NO(-9.0, 9.0, -5.0, 5.0, 1.0, 50.0), Depth::OpenGL},
  };
  for (const scene::ClipMatrix& projection : projections) {
    for (const glm::dmat4& matrix : seenThrough(projection.view_projection)) {
      EXPECT_THAT(diagnoseMatrix({matrix, projection.depth}), ElementsAre());
      EXPECT_THAT(diagnoseMatrix({glm::mat4(matrix), projection.depth}), ElementsAre());
      EXPECT_THAT(diagnoseMatrix({glm::transpose(matrix), projection.depth}),
                  ElementsAre(HasSubstr("transposed")));
    }
  }
}

TEST(MatrixDiagnosis, NamesTheDepthConventionThatFits) {
  for (const glm::mat4& matrix : seenThrough(glm::perspectiveRH_NO(1.0F, 1.5F, 0.1F, 100.0F))) {
    EXPECT_THAT(diagnoseMatrix({matrix, Depth::ZeroToOne}), ElementsAre(HasSubstr("Try \"opengl\"")));
    EXPECT_THAT(diagnoseMatrix({matrix, Depth::Reversed}), ElementsAre(HasSubstr("Try \"opengl\" or")));
  }
  for (const glm::mat4& matrix : seenThrough(glm::perspectiveRH_ZO(1.0F, 1.5F, 0.3F, 1000.0F))) {
    EXPECT_THAT(diagnoseMatrix({matrix, Depth::OpenGL}), ElementsAre(HasSubstr("Try \"zero-to-one\"")));
  }
  for (const glm::mat4& matrix : seenThrough(glm::perspectiveRH_ZO(1.0F, 1.5F, 1000.0F, 0.1F))) {
    EXPECT_THAT(diagnoseMatrix({matrix, Depth::OpenGL}), ElementsAre(HasSubstr("Try \"reversed\"")));
  }
}

TEST(MatrixDiagnosis, SeesAFarPlaneLostToFloats) {
  for (const float far : {1e5F, 1e8F}) {
    for (const glm::mat4& matrix : seenThrough(glm::perspectiveRH_NO(1.0F, 1.5F, 0.01F, far))) {
      EXPECT_THAT(diagnoseMatrix({matrix, Depth::OpenGL}), ElementsAre(HasSubstr("rounding has destroyed")));
    }
    for (const glm::dmat4& matrix : seenThrough(glm::perspectiveRH_NO<double>(1, 1.5, 0.01, far))) {
      EXPECT_THAT(diagnoseMatrix({matrix, Depth::OpenGL}), ElementsAre());
    }
  }
}

}  // namespace
}  // namespace formats
