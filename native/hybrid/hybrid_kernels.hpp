#pragma once

#include "fem/element_kernels.hpp"
#include "solver/block_matrix.hpp"

/// The inner loops of a hybrid mesh's solver, in the widest instructions that the processor has.
namespace fissura::kernels {

/// Consecutive rows of a matrix L + D + L': their blocks of L, and the inverses of those of D.
struct LowerRows {
  struct Entry {
    Node column = 0;
    Eigen::Matrix<float, 3, 3, Eigen::RowMajor> block = Eigen::Matrix3f::Zero();
  };
  /// The sweeps fetch what the entry this far on will need, so there are as many spare ones at each end.
  static constexpr int kAhead = 32;
  Node first = 0;
  std::vector<int> starts{kAhead};
  std::vector<Entry> entries;
  std::vector<Block> inverses;
};

/// Solves (L + D) x = b. Once all rows are done, r = -L' x.
void sweepDown(const LowerRows& rows, const double* b, double* x, double* r);
/// Sets y = b - L x with the old x, and solves (D + L') x = y. Until a row's turn, its y sums its part of L'
/// x.
void sweepUp(const LowerRows& rows, const double* b, double* x, double* y);
/// y += L x
void addLowerRows(const LowerRows& rows, const double* x, double* y);

/// forces = scale times an element's matrix times its corners' rows of x.
void elementForces(const double* matrix, double scale, const Corners& corners, const double* x,
                   double* forces);

/// A node, and where it lies in its cell of a coarse grid.
struct CellMember {
  /// The kernels fetch what the member this far on will need, so there must be as many spare ones at the end.
  static constexpr int kAhead = 16;
  Node node;
  std::array<float, 3> share;

  [[nodiscard]] std::array<double, 8> weights() const {
    const double x = share[0];
    const double y = share[1];
    const double z = share[2];
    const std::array plane{(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y};
    std::array<double, 8> all{};
    for (int c = 0; c < 4; ++c) all[c] = plane[c] - (all[c + 4] = z * plane[c]);
    return all;
  }
};
using OnCorners = Eigen::Matrix<double, 8, 3>;
OnCorners restrictToCorners(std::span<const CellMember> members, const double* r);
/// Adds to x.
void interpolateCorners(std::span<const CellMember> members, const OnCorners& values, double* x);

/// The gradients of the shape functions of a tetrahedron's corners 1 to 3, as columns.
using Gradients = Eigen::Matrix3f;
/// Writes the strains of weight u in consecutive tetrahedra, from the one in slot `first`. It reads one value
/// past the last of the gradients.
void tetrahedronStrains(std::span<const Gradients> gradients, const Node* corners, const double* u,
                        double weight, Node first, PlaneView<float> out);

}  // namespace fissura::kernels
