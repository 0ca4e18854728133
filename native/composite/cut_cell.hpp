#pragma once

#include "composite/levels.hpp"
#include "support/point.hpp"

namespace fissura {

/// One voxel, with the labels that compete for it.
class CutCell {
 public:
  using OnCorners = Eigen::Matrix<double, 8, 1>;
  struct Claim {
    int label;
    OnCorners levels;
  };
  /// A piece of one of the voxel's six tetrahedra.
  struct Piece {
    std::array<int, 4> corners;  ///< Of that tetrahedron, among the voxel's.
    Eigen::Matrix4d weights;     ///< A column for each of the piece's vertices: its weights on those corners.
    double share;                ///< Of the voxel.
  };

  CutCell(const Levels& levels, const Int3& cell);

  /// A single one has the whole voxel.
  [[nodiscard]] const std::vector<Claim>& claims() const { return claims_; }
  /// Whether no one solid has the highest level of all solids at every corner.
  [[nodiscard]] bool hasKink() const { return hasKink_; }
  /// That highest level.
  [[nodiscard]] const OnCorners& highestSolid() const { return highestSolid_; }
  /// The solid that has it at a corner.
  [[nodiscard]] const Claim& solidAt(int corner) const {
    return *std::ranges::find_if(claims_, [&](const Claim& claim) {
      return claim.label != image::kVoid && claim.levels[corner] == highestSolid_[corner];
    });
  }
  /// Where a claim has the highest level.
  [[nodiscard]] std::vector<Piece> piecesOf(const Claim& claim) const;

 private:
  int mirrored_;
  std::vector<Claim> claims_;
  OnCorners highestSolid_;
  bool hasKink_ = false;
};

}  // namespace fissura
