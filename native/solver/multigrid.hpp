#pragma once

#include <functional>
#include <memory>

#include "solver/chebyshev.hpp"
#include "solver/couplings.hpp"

namespace fissura {

/// Geometric multigrid. The voxels get Chebyshev smoothing, matrix-free and in single precision; the levels
/// under them are assembled Galerkin products on grids whose nodes split along voids and cracks.
class Multigrid final : public Preconditioner {
 public:
  Multigrid(const Stiffness& stiffness, const Jacobi& jacobi, const Loading& loading, const Ties& ties);
  ~Multigrid() override;

  void apply(const float* r, float* z) override;
  /// Follows changes that the stiffness and the diagonal have already had.
  void update(std::span<const ElementStiffness> changes);
  /// As `VoxelHierarchy::follow`.
  void follow(const std::function<void()>& change);

 private:
  struct Coarse;
  void clearHeld(float* vector) const;

  const Stiffness& stiffness_;
  const Loading& loading_;
  const Ties& ties_;
  const Jacobi& jacobi_;
  Chebyshev smoother_;
  std::unique_ptr<Coarse> coarse_;
  Buffer<float> spare_;
};

}  // namespace fissura
