#pragma once

#include <deque>

#include "cluster/numbering.hpp"
#include "solver/block_coarsening.hpp"
#include "solver/projection.hpp"

namespace fissura::cluster {

/// The assembled levels under the voxels. Each rank coarsens its own elements, as one computer would, and
/// coarse nodes that the copies of a finer one follow become copies themselves. The ranks' Galerkin matrices
/// then sum to that of the whole.
class Levels {
 public:
  /// A rank's grid must begin at a multiple of the coarsest cell, which is `kCellSize << (kMostLevels - 1)`.
  static constexpr int kMostLevels = 5;

  using PositionOf = std::function<Int3(Node)>;
  /// `project` gives this rank's matrix on the first level.
  Levels(const Numbering& fine, const PositionOf& positionOf, Coarsening first,
         const std::function<BlockMatrix(const Coarsening&)>& project);

  [[nodiscard]] const Coarsening& coarsening() const { return levels_.front().coarsening; }
  [[nodiscard]] const Numbering& numbering() const { return levels_.front().numbering; }

  /// Makes a solver one K-cycle on the first level.
  void configure(KSP solver) { configure(solver, 0); }

  /// Adds a change of the first level's matrix to all levels. Then all ranks call `finishChanges`.
  void add(const LocalMatrix& change) { add(change, 0); }
  void finishChanges();

 private:
  struct Level {
    Level(const Numbering& fine, const PositionOf& positionOf, Coarsening made);
    Coarsening coarsening;
    Numbering numbering;
    Projection projection;
    Matrix matrix, interpolation;
  };
  void configure(KSP solver, std::size_t level);
  void add(const LocalMatrix& change, std::size_t level);

  std::deque<Level> levels_;
  KSP direct_ = nullptr;
  int changesSinceFactorising_ = 0;
};

/// Makes a preconditioner a cycle of two levels, and returns the coarse one's solver.
KSP useTwoLevels(PC preconditioner, Mat interpolation);

}  // namespace fissura::cluster
