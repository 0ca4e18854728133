#pragma once

#include <functional>
#include <vector>

#include "solver/couplings.hpp"
#include "solver/error_estimate.hpp"
#include "solver/preconditioner.hpp"

namespace fissura {

struct Solution {
  /// u' K u, twice the strain energy.
  double energy = 0;
  /// The estimated relative error in the energy norm after each iteration.
  std::vector<double> history;
  bool converged = false;
};

/// Flexible preconditioned conjugate gradients. The displacements are summed in double precision and the rest
/// is single; the residual is recomputed in double precision before rounding can lead it astray.
class ConjugateGradients {
 public:
  struct Params {
    /// The relative error in the energy norm. A stiffness is right to its square.
    double tolerance = 1e-5;
    int maxIterations = 1000;
    /// Told the error after each iteration.
    std::function<void(double)> onIteration;
  };

  ConjugateGradients(const Stiffness& stiffness, const Couplings& couplings);

  /// Improves u, which has the held unknowns' values already.
  [[nodiscard]] Solution solve(Preconditioner& preconditioner, const SparseVector& forces, double* u,
                               const Params& params);

 private:
  /// Sets r = f - K u, and returns u' K u.
  double computeResidual(const SparseVector& forces, const double* u);
  /// Sets q = K p, and returns p' K p.
  double multiply();
  double takePlaneSums();
  /// The same as `computeResidual` where there are couplings, whose forces all but cancel the elements'.
  double computeCoupledResidual(const SparseVector& forces, const double* u);
  /// As `forEachPiece`, and then for the kinks.
  template <class Work>
  void forAllUnknowns(const Work& work) const;

  const Stiffness& stiffness_;
  const Couplings& couplings_;
  Buffer<double> exact_;
  Buffer<float> r_, z_, p_, q_;
  std::vector<double> planeSums_;
  ErrorEstimate estimate_;
};

}  // namespace fissura
