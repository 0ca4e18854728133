#pragma once

#include <functional>

#include "solver/hierarchy.hpp"
#include "solver/voxel_galerkin.hpp"

namespace fissura {

class VoxelHierarchy final : public Hierarchy {
 public:
  VoxelHierarchy(const Stiffness& stiffness, const Jacobi& jacobi, Node directNodes,
                 const Loading::Groups& groups = {});

  [[nodiscard]] const Coarsening& coarsening() const override { return coarsening_; }
  [[nodiscard]] CoarseLevel& level() override { return level_; }

  /// Follows changes that the stiffness has already had.
  void add(std::span<const ElementStiffness> changes);
  /// Makes a change to all moduli, and takes up those that have now drifted far from what the levels hold.
  void follow(const std::function<void()>& change);
  /// Frees what only changes need. The first of them then spends the levels.
  void freeze();

 private:
  const Stiffness& stiffness_;
  const VoxelMesh& mesh_;
  Coarsening coarsening_;
  CellProjection projection_;
  CoarseLevel level_;
  std::vector<std::array<float, 2>> held_;  ///< By slot, from the first `follow`: the Lame constants.
  bool frozen_ = false;
};

}  // namespace fissura
