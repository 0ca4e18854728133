#pragma once

#include <functional>

#include "solver/jacobi.hpp"
#include "solver/vector_kernels.hpp"

namespace fissura {

/// The voxels' smoother, matrix-free and in single precision. Each step writes into the other of two vectors,
/// so `x` and `other` change places.
class Chebyshev {
 public:
  /// Gives unknowns that must move alike one value, after each step.
  using Average = std::function<void(float*)>;
  Chebyshev(const Stiffness& stiffness, const Jacobi& jacobi, Average average)
      : stiffness_(stiffness), jacobi_(jacobi), average_(std::move(average)) {}

  /// From x = 0. The vectors change places an odd number of times.
  void begin(const float* b, float*& x, float*& other) const;
  /// The vectors change places an even number of times.
  void improve(const float* b, float*& x, float*& other) const;

 private:
  void relax(const float* b, float*& x, float*& other, kernels::Recurrence step) const;

  const Stiffness& stiffness_;
  const Jacobi& jacobi_;
  Average average_;
};

}  // namespace fissura
