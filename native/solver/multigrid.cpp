#include "solver/multigrid.hpp"

#include "solver/voxel_hierarchy.hpp"
#include "solver/voxel_transfer.hpp"

namespace fissura {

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
      smoother_(stiffness, jacobi, [&ties](float* x) { ties.average(x); }),
      coarse_(std::make_unique<Coarse>(stiffness, jacobi, loading)) {
  // Most models never change.
  coarse_->hierarchy.freeze();
  returnFreedMemory();
  spare_ = Buffer<float>(stiffness.mesh().vectorSize());
}

Multigrid::~Multigrid() = default;

void Multigrid::update(std::span<const ElementStiffness> changes) { coarse_->hierarchy.add(changes); }

void Multigrid::follow(const std::function<void()>& change) { coarse_->hierarchy.follow(change); }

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

  smoother_.begin(r, x, other);

  stiffness_.sweep(x, {r, other}, [&](int /*z*/, Index i, int n, float* forces) {
    kernels::subtract(n, forces, r + i, other + i);
  });
  clearHeld(other);
  ties_.share(other);
  coarse_->transfer.restrict(other, coarse_->hierarchy.level().b());
  coarse_->transfer.interpolate(coarse_->hierarchy.level().solve(), x);
  clearHeld(x);
  ties_.average(x);

  smoother_.improve(r, x, other);
}

}  // namespace fissura
