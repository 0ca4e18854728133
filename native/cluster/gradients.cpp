#include "cluster/gradients.hpp"

namespace fissura::cluster {
namespace {

/// An error with this share of the energy is double precision's own, as where the start is the solution.
constexpr double kOnlyRounding = 1e-24;

}  // namespace

Gradients::Gradients(const Subdomain& subdomain, Multiply multiply)
    : subdomain_(subdomain),
      multiply_(std::move(multiply)),
      direction_(subdomain.mesh().vectorSize()),
      product_(subdomain.mesh().vectorSize()),
      residual_(subdomain.numbering.vector()),
      correction_(subdomain.numbering.vector()) {
  const PetscInt size = subdomain.numbering.ownedUnknowns();
  const Matrix stiffness = shellMatrix(size, [&](Vec p, Vec q) {
    subdomain_.numbering.spread(p, direction_.data(), subdomain_.steps());
    const auto [curvature, work] = this->multiply(direction_.data());
    curvature_ = curvature;
    work_ = work;
    addUpFree(q);
  });
  check(KSPCreate(PETSC_COMM_WORLD, solver_.out()));
  check(KSPSetOperators(solver_, stiffness, stiffness));
  useShell(preconditionerOf(solver_), [&](Vec r, Vec z) { precondition(r, z); });
  useFlexibleGradients(solver_, [&](int steps, double residual) {
    const bool isDone = steps > 0 && afterStep();
    task_.solution->converged |= residual == 0;
    return isDone || residual == 0;
  });
}

std::array<double, 2> Gradients::multiply(const double* u) {
  std::array sums{multiply_(u, product_.data()), dot(*task_.forces, u)};
  sumOverRanks(sums);
  return sums;
}

void Gradients::addUpFree(Vec to) {
  for (const Index dof : subdomain_.held) product_[dof] = 0;
  subdomain_.numbering.addUp(product_.data(), to, subdomain_.steps());
}

void Gradients::precondition(Vec r, Vec z) {
  check(KSPSolve(task_.preconditioner, r, z));
  check(KSPGetIterationNumber(task_.preconditioner, &innerSteps_));
  writing(z, [&](double* values) {
    for (const Index dof : subdomain_.held) {
      const auto [node, axis] = subdomain_.mesh().nodeAndAxis(dof);
      if (subdomain_.numbering.owns(node)) values[subdomain_.numbering.slotOf(node) + axis] = 0;
    }
  });
  check(VecDot(r, z, &slope_));
}

bool Gradients::afterStep() {
  Solution& solution = *task_.solution;
  const double alpha = slope_ / curvature_;
  if (!(curvature_ > 0) || !std::isfinite(alpha)) return true;
  const double step = alpha * slope_;
  solution.energy += 2 * alpha * work_ - step;
  const double size = std::abs(solution.energy);
  const double left = step <= kOnlyRounding * size ? step : estimate_.afterStep(step);

  // FETI-DP iterates within a step, and those iterations count.
  const double before = solution.history.empty() ? 1 : solution.history.back();
  solution.history.insert(solution.history.end(), std::max(innerSteps_ - 1, 0), before);
  solution.history.push_back(std::min(std::sqrt(left / size), 1.0));
  if (task_.params->onIteration) task_.params->onIteration(solution.history.back());
  solution.converged = solution.history.back() <= task_.params->tolerance;
  return solution.converged || std::ssize(solution.history) >= task_.params->maxIterations;
}

void Gradients::findResidual(const double* u) {
  task_.solution->energy = multiply(u)[0];
  for (const auto& [dof, force] : *task_.forces) product_[dof] -= force;
  addUpFree(residual_);
  check(VecScale(residual_, -1));
}

double Gradients::leastError() {
  double square = 0;
  check(VecDot(residual_, residual_, &square));
  if (square == 0) return 0;
  subdomain_.numbering.spread(residual_, direction_.data(), subdomain_.steps());
  return square / std::sqrt(multiply(direction_.data())[0] * std::abs(task_.solution->energy));
}

void Gradients::solve(KSP preconditioner, const SparseVector& forces, double* u,
                      const ConjugateGradients::Params& params, Solution& solution) {
  task_ = {preconditioner, &forces, &params, &solution};
  findResidual(u);
  estimate_.restart();
  for (bool wasMisled = true; wasMisled && std::ssize(solution.history) < params.maxIterations;) {
    check(KSPSolve(solver_, residual_, correction_));
    subdomain_.numbering.spread(correction_, direction_.data(), subdomain_.steps());
    Eigen::VectorXd::Map(u, direction_.size()) += Eigen::VectorXd::Map(direction_.data(), direction_.size());
    findResidual(u);

    // The estimate trusts the preconditioner, which a user's PETSc options can spoil.
    const double least = solution.converged ? leastError() : 0;
    wasMisled = least > params.tolerance;
    if (!wasMisled) continue;
    solution.converged = false;
    solution.history.back() = std::min(least, 1.0);
  }
}

}  // namespace fissura::cluster
