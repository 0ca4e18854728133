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
/// Levels that are within this factor of an element's modulus precondition about as well as exact ones.
constexpr double kFairDrift = 1.3;

}  // namespace

VoxelHierarchy::VoxelHierarchy(const Stiffness& stiffness, const Jacobi& jacobi, Node directNodes,
                               const Loading::Groups& groups)
    : Hierarchy(kCyclesPerRebuild, kFactorisationBudget * stiffness.mesh().nodeCount()),
      stiffness_(stiffness),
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

void VoxelHierarchy::follow(const std::function<void()>& change) {
  const auto hold = [&](Node element) {
    const Lame lame = stiffness_.lame(element);
    held_[element] = {static_cast<float>(lame.lambda), static_cast<float>(lame.mu)};
  };
  if (held_.empty()) {
    held_.resize(mesh_.slotCount());
    parallelRange(mesh_.slotCount(), hold);
  }
  change();
  std::vector<ElementStiffness> changes;
  for (Node element = 0; element < mesh_.slotCount(); ++element) {
    const Lame now = stiffness_.lame(element);
    const auto [lambda, mu] = held_[element];
    if (now.mu <= kFairDrift * mu && mu <= kFairDrift * now.mu) continue;
    if (frozen_ || std::ssize(changes) > mesh_.elementCount() / 8 + 1000) {
      giveUp();
      return;
    }
    changes.push_back({{{now.lambda - lambda, now.mu - mu}, nullptr}, mesh_.position(element)});
    hold(element);
  }
  if (!changes.empty()) add(changes);
}

}  // namespace fissura
