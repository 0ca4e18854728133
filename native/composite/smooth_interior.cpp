#include "composite/smooth_interior.hpp"

#include "composite/cut_cell.hpp"

namespace fissura {
namespace {

/// A part that is smaller than this share of its voxel is only rounding.
constexpr double kLeastPart = 1e-9;

/// Four points of a tetrahedron: each has this weight on three vertices, and this share of the volume.
struct Orbit {
  double far, share;
};
/// Rules that integrate the slopes of the shape functions exactly, and those of the kinks at a flat
/// interface.
const std::vector<Orbit> kQuadratic{{0.1381966011250105, 0.25}};
const std::vector<Orbit> kCubic{{0.3281633025163817, 0.1362178425370874},
                                {0.1080472498984286, 0.1137821574629126}};

/// A point of one of the voxel's tetrahedra, with the values and the slopes of two kinds of shape function.
struct Shapes {
  std::array<int, 4> corners;
  Eigen::Vector4d hats;
  Eigen::Matrix<double, 3, 4> hatSlopes;
  CutCell::OnCorners trilinear;
  Eigen::Matrix<double, 3, 8> trilinearSlopes;

  /// The value and the slope of what the hats make of the corners' values.
  [[nodiscard]] Eigen::Vector4d byHats(const CutCell::OnCorners& values) const {
    const Eigen::Vector4d own = values(corners);
    return (Eigen::Vector4d() << hats.dot(own), hatSlopes * own).finished();
  }
  [[nodiscard]] Eigen::Vector4d trilinearly(const CutCell::OnCorners& values) const {
    return (Eigen::Vector4d() << trilinear.dot(values), trilinearSlopes * values).finished();
  }
  /// A value and its slope, times the hat of a corner.
  [[nodiscard]] Eigen::Vector4d timesHat(int i, Eigen::Vector4d function) const {
    function.tail<3>() = hats[i] * function.tail<3>() + function[0] * hatSlopes.col(i);
    function[0] *= hats[i];
    return function;
  }
};

Shapes shapesAt(const std::array<int, 4>& corners, const Eigen::Vector4d& hats, const Point& spacing) {
  Shapes shapes{corners, hats, Eigen::Matrix<double, 3, 4>::Zero(), CutCell::OnCorners::Ones(),
                decltype(Shapes::trilinearSlopes)::Zero()};
  Point at = Point::Zero();
  for (int i = 0; i < 4; ++i) at += hats[i] * pointOf(cornerOffset(corners[i]));
  for (int i = 0; i < 3; ++i) {
    // The edges of the tetrahedron's walk are at right angles.
    const Point step =
        pointOf(cornerOffset(corners[i + 1]) - cornerOffset(corners[i])).cwiseQuotient(spacing);
    shapes.hatSlopes.col(i) -= step;
    shapes.hatSlopes.col(i + 1) += step;
    for (int c = 0; c < 8; ++c) shapes.trilinear[c] *= cornerOffset(c)[i] == 1 ? at[i] : 1 - at[i];
  }
  shapes.trilinearSlopes = spacing.cwiseInverse().asDiagonal() * trilinearSlopes(at);
  return shapes;
}

/// The ridge, within one claim. At a flat interface it is the trilinear interpolant of the highest level,
/// less that level. The hats carry it across a curved one without a jump.
Eigen::Vector4d ridgeAt(const Shapes& shapes, const CutCell& cut, const CutCell::Claim& claim) {
  Eigen::Vector4d ridge = shapes.byHats(cut.highestSolid() - claim.levels);
  for (int i = 0; i < 4; ++i) {
    const CutCell::OnCorners gaps = cut.highestSolid() - cut.solidAt(shapes.corners[i]).levels;
    ridge += shapes.timesHat(i, shapes.trilinearly(gaps) - shapes.byHats(gaps));
  }
  return ridge;
}

/// A column for each point of integration: the slopes of the shape functions and of any kinks, times the root
/// of its weight.
struct Samples {
  Eigen::MatrixXd slopes;
  Eigen::VectorXd roots;
};

Samples samplesOf(const CutCell& cut, const CutCell::Claim& claim, const Point& spacing) {
  const std::vector<CutCell::Piece> pieces = cut.piecesOf(claim);
  const std::vector<Orbit>& rule = cut.hasKink() ? kCubic : kQuadratic;
  const Index points = 4 * std::ssize(rule) * std::ssize(pieces);
  Samples samples{Eigen::MatrixXd::Zero(cut.hasKink() ? 48 : 24, points), Eigen::VectorXd(points)};
  for (Index point = 0; point < points; ++point) {
    const auto& [corners, weights, share] = pieces[point / 4 / std::ssize(rule)];
    const Orbit& orbit = rule[point / 4 % std::ssize(rule)];
    const Shapes shapes = shapesAt(
        corners, orbit.far * weights.rowwise().sum() + (1 - 4 * orbit.far) * weights.col(point % 4), spacing);
    auto slopes = samples.slopes.col(point);
    slopes.head<24>() = shapes.trilinearSlopes.reshaped();
    if (cut.hasKink()) {
      const Eigen::Vector4d ridge = ridgeAt(shapes, cut, claim);
      for (int i = 0; i < 4; ++i)
        slopes.segment<3>(24 + 3 * Index{corners[i]}) = shapes.timesHat(i, ridge).tail<3>();
    }
    slopes *= samples.roots[point] = std::sqrt(orbit.share * share * spacing.prod());
  }
  return samples;
}

}  // namespace

bool SmoothInterior::measure(const Int3& cell, std::span<double> shares) const {
  const CutCell cut(levels_, cell);
  if (cut.claims().size() == 1) shares[cut.claims().front().label] = 1;
  for (const CutCell::Claim& claim : cut.claims()) {
    if (cut.claims().size() == 1 || claim.label == image::kVoid) continue;
    for (const CutCell::Piece& piece : cut.piecesOf(claim)) shares[claim.label] += piece.share;
  }
  return cut.hasKink();
}

std::optional<Contents> SmoothInterior::integrate(const Int3& cell, std::span<const Elastic> phases,
                                                  std::span<const Law> laws) const {
  const CutCell cut(levels_, cell);
  if (cut.claims().size() == 1) return std::nullopt;
  const Index functions = cut.hasKink() ? 16 : 8;
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(3 * functions, 3 * functions);
  Contents contents;
  for (const CutCell::Claim& claim : cut.claims()) {
    if (claim.label == image::kVoid) continue;
    const auto [slopes, roots] = samplesOf(cut, claim, spacing_);
    const double volume = roots.squaredNorm();
    if (volume < kLeastPart * spacing_.prod()) continue;

    const double modulus = phases[claim.label - 1].modulus;
    Part part{claim.label, static_cast<float>(volume), static_cast<float>(modulus),
              decltype(Part::slopes)::Zero()};
    part.slopes.leftCols(functions) = (slopes * roots / volume).cast<float>().reshaped(3, functions);
    contents.parts.push_back(part);

    Eigen::MatrixXd products = Eigen::MatrixXd::Zero(3 * functions, 3 * functions);
    products.selfadjointView<Eigen::Lower>().rankUpdate(slopes);
    products.triangularView<Eigen::StrictlyUpper>() = products.transpose().eval();
    for (Index a = 0; a < functions; ++a) {
      for (Index b = 0; b <= a; ++b)
        matrix.block<3, 3>(3 * a, 3 * b) +=
            modulus * blockOf(laws[claim.label - 1], products.block<3, 3>(3 * a, 3 * b));
    }
  }
  std::ranges::stable_sort(contents.parts, std::greater{}, &Part::volume);
  matrix.triangularView<Eigen::StrictlyUpper>() = matrix.transpose().eval();
  contents.matrix = matrix.topLeftCorner<24, 24>();
  if (cut.hasKink()) contents.kinks = matrix.rightCols<24>();
  return contents;
}

}  // namespace fissura
