#include "formats/matrix/matrix_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <glm/gtc/matrix_access.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "cull/classify.hpp"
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

glm::dmat4 matrixIn(const std::string& text) {
  return parseMatrix(text, "paste", Depth::OpenGL).matrix.view_projection;
}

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
      "Float32Array(16) [" + eachNumberAs("{0}, ") + "buffer: ArrayBuffer(64), byteLength: 64, length: 16]",
      "[2026.03.04-10.11.12:345][ 87]LogTemp: Warning: VP: " + eachNumberAs("{0} "),
      "2024-01-31 12:30:05,123 " + eachNumberAs("{0} "),
      "[3.25] frame 120 " + eachNumberAs("{0} ") + "\n    at draw (main.js:17:5)\n    at tick (main.js:40:3)",
      eachNumberAs("[{1}][{2}]\t{0}\tglm::vec<4,float,0>::value_type\n"),
      ("I/Game (812): a 1.5 0 0 0\nI/Game (812): b 0 2 0 0\n"
       "03-04 10:11:12.345 812 77 I Game : 0.25 -1e-5 -1.02 -1\n"
       "03-04 10:11:12.346 812 77 I Game : 7 -8 -0.2 0"),
      // By rows, as Unity, numpy and Cesium print.
      ("1.5\t0\t0.25\t7\n0\t2\t-1e-5\t-8\n0\t0\t-1.02\t-0.2\n0\t0\t-1\t0\n\n"
       "Cull:Update () (at Assets/Cull.cs:17)"),
      ("array([[ 1.5e+00, 0., 2.5e-01, 7.],\n [0., 2., -1.e-05, -8.],\n [0., 0., -1.02, -0.2],\n"
       " [0., 0., -1., 0.]], dtype=float32)"),
      "row 0 (1.5, 0, 0.25, 7)\nrow 1 (0, 2, -1e-5, -8)\nrow 2 (0, 0, -1.02, -0.2)\nrow 3 (0, 0, -1, 0)",
  };
}

TEST(MatrixText, ReadsWhatDebuggersAndLogsPrint) {
  for (const std::string& text : pastesOfOneMatrix())
    EXPECT_EQ(matrixIn(text), glm::make_mat4(kPasted.data())) << text;
}

