#include "formats/matrix/matrix_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/gtc/matrix_access.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <optional>
#include <utility>

#include "cull/inspect/frustum_shape.hpp"
#include "formats/matrix/pasted_numbers.hpp"
#include "formats/text/text.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

constexpr PasteShape kMatrixShape = {16, "a matrix has", "Paste one 4x4 matrix"};

// Unity's m03 and e03 are row 0 of column 3. M14 and _14 belong to row vectors, whose rows are our columns.
std::optional<MatrixOrder> orderOfLabels(std::string_view text) {
  const std::string lower = lowerCase(text);
  const auto first = [&](std::initializer_list<std::string_view> labels) {
    std::size_t at = std::string::npos;
    for (const std::string_view label : labels) {
      std::size_t found = lower.find(label);
      while (found != std::string::npos && found > 0 &&
             (isLetter(lower[found - 1]) || isDigit(lower[found - 1])))
        found = lower.find(label, found + 1);
      at = std::min(at, found);
    }
    return at;
  };
  const bool from_zero = first({"m00", "e00"}) != std::string::npos;
  std::size_t rows = from_zero ? first({"m01", "e01"}) : first({"m21", "_21"});
  std::size_t columns = from_zero ? first({"m10", "e10"}) : first({"m12", "_12"});
  if (rows == columns) {
    rows = first({"row"});
    columns = first({"col0", "col ", "col[", "column"});
  }
  if (rows == columns) return std::nullopt;
  return rows < columns ? MatrixOrder::Rows : MatrixOrder::Columns;
}

// Greater for the likelier camera. An affine matrix is an orthographic camera, and seldom one by chance.
std::pair<int, bool> likelihoodOf(const glm::dmat4& matrix, cull::Depth depth) {
  const cull::Frustum frustum = cull::Frustum::fromMatrix(matrix, depth);
  const bool sees = frustum.valid() && !cull::inspect::shapeOf(frustum).empty;
  return {2 * cameraMarks(matrix) + int{sees}, glm::row(matrix, 3) == glm::dvec4(0, 0, 0, 1)};
}

MatrixOrder chooseOrder(std::string_view text, const glm::dmat4& by_columns, cull::Depth depth,
                        std::vector<std::string>& notes) {
  const glm::dmat4 by_rows = glm::transpose(by_columns);
  if (by_rows == by_columns) return MatrixOrder::Columns;
  const auto columns = likelihoodOf(by_columns, depth);
  const auto rows = likelihoodOf(by_rows, depth);
  const MatrixOrder likelier = rows > columns ? MatrixOrder::Rows : MatrixOrder::Columns;
  const std::optional<MatrixOrder> labelled = orderOfLabels(text);
  // Engines label the same numbers in opposite ways, so labels do not hold against a clear camera.
  const bool by_labels = labelled && (labelled == likelier || rows.first == columns.first);
  const MatrixOrder order = by_labels ? *labelled : likelier;
  if (!by_labels && rows == columns) {
    notes.emplace_back(
        "The numbers fit a camera as well by rows as by columns, and are read column by column. "
        "If they are rows, give --matrix-order rows.");
  } else if (order == MatrixOrder::Rows || order != labelled.value_or(order)) {
    notes.push_back(fmt::format("The matrix is read {}, as {}.",
                                order == MatrixOrder::Rows ? "row by row" : "column by column",
                                by_labels ? "its labels say" : "only then is it a camera"));
  }
  return order;
}

}  // namespace

PastedCamera parseMatrix(std::string_view text, const std::string& source, cull::Depth depth,
                         MatrixOrder order) {
  PastedCamera pasted{{glm::make_mat4(pastedNumbers(text, kMatrixShape, source).data()), depth}};
  glm::dmat4& matrix = pasted.matrix.view_projection;
  if (order == MatrixOrder::Auto) order = chooseOrder(text, matrix, depth, pasted.notes);
  if (order == MatrixOrder::Rows) matrix = glm::transpose(matrix);
  for (std::string& doubt : diagnoseMatrix(pasted.matrix)) pasted.notes.push_back(std::move(doubt));
  return pasted;
}

PastedCamera parseMatrixOrPlanes(std::string_view text, const std::string& source, cull::Depth depth) {
  try {
    return parsePlanes(text, source);
  } catch (const scene::InputError&) {
    return parseMatrix(text, source, depth);
  }
}

}  // namespace formats
