#pragma once

#include "fem/loading.hpp"
#include "solver/block_matrix.hpp"
#include "solver/jacobi.hpp"

namespace fissura {

/// What the first coarse level sees of a loading's groups of nodes. Interpolation moves a group's members
/// apart and averaging brings them back, which strains their elements as springs between them would. Far
/// softer springs to the ground keep the level from drifting.
class GroupSprings {
 public:
  GroupSprings(const VoxelMesh& mesh, const Jacobi& jacobi, const Loading::Groups& groups,
               const Coarsening& coarsening);

  /// Adds the rows of the nodes in one layer of coarse cells.
  void addLayer(int z, const BlockMatrix::RowOf& rowOf) const;

 private:
  [[nodiscard]] Point stiffnessOf(Node node) const;

  const VoxelMesh& mesh_;
  const Jacobi& jacobi_;
  const Coarsening& coarsening_;
  /// By layer: its nodes, each with its group.
  std::vector<std::vector<std::pair<Node, const std::vector<Node>*>>> layers_;
};

}  // namespace fissura
