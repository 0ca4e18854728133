#include "solver/chebyshev.hpp"

namespace fissura {
namespace {

/// Coarsening by four leaves the smoother a wide range. Its polynomial stays under 1 up to kTop + kBottom.
constexpr int kDegree = 4;
constexpr float kTop = 1.05F;
constexpr float kBottom = 0.05F;

/// Step i of the Chebyshev iteration that damps the eigenvalues from kBottom to kTop.
kernels::Recurrence chebyshev(int step) {
  const float centre = (kTop + kBottom) / 2;
  const float radius = (kTop - kBottom) / 2;
  if (step == 0) return {1, 0, 1 / centre};
  float before = 0;
  float ratio = radius / centre;
  for (int i = 0; i < step; ++i) ratio = 1 / (2 * centre / radius - (before = ratio));
  return {1 + ratio * before, -ratio * before, 2 * ratio / radius};
}

}  // namespace

void Chebyshev::relax(const float* b, float*& x, float*& other, kernels::Recurrence step) const {
  stiffness_.sweep(x, {b, jacobi_.weights(), other}, [&](int /*z*/, Index i, int n, float* forces) {
    kernels::relax(n, forces, b + i, jacobi_.weights() + i, x + i, other + i, step);
  });
  average_(other);
  std::swap(x, other);
}

void Chebyshev::begin(const float* b, float*& x, float*& other) const {
  forEachPiece(stiffness_.mesh(), [&](Index i, int n) {
    kernels::weigh(n, chebyshev(0).residual, jacobi_.weights() + i, b + i, x + i);
  });
  average_(x);
  for (int i = 1; i < kDegree; ++i) {
    kernels::Recurrence step = chebyshev(i);
    if (i == 1) step.previous = 0;
    relax(b, x, other, step);
  }
}

void Chebyshev::improve(const float* b, float*& x, float*& other) const {
  for (int i = 0; i < kDegree; ++i) relax(b, x, other, chebyshev(i));
}

}  // namespace fissura
