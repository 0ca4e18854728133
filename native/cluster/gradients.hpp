#pragma once

#include "cluster/subdomain.hpp"
#include "solver/conjugate_gradients.hpp"

namespace fissura::cluster {

/// PETSc's flexible conjugate gradients, stopped by the estimated error in the energy norm. That takes each
/// step's slope and curvature, which are noted as PETSc calls the preconditioner and the operator.
class Gradients {
 public:
  /// Sets forces = K u and returns u' K u, for this rank's elements alone.
  using Multiply = std::function<double(const double* u, double* forces)>;
  Gradients(const Subdomain& subdomain, Multiply multiply);

  /// Improves u, which has the held unknowns' values already, and adds to the solution's history.
  void solve(KSP preconditioner, const SparseVector& forces, double* u,
             const ConjugateGradients::Params& params, Solution& solution);

 private:
  /// Sets `product_` to K u, and returns the whole model's u' K u and f' u.
  std::array<double, 2> multiply(const double* u);
  void addUpFree(Vec to);
  /// Also sets the solution's energy.
  void findResidual(const double* u);
  /// A bound under the relative error: what one step along the residual would remove.
  double leastError();
  void precondition(Vec r, Vec z);
  bool afterStep();

  Subdomain subdomain_;
  Multiply multiply_;
  Buffer<double> direction_, product_;
  Vector residual_, correction_;
  Krylov solver_;
  ErrorEstimate estimate_;

  /// Of the solve under way.
  struct Task {
    KSP preconditioner;
    const SparseVector* forces;
    const ConjugateGradients::Params* params;
    Solution* solution;
  } task_{};
  double slope_ = 0, curvature_ = 0, work_ = 0;
  int innerSteps_ = 1;
};

}  // namespace fissura::cluster
