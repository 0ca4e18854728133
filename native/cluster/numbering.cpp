#include "cluster/numbering.hpp"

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

/// The same with three leaves and three roots for each.
Forest forestOfUnknowns(PetscInt ownRoots, PetscInt allRoots, std::span<const PetscInt> roots) {
  std::vector<PetscInt> unknowns;
  for (const PetscInt root : roots) unknowns.insert(unknowns.end(), {3 * root, 3 * root + 1, 3 * root + 2});
  return forestOf(3 * ownRoots, 3 * allRoots, unknowns);
}

/// Gives each leaf what an operation makes of the values of all its root's leaves.
template <class T>
void agree(PetscSF forest, std::span<T> values, MPI_Datatype type, MPI_Op operation, T neutral) {
  PetscInt count = 0;
  check(PetscSFGetGraph(forest, &count, nullptr, nullptr, nullptr));
  std::vector<T> roots(count, neutral);
  check(PetscSFReduceBegin(forest, type, values.data(), roots.data(), operation));
  check(PetscSFReduceEnd(forest, type, values.data(), roots.data(), operation));
  check(PetscSFBcastBegin(forest, type, roots.data(), values.data(), MPI_REPLACE));
  check(PetscSFBcastEnd(forest, type, roots.data(), values.data(), MPI_REPLACE));
}

void agreeOnLeast(PetscSF forest, std::span<PetscInt> values) {
  agree<PetscInt>(forest, values, MPIU_INT, MPI_MIN, PETSC_MAX_INT);
}

}  // namespace

Numbering::Numbering(std::span<const PetscInt> keys, PetscInt keyCount)
    : isGhost_(keys.size()), global_(keys.size(), PETSC_MAX_INT) {
  const auto count = static_cast<Node>(keys.size());
  std::vector<Node> asked;
  for (Node node = 0; node < count; ++node) {
    if (keys[node] != kAlone) asked.push_back(node);
  }
  const auto ofAsked = [&](const auto& valueOf) {
    std::vector<PetscInt> values(asked.size());
    std::ranges::transform(asked, values.begin(), valueOf);
    return values;
  };
  const Forest byKey = forestOf(PETSC_DECIDE, keyCount, ofAsked([&](Node node) { return keys[node]; }));
  const auto leastOfCopies = [&](const auto& valueOf) {
    std::vector<PetscInt> values = ofAsked(valueOf);
    agreeOnLeast(byKey, values);
    return values;
  };

  const PetscInt firstCopy = countBelow(count);
  const auto least = leastOfCopies([&](Node node) { return firstCopy + node; });
  const auto negatedGreatest = leastOfCopies([&](Node node) { return -(firstCopy + node); });
  for (std::size_t i = 0; i < asked.size(); ++i) {
    isGhost_[asked[i]] = least[i] != firstCopy + asked[i];
    if (least[i] != -negatedGreatest[i]) shared_.push_back(asked[i]);
  }
  owned_.reserve(count);
  for (Node node = 0; node < count; ++node) (isGhost_[node] ? ghosts_ : owned_).push_back(node);

  const auto ownedCount = static_cast<PetscInt>(owned_.size());
  first_ = countBelow(ownedCount);
  total_ = static_cast<PetscInt>(sumOverRanks(ownedCount));
  for (PetscInt i = 0; i < ownedCount; ++i) global_[owned_[i]] = first_ + i;
  const auto numbers = leastOfCopies([&](Node node) { return global_[node]; });
  std::vector<PetscInt> roots;
  for (std::size_t i = 0; i < asked.size(); ++i) {
    if (isGhost_[asked[i]]) roots.push_back(global_[asked[i]] = numbers[i]);
  }
  toGhosts_ = forestOfUnknowns(ownedCount, total_, roots);
  ghostValues_.resize(3 * roots.size());

  // The shared nodes are numbered by themselves too, so that agreeing on them touches no others.
  const auto ownedShared = static_cast<PetscInt>(shared_.size() - ghosts_.size());
  const auto allShared = static_cast<PetscInt>(sumOverRanks(ownedShared));
  PetscInt next = countBelow(ownedShared);
  roots = leastOfCopies([&](Node node) {
    return owns(node) && std::ranges::binary_search(shared_, node) ? next++ : PETSC_MAX_INT;
  });
  std::erase(roots, PETSC_MAX_INT);
  amongShared_ = forestOf(ownedShared, allShared, roots);
  amongSharedUnknowns_ = forestOfUnknowns(ownedShared, allShared, roots);
}

Vector Numbering::vector() const {
  Vector made;
  check(VecCreate(PETSC_COMM_WORLD, made.out()));
  check(VecSetSizes(made, ownedUnknowns(), 3 * total_));
  check(VecSetBlockSize(made, 3));
  check(VecSetType(made, VECSTANDARD));
  return made;
}

void Numbering::takeLeast(std::span<PetscInt> ofShared) const { agreeOnLeast(amongShared_, ofShared); }

void Numbering::takeSum(std::span<double> ofShared) const {
  agree(amongSharedUnknowns_, ofShared, MPI_DOUBLE, MPIU_SUM, 0.0);
}

}  // namespace fissura::cluster
