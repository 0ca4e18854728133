#include "composite/cut_cell.hpp"

#include <Eigen/LU>

namespace fissura {
namespace {

/// Levels this close are equal, as on a flat face between two labels.
constexpr double kTie = 1e-5;

/// Adds the part of a tetrahedron in which a linear function is positive.
void clip(const Eigen::Matrix4d& vertices, const Eigen::Vector4d& onCorners,
          std::vector<Eigen::Matrix4d>& kept) {
  const Eigen::Vector4d values = vertices.transpose() * onCorners;
  std::array<int, 4> order{};
  int inside = 0;
  for (int i = 0, last = 4; i < 4; ++i) order[values[i] > 0 ? inside++ : --last] = i;
  using Vertex = Eigen::Vector4d;
  const auto at = [&](int i) -> Vertex { return vertices.col(order[i]); };
  const auto cut = [&](int in, int out) -> Vertex {
    return at(in) + values[order[in]] / (values[order[in]] - values[order[out]]) * (at(out) - at(in));
  };
  const auto addTetrahedra = [&](std::initializer_list<Vertex> chain) {
    for (const Vertex* first = chain.begin(); first + 3 != chain.end(); ++first) {
      Eigen::Matrix4d& made = kept.emplace_back();
      for (int i = 0; i < 4; ++i) made.col(i) = first[i];
    }
  };
  // A prism's two triangles, one after the other, are a chain of three tetrahedra.
  if (inside == 1) addTetrahedra({at(0), cut(0, 1), cut(0, 2), cut(0, 3)});
  if (inside == 2) addTetrahedra({at(0), cut(0, 2), cut(0, 3), at(1), cut(1, 2), cut(1, 3)});
  if (inside == 3) addTetrahedra({at(0), at(1), at(2), cut(0, 3), cut(1, 3), cut(2, 3)});
  if (inside == 4) kept.push_back(vertices);
}

}  // namespace

CutCell::CutCell(const Levels& levels, const Int3& cell)
    : mirrored_(cell[0] % 2 + 2 * (cell[1] % 2) + 4 * (cell[2] % 2)),
      highestSolid_(OnCorners::Constant(-std::numeric_limits<double>::infinity())) {
  OnCorners highest = highestSolid_;
  for (int place = 0; place < std::ssize(levels.labels()); ++place) {
    Claim& claim = claims_.emplace_back(Claim{levels.labels()[place], OnCorners::Zero()});
    for (int c = 0; c < 8; ++c) claim.levels[c] = levels.at(place, cell + cornerOffset(c));
    highest = highest.cwiseMax(claim.levels);
    if (claim.label != image::kVoid) highestSolid_ = highestSolid_.cwiseMax(claim.levels);
  }
  const auto lags = [](const Claim& claim, const OnCorners& top) -> OnCorners { return top - claim.levels; };
  const auto whole = std::ranges::find_if(
      claims_, [&](const Claim& claim) { return lags(claim, highest).maxCoeff() <= kTie; });
  if (whole != claims_.end()) {
    claims_ = {Claim(*whole)};
    return;
  }
  std::erase_if(claims_, [&](const Claim& claim) {
    return lags(claim, claim.label == image::kVoid ? highest : highestSolid_).minCoeff() > 0;
  });
  hasKink_ = std::ranges::none_of(claims_, [&](const Claim& claim) {
    return claim.label != image::kVoid && lags(claim, highestSolid_).maxCoeff() <= kTie;
  });
}

std::vector<CutCell::Piece> CutCell::piecesOf(const Claim& claim) const {
  std::vector<Piece> pieces;
  std::vector<Eigen::Matrix4d> kept;
  std::vector<Eigen::Matrix4d> next;
  // Each tetrahedron walks from one corner to the opposite one, axis by axis. Neighbouring voxels mirror each
  // other, so that no diagonal of the grid is favoured.
  std::array<int, 3> steps{1, 2, 4};
  do {
    const std::array corners{mirrored_, mirrored_ ^ steps[0], mirrored_ ^ steps[0] ^ steps[1], mirrored_ ^ 7};
    kept = {Eigen::Matrix4d::Identity()};
    for (const Claim& other : claims_) {
      if (other.label == claim.label) continue;
      const Eigen::Vector4d lead = Eigen::Vector4d::NullaryExpr([&](Index i) {
        return claim.levels[corners[i]] - other.levels[corners[i]] + (claim.label - other.label) * 1e-12;
      });
      next.clear();
      for (const Eigen::Matrix4d& vertices : kept) clip(vertices, lead, next);
      kept.swap(next);
    }
    for (const Eigen::Matrix4d& vertices : kept)
      pieces.push_back({corners, vertices, std::abs(vertices.determinant()) / 6});
  } while (std::next_permutation(steps.begin(), steps.end()));
  return pieces;
}

}  // namespace fissura