TEST(MatrixText, RefusesWhatIsNotSixteenFiniteNumbers) {
  const std::string fifteen = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 ";
  const std::vector<BadInput> inputs = {
      {"", "paste: .*has 0"},
      {fifteen, "has 15"},
      {fifteen + "1 1", "has 17"},
      {"(16) [" + fifteen + "]", "has 15"},
      {"view " + fifteen + "1 projection " + fifteen + "2", "2 runs of 16 numbers"},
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
    EXPECT_THAT(refusalOf([&] { matrixIn(input.text); }), ContainsRegex(input.message));
}

TEST(MatrixText, MutatedTextIsRefusedOrGivesFiniteNumbers) {
  std::mt19937 random(7);
  const std::vector<std::string> seeds = pastesOfOneMatrix();
  int accepted = 0;
  for (std::size_t trial = 0; trial < 10'000; ++trial) {
    const std::string text = support::mutated(seeds[trial % seeds.size()], random);
    glm::dmat4 matrix(0);
    if (refusalOf([&] { matrix = matrixIn(text); }) != "accepted") continue;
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

std::string listed(const glm::dmat4& matrix) {
  return fmt::format("{}", fmt::join(glm::value_ptr(matrix), glm::value_ptr(matrix) + 16, " "));
}

std::vector<glm::dmat4> camerasOfEveryKind() {
  std::vector<glm::dmat4> cameras;
  glm::dmat4 oblique = glm::perspectiveRH_NO(1.0, 1.5, 2.0, 50.0);
  oblique[0][2] = 0.02;
  for (const glm::dmat4& projection :
       {glm::perspectiveRH_NO(1.0, 1.5, 0.1, 1000.0), glm::perspectiveLH_NO(0.02, 0.5, 5.0, 900.0),
        glm::frustumRH_NO(0.1, 0.3, -0.1, 0.1, 0.25, 90.0), glm::infinitePerspective(1.0, 1.5, 0.5),
        glm::orthoRH_NO(-9.0, 9.0, -5.0, 5.0, 0.01, 500.0), oblique}) {
    for (const glm::dmat4& matrix : seenThrough(projection)) cameras.push_back(matrix);
  }
  return cameras;
}

TEST(MatrixText, TakesTheOrderThatGivesACameraAndSaysSo) {
  for (const glm::dmat4& matrix : camerasOfEveryKind()) {
    SCOPED_TRACE(listed(matrix));
    // The transpose of these, seen from the origin, is a camera too.
    if (matrix == glm::transpose(matrix) || (matrix[0][2] != 0 && matrix[0][3] == 0)) continue;
    EXPECT_EQ(matrixIn(listed(matrix)), matrix);
    const std::string rows = listed(glm::transpose(matrix));
    const PastedCamera pasted = parseMatrix(rows, "paste", Depth::OpenGL);
    EXPECT_EQ(pasted.matrix.view_projection, matrix);
    EXPECT_THAT(pasted.notes, testing::Contains(HasSubstr("row by row")));
    EXPECT_EQ(parseMatrix(rows, "paste", Depth::OpenGL, MatrixOrder::Columns).matrix.view_projection,
              glm::transpose(matrix));
    EXPECT_EQ(parseMatrix(rows, "paste", Depth::OpenGL, MatrixOrder::Rows).matrix.view_projection, matrix);
  }
}

TEST(MatrixText, LabelsDecideWhereBothOrdersAreCameras) {
  // A turned orthographic view about the origin.
  const std::string rest = " 0 0 -0.6 0.8 0 0 0 0 1 0 0 0 0 1";
  const PastedCamera bare = parseMatrix("0.8 0.6" + rest, "paste", Depth::OpenGL);
  EXPECT_THAT(bare.notes, ElementsAre(HasSubstr("as well by rows as by columns")));
  EXPECT_EQ(bare.matrix.view_projection[0][1], 0.6);
  EXPECT_EQ(matrixIn("m00=0.8 m01=0.6" + rest)[1][0], 0.6);
  EXPECT_EQ(matrixIn("m00=0.8 m10=0.6" + rest)[0][1], 0.6);
  EXPECT_EQ(matrixIn("M11:0.8 M12:0.6" + rest)[0][1], 0.6);
  EXPECT_EQ(matrixIn("row0 0.8 0.6" + rest)[1][0], 0.6);
}

// Points that are clear of every plane must be on the same side of the pasted camera.
void expectSameVolume(const std::vector<glm::dvec4>& planes, const glm::dmat4& matrix,
                      const scene::ClipMatrix& pasted, std::mt19937& random) {
  std::uniform_real_distribution<double> ndc(-1.3, 1.3);
  const cull::Frustum frustum = cull::Frustum::fromMatrix(pasted.view_projection, pasted.depth);
  int inside = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const glm::dvec3 place(ndc(random), ndc(random), ndc(random));
    if (glm::any(glm::lessThan(glm::abs(glm::abs(place) - 1.0), glm::dvec3(0.01)))) continue;
    const glm::dvec4 clip = glm::inverse(matrix) * glm::dvec4(place, 1);
    const glm::dvec4 point = clip / clip.w;
    const bool within =
        std::ranges::all_of(planes, [&](const glm::dvec4& plane) { return glm::dot(plane, point) > 0; });
    inside += int{within};
    ASSERT_EQ(cull::classify(frustum, cull::DAabb{point, point}) != cull::Verdict::Outside, within);
  }
  EXPECT_GT(inside, 50);
}

TEST(PlanesText, GiveTheirOwnVolumeInAnyOrderSignAndScale) {
  std::mt19937 random(3);
  for (const glm::dmat4& matrix : camerasOfEveryKind()) {
    std::vector<glm::dvec4> planes(6);
    for (int k = 0; k < 6; ++k)
      planes[k] = glm::row(matrix, 3) + (k % 2 == 0 ? 1.0 : -1.0) * glm::row(matrix, k / 2);
    std::ranges::shuffle(planes, random);
    std::string text;
    for (const glm::dvec4& plane : planes) {
      const glm::dvec4 scaled = plane * (random() % 2 == 0 ? -3.0 : 0.5);
      text += fmt::format("({:.7g}, {:.7g}, {:.7g}, {:.7g})\n", scaled.x, scaled.y, scaled.z, scaled.w);
    }
    SCOPED_TRACE(text);
    const PastedCamera pasted = parsePlanes(text, "paste");
    EXPECT_THAT(pasted.notes, ElementsAre());
    expectSameVolume(planes, matrix, pasted.matrix, random);
  }
}

TEST(PlanesText, ReadsEnginesOwnFormsAndRefusesWhatIsNoFrustum) {
  const auto lens_of = [](const std::string& text) {
    return scene::Camera{.matrix = parsePlanes(text, "paste").matrix}.nearestLens();
  };
  for (const char* text : {"(normal:(0.71, 0.00, -0.71), distance:4.97)\n(normal:(-0.71, 0.00, -0.71), "
                           "distance:9.23)\n(normal:(0.00, 0.71, -0.71), distance:5.68)\n"
                           "(normal:(0.00, -0.71, -0.71), distance:8.52)\n(normal:(0.00, 0.00, -1.00), "
                           "distance:9.00)\n(normal:(0.00, 0.00, 1.00), distance:90.00)",
                           "[[N: (0, 0, 1), D: 9], [N: (0, 0, -1), D: 90], [N: (-1, 0, 1), D: 7], [N: (0, 1, "
                           "1), D: 12], [N: (1, 0, 1), D: 13], [N: (0, -1, 1), D: 8]]"}) {
    const cull::Camera lens = lens_of(text);
    EXPECT_LT(glm::distance(lens.eye, glm::dvec3(3, 2, 10)), 1e-6) << text;
    EXPECT_LT(glm::distance(lens.up, glm::dvec3(0, 1, 0)), 1e-6) << text;
    EXPECT_NEAR(lens.z_far, 100, 1e-6);
  }
  EXPECT_THAT(refusalOf([&] { lens_of("1 0 0 1  1 0 0 2  1 0 0 3  0 1 0 1  0 0 1 1  0 0 0 0"); }),
              HasSubstr("do not bound"));
  EXPECT_THAT(refusalOf([&] { lens_of("1 0 0 1"); }), HasSubstr("24 numbers, and the text has 4"));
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
