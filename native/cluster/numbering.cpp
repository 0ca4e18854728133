#include "cluster/numbering.hpp"

#include <numeric>

namespace fissura::cluster {
namespace {

/// Ties each of this rank's leaves to a root, given by its number among all ranks' roots.
Forest forestOf(PetscInt ownRoots, PetscInt allRoots, std::span<const PetscInt> roots) {
  Owned<PetscLayout, PetscLayoutDestroy> layout;
  check(PetscLayoutCreateFromSizes(PETSC_COMM_WORLD, ownRoots, allRoots, 1, layout.out()));
  Forest forest;
  check(PetscSFCreate(PETSC_COMM_WORLD, forest.out()));
  check(PetscSFSetGraphLayout(forest, layout, static_cast<PetscInt>(roots.size()), nullptr, PETSC_OWN_POINTER,
                              roots.data()));
  return forest;
}

/// Gives each leaf the least of the values that its root's leaves have.
void agreeOnLeast(PetscSF forest, std::span<PetscInt> values) {
  PetscInt count = 0;
  check(PetscSFGetGraph(forest, &count, nullptr, nullptr, nullptr));
  std::vector<PetscInt> roots(count, PETSC_MAX_INT);
  check(PetscSFReduceBegin(forest, MPIU_INT, values.data(), roots.data(), MPI_MIN));
  check(PetscSFReduceEnd(forest, MPIU_INT, values.data(), roots.data(), MPI_MIN));
  check(PetscSFBcastBegin(forest, MPIU_INT, roots.data(), values.data(), MPI_REPLACE));
  check(PetscSFBcastEnd(forest, MPIU_INT, roots.data(), values.data(), MPI_REPLACE));
}

}  // namespace

Numbering::Numbering(std::span<const PetscInt> keys, PetscInt keyCount)
    : isGhost_(keys.size()), global_(keys.size(), PETSC_MAX_INT) {
  const auto count = static_cast<Node>(keys.size());
  const Forest byKey = forestOf(PETSC_DECIDE, keyCount, keys);
  const PetscInt firstCopy = countBelow(count);
  std::vector<PetscInt> least(count);
  std::vector<PetscInt> negatedGreatest(count);
  for (Node node = 0; node < count; ++node) negatedGreatest[node] = -(least[node] = firstCopy + node);
  agreeOnLeast(byKey, least);
  agreeOnLeast(byKey, negatedGreatest);
  for (Node node = 0; node < count; ++node) {
    isGhost_[node] = least[node] != firstCopy + node;
    (isGhost_[node] ? ghosts_ : owned_).push_back(node);
    if (least[node] != -negatedGreatest[node]) shared_.push_back(node);
  }

  const auto ownedCount = static_cast<PetscInt>(owned_.size());
  first_ = countBelow(ownedCount);
  total_ = static_cast<PetscInt>(sumOverRanks(ownedCount));
  for (PetscInt i = 0; i < ownedCount; ++i) global_[owned_[i]] = first_ + i;
  agreeOnLeast(byKey, global_);

  std::vector<PetscInt> roots;
  for (const Node node : ghosts_) {
    for (int axis = 0; axis < 3; ++axis) roots.push_back(3 * global_[node] + axis);
  }
  toGhosts_ = forestOf(ownedUnknowns(), 3 * total_, roots);
  ghostValues_.resize(roots.size());
  roots.clear();
  for (const Node node : shared_) roots.push_back(global_[node]);
  toShared_ = forestOf(ownedCount, total_, roots);
}

Vector Numbering::vector() const {
  Vector made;
  check(VecCreate(PETSC_COMM_WORLD, made.out()));
  check(VecSetSizes(made, ownedUnknowns(), 3 * total_));
  check(VecSetBlockSize(made, 3));
  check(VecSetType(made, VECSTANDARD));
  return made;
}

void Numbering::takeLeast(std::span<PetscInt> ofShared) const { agreeOnLeast(toShared_, ofShared); }

}  // namespace fissura::cluster
