#pragma once

#include <unordered_map>

#include "mesh/mesh.hpp"

namespace fissura {

/// Places loads on voxels without meshing them: a grid point becomes a node only when a load meets it. Its
/// `rankOf` is its index in the grid of points.
class GridPoints final : public Loadable {
 public:
  /// The labels must outlive it.
  GridPoints(Dims dims, Vec3 spacing, std::span<const std::uint8_t> labels)
      : dims_(dims), points_{dims.x + 1, dims.y + 1, dims.z + 1}, spacing_(spacing), labels_(labels) {}

  [[nodiscard]] Vec3 size() const override { return pointAt({dims_.x, dims_.y, dims_.z}); }
  [[nodiscard]] Index dof(Node node, int axis) const override { return axis * points_.count() + met_[node]; }
  [[nodiscard]] std::pair<Node, int> nodeAndAxis(Index dof) const override {
    return {nodeAt(dof % points_.count()), dof / points_.count()};
  }
  [[nodiscard]] Vec3 point(Node node) const override { return pointAt(points_.position(met_[node])); }
  [[nodiscard]] Index rankOf(Node node) const override { return met_[node]; }

  [[nodiscard]] Corners firstCorners() const override;
  [[nodiscard]] std::vector<WeightedNode> nodalShares(const Zone& zone) const override;
  /// Only the points around the phase's centroid, which have the same resultant.
  [[nodiscard]] std::vector<WeightedNode> sharesOfPhase(int label) const override;

 private:
  [[nodiscard]] Vec3 pointAt(const Int3& at) const {
    return {at[0] * spacing_[0], at[1] * spacing_[1], at[2] * spacing_[2]};
  }
  [[nodiscard]] Node nodeAt(Index point) const;
  [[nodiscard]] Corners corners(const Int3& voxel) const;

  Dims dims_, points_;
  Vec3 spacing_;
  std::span<const std::uint8_t> labels_;
  mutable std::vector<Index> met_;
  mutable std::unordered_map<Index, Node> nodes_;
};

}  // namespace fissura
