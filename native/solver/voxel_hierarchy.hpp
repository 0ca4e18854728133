#pragma once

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
  /// Frees what only changes need. The first of them then spends the levels.
  void freeze();

 private:
  const VoxelMesh& mesh_;
  Coarsening coarsening_;
  CellProjection projection_;
  CoarseLevel level_;
  bool frozen_ = false;
};

}  // namespace fissura
