#include "solver/multigrid.hpp"

#include <utility>

#include "solver/voxel_hierarchy.hpp"
#include "solver/voxel_transfer.hpp"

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

struct Multigrid::Coarse {
  Coarse(const Stiffness& stiffness, const Jacobi& jacobi, const Loading& loading)
      : hierarchy(stiffness, jacobi, directNodesFor(stiffness.mesh()), loading.groups()),
        transfer(stiffness.mesh(), hierarchy.coarsening()) {}

  VoxelHierarchy hierarchy;
  VoxelTransfer transfer;
};

Multigrid::Multigrid(const Stiffness& stiffness, const Jacobi& jacobi, const Loading& loading,
                     const Ties& ties)
    : stiffness_(stiffness),
      loading_(loading),
      ties_(ties),
      jacobi_(jacobi),
      coarse_(std::make_unique<Coarse>(stiffness, jacobi, loading)) {
  // Most models never change.
  coarse_->hierarchy.freeze();
  returnFreedMemory();
  spare_ = Buffer<float>(stiffness.mesh().vectorSize());
}

Multigrid::~Multigrid() = default;

void Multigrid::update(std::span<const ElementStiffness> changes) { coarse_->hierarchy.add(changes); }

void Multigrid::follow(const std::function<void()>& change) { coarse_->hierarchy.follow(change); }

void Multigrid::relax(const float* b, const float* x, float* previous, kernels::Recurrence step) const {
  stiffness_.sweep(x, {b, jacobi_.weights(), previous}, [&](int /*z*/, Index i, int n, float* forces) {
    kernels::relax(n, forces, b + i, jacobi_.weights() + i, x + i, previous + i, step);
  });
  ties_.average(previous);
}

void Multigrid::clearHeld(float* vector) const {
  for (const Index dof : loading_.held()) vector[dof] = 0;
}

void Multigrid::apply(const float* r, float* z) {
  if (coarse_->hierarchy.age() == Hierarchy::Age::kSpent) {
    coarse_.reset();
    coarse_ = std::make_unique<Coarse>(stiffness_, jacobi_, loading_);
  }
  // The two vectors change places an odd number of times, so the result ends in z.
  float* x = spare_.data();
  float* other = z;

  forEachPiece(stiffness_.mesh(), [&](Index i, int n) {
    kernels::weigh(n, chebyshev(0).residual, jacobi_.weights() + i, r + i, x + i);
  });
  ties_.average(x);
  for (int i = 1; i < kDegree; ++i) {
    kernels::Recurrence step = chebyshev(i);
    if (i == 1) step.previous = 0;  // The iteration began at zero.
    relax(r, x, other, step);
    std::swap(x, other);
  }

  stiffness_.sweep(x, {r, other}, [&](int /*z*/, Index i, int n, float* forces) {
    kernels::subtract(n, forces, r + i, other + i);
  });
  clearHeld(other);
  ties_.share(other);
  coarse_->transfer.restrict(other, coarse_->hierarchy.level().b());
  coarse_->transfer.interpolate(coarse_->hierarchy.level().solve(), x);
  clearHeld(x);
  ties_.average(x);

  for (int i = 0; i < kDegree; ++i) {
    relax(r, x, other, chebyshev(i));
    std::swap(x, other);
  }
}

}  // namespace fissura
