#pragma once

#include "fem/loading.hpp"
#include "solver/cell_integral.hpp"
#include "solver/jacobi.hpp"
#include "solver/projection.hpp"

namespace fissura {

/// Projects the elements of one cell, or changes to them, onto the first coarse level.
class CellProjection {
 public:
  CellProjection(const Stiffness& stiffness, const Jacobi& jacobi, const Coarsening& coarsening);

  void add(const ElementStiffness& element, const Corners& corners);
  /// The sum of what was added since the last `clear`.
  const LocalMatrix& finish();
  void clear();

 private:
  /// Whether the element's corners agree on one parent at each corner of the cell. Those across a crack do
  /// not.
  bool findParents(const Corners& corners, const Int3& offset, Corners& parents) const;
  void addSupports(const ElementStiffness& element, const Corners& corners);

  const Stiffness& stiffness_;
  const Jacobi& jacobi_;
  const Coarsening& coarsening_;
  Eigen::Vector3d diagonalByLambda_, diagonalByMu_;
  struct Integral {
    Corners parents;
    int law;
    CellIntegral sum;
  };
  std::vector<Integral> integrals_;
  Projection projection_;
};

/// The Galerkin matrix of the first coarse level, with springs for the loading's groups of nodes.
BlockMatrix projectVoxels(const Stiffness& stiffness, const Jacobi& jacobi, const Loading::Groups& groups,
                          const Coarsening& coarsening);

}  // namespace fissura
