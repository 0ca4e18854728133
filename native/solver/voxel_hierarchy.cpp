#include "solver/voxel_hierarchy.hpp"

#include <map>

#include "solver/voxel_coarsening.hpp"

namespace fissura {
namespace {

/// A rebuild costs about eight cycles.
constexpr int kCyclesPerRebuild = 100;
/// Updating one cell on all levels costs as much as building this many.
constexpr Index kBodiesPerUpdate = 2;
/// The multiplications of a coarsest factorisation that may be spent for each node and cycle.
constexpr double kFactorisationBudget = 5;

}  // namespace

VoxelHierarchy::VoxelHierarchy(const Stiffness& stiffness, const Jacobi& jacobi, Node directNodes,
                               const Loading::Groups& groups)
    : Hierarchy(kCyclesPerRebuild, kFactorisationBudget * stiffness.mesh().nodeCount()),
      mesh_(stiffness.mesh()),
      coarsening_(coarsenVoxels(stiffness, !groups.empty())),
      projection_(stiffness, jacobi, coarsening_),
      level_(projectVoxels(stiffness, jacobi, groups, coarsening_), directNodes) {}

void VoxelHierarchy::freeze() {
  level_.freeze();
  coarsening_.forgetFineNodes();
  frozen_ = true;
}

void VoxelHierarchy::add(std::span<const ElementStiffness> changes) {
  std::map<Int3, std::vector<const ElementStiffness*>> byCell;
  for (const ElementStiffness& change : changes) {
    const auto [x, y, z] = change.voxel;
    byCell[{z / kCellSize, y / kCellSize, x / kCellSize}].push_back(&change);
  }
  if (frozen_ || std::ssize(byCell) * kBodiesPerUpdate > std::ssize(coarsening_.bodies())) {
    giveUp();
    return;
  }
  for (const auto& [cell, inCell] : byCell) {
    projection_.clear();
    for (const ElementStiffness* change : inCell) projection_.add(*change, mesh_.corners(change->voxel));
    level_.add(projection_.finish());
  }
  noteChange();
}

}  // namespace fissura
