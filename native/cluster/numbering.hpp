#pragma once

#include <vector>

#include "cluster/petsc.hpp"
#include "support/grid.hpp"

namespace fissura::cluster {

/// Where a rank's own array keeps the three values of a node.
struct Steps {
  Index node = 3, axis = 1;
};

/// Joins the ranks' nodes into PETSc's vectors. Nodes with the same key are copies of one. The first copy on
/// the lowest rank owns it, and the rest are ghosts.
class Numbering {
 public:
  /// In place of the key of a node that is known to have no copy.
  static constexpr PetscInt kAlone = -1;
  Numbering(std::span<const PetscInt> keys, PetscInt keyCount);

  [[nodiscard]] PetscInt total() const { return total_; }
  [[nodiscard]] const std::vector<Node>& owned() const { return owned_; }
  [[nodiscard]] PetscInt ownedUnknowns() const { return 3 * static_cast<PetscInt>(owned_.size()); }
  /// Each node's number among all.
  [[nodiscard]] const std::vector<PetscInt>& global() const { return global_; }
  [[nodiscard]] bool owns(Node node) const { return !isGhost_[node]; }
  /// The nodes that have further copies, in ascending order.
  [[nodiscard]] const std::vector<Node>& shared() const { return shared_; }
  /// The place of an owned node's first unknown among this rank's.
  [[nodiscard]] PetscInt slotOf(Node node) const { return 3 * (global_[node] - first_); }

  [[nodiscard]] Vector vector() const;
  /// Gives each shared node the least of its copies' values.
  void takeLeast(std::span<PetscInt> ofShared) const;
  /// Gives each shared node the sum of its copies' three values.
  void takeSum(std::span<double> ofShared) const;

  /// Gives every copy its node's values.
  template <class T>
  void spread(Vec from, T* to, Steps steps = {}) const {
    reading(from, [&](const double* values) {
      check(PetscSFBcastBegin(toGhosts_, MPI_DOUBLE, values, ghostValues_.data(), MPI_REPLACE));
      unpack(owned_, values, to, steps);
      check(PetscSFBcastEnd(toGhosts_, MPI_DOUBLE, values, ghostValues_.data(), MPI_REPLACE));
    });
    unpack(ghosts_, ghostValues_.data(), to, steps);
  }

  /// Gives each node the sum of its copies' values.
  template <class T>
  void addUp(const T* from, Vec to, Steps steps = {}) const {
    pack(ghosts_, from, ghostValues_.data(), steps);
    writing(to, [&](double* values) {
      pack(owned_, from, values, steps);
      check(PetscSFReduceBegin(toGhosts_, MPI_DOUBLE, ghostValues_.data(), values, MPIU_SUM));
      check(PetscSFReduceEnd(toGhosts_, MPI_DOUBLE, ghostValues_.data(), values, MPIU_SUM));
    });
  }

  /// These two move the owners' values only. The first makes the ghosts' zero.
  template <class T>
  void readOwned(Vec from, T* to, Steps steps = {}) const {
    reading(from, [&](const double* values) { unpack(owned_, values, to, steps); });
    std::ranges::fill(ghostValues_, 0);
    unpack(ghosts_, ghostValues_.data(), to, steps);
  }
  template <class T>
  void writeOwned(const T* from, Vec to, Steps steps = {}) const {
    writing(to, [&](double* values) { pack(owned_, from, values, steps); });
  }

 private:
  template <class T>
  static void pack(const std::vector<Node>& nodes, const T* from, double* to, Steps steps) {
    for (const Node node : nodes) {
      for (int axis = 0; axis < 3; ++axis) *to++ = from[node * steps.node + axis * steps.axis];
    }
  }
  template <class T>
  static void unpack(const std::vector<Node>& nodes, const double* from, T* to, Steps steps) {
    for (const Node node : nodes) {
      for (int axis = 0; axis < 3; ++axis)
        to[node * steps.node + axis * steps.axis] = static_cast<T>(*from++);
    }
  }

  PetscInt first_ = 0, total_ = 0;
  std::vector<Node> owned_, ghosts_, shared_;
  std::vector<bool> isGhost_;
  std::vector<PetscInt> global_;
  Forest toGhosts_, amongShared_, amongSharedUnknowns_;
  mutable std::vector<double> ghostValues_;
};

}  // namespace fissura::cluster
