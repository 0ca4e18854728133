#pragma once

#include "fem/element_kernels.hpp"

namespace fissura {

/// The matrices of a few elements of one layer, side by side. They act on how corners 1 to 7 move against
/// corner 0, so that rounding gives a translation no force.
struct MatrixBatch {
  static constexpr int kLanes = 16;
  static constexpr int kRows = 21;

  /// The lower triangle, row by row.
  std::array<std::array<float, kLanes>, kRows*(kRows + 1) / 2> entries{};
  /// The first node of each of the four rows of nodes that an element touches.
  std::array<std::array<Node, 4>, kLanes> rows{};
  int count = 0;
};

/// Adds the elements' nodal forces K u to the planes below and above them.
void addBatchForces(std::span<const MatrixBatch> batches, const float* u, Index stride,
                    PlaneView<float> below, PlaneView<float> above);
void addBatchForces(std::span<const MatrixBatch> batches, const double* u, Index stride,
                    PlaneView<double> below, PlaneView<double> above);

}  // namespace fissura
