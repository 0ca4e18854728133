#include "solver/conjugate_gradients.hpp"

#include <utility>

#include "solver/vector_kernels.hpp"

namespace fissura {
namespace {

/// The single-precision residual is trusted until the steps' energy has fallen to this share of the largest.
constexpr double kTrustedFall = 1e-6;
/// After a step that all but solved the problem, that residual is only rounding, and must not be stepped on.
constexpr double kSuddenFall = 1e-9;
/// An error with this share of the energy is double precision's own, as where the start is the solution.
constexpr double kOnlyRounding = 1e-24;

}  // namespace

ConjugateGradients::ConjugateGradients(const Stiffness& stiffness, const Couplings& couplings)
    : stiffness_(stiffness), couplings_(couplings), planeSums_(stiffness.mesh().dims().z + 1) {
  for (Buffer<float>* vector : {&r_, &z_, &p_, &q_}) *vector = Buffer<float>(stiffness.vectorSize());
  if (couplings.exist()) exact_ = Buffer<double>(stiffness.vectorSize());
}

template <class Work>
void ConjugateGradients::forAllUnknowns(const Work& work) const {
  forEachPiece(stiffness_.mesh(), work);
  work(stiffness_.mesh().vectorSize(), couplings_.kinkCount());
}

double ConjugateGradients::takePlaneSums() {
  double sum = 0;
  for (double& term : planeSums_) sum += std::exchange(term, 0);
  return sum;
}

double ConjugateGradients::computeCoupledResidual(const SparseVector& forces, const double* u) {
  stiffness_.sweep(u, {}, [&](int z, Index i, int n, double* internal) {
    std::copy_n(internal, n, &exact_[i]);
    planeSums_[z] += kernels::negate(n, internal, u + i, &r_[i]);
  });
  const double energy = takePlaneSums() + couplings_.completeProduct(u, exact_.data());
  for (const auto& [dof, force] : forces) exact_[dof] -= force;
  forAllUnknowns([&](Index i, int n) { kernels::negate(n, &exact_[i], u + i, &r_[i]); });
  return energy;
}

double ConjugateGradients::computeResidual(const SparseVector& forces, const double* u) {
  if (couplings_.exist()) return computeCoupledResidual(forces, u);
  stiffness_.sweep(u, {r_.data()}, [&](int z, Index i, int n, double* internal) {
    // The loads are taken off in double precision, since they all but cancel.
    auto force = std::ranges::lower_bound(forces, i, {}, &DofValue::dof);
    for (; force != forces.end() && force->dof < i + n; ++force) internal[force->dof - i] -= force->value;
    planeSums_[z] += kernels::negate(n, internal, u + i, &r_[i]);
  });
  return takePlaneSums() + dot(forces, u);
}

double ConjugateGradients::multiply() {
  stiffness_.sweep(p_.data(), {q_.data()}, [&](int z, Index i, int n, float* forces) {
    planeSums_[z] += kernels::keep(n, forces, &p_[i], &q_[i]);
  });
  return takePlaneSums() + couplings_.completeProduct(p_.data(), q_.data());
}

Solution ConjugateGradients::solve(Preconditioner& preconditioner, const SparseVector& forces, double* u,
                                   const Params& params) {
  const VoxelMesh& mesh = stiffness_.mesh();
  Solution solution{computeResidual(forces, u), {}};
  estimate_.restart();
  double curvature = 0;
  double largestStep = 0;

  while (!solution.converged && std::ssize(solution.history) < params.maxIterations) {
    preconditioner.apply(r_.data(), z_.data());
    couplings_.completeCorrection(r_.data(), z_.data());
    const auto dotsOf = [&](Index i, int n) {
      return Eigen::Array2d(kernels::dots(n, &z_[i], &r_[i], &q_[i]).data());
    };
    Eigen::Array2d dots = mesh.planes().sum([&](int z) -> Eigen::Array2d {
      Eigen::Array2d sum = Eigen::Array2d::Zero();
      forEachComponent(mesh, z, [&](Index i, int n) { sum += dotsOf(i, n); });
      return sum;
    });
    dots += dotsOf(mesh.vectorSize(), couplings_.kinkCount());
    const double slope = dots[0];
    solution.converged = std::abs(slope) <= kOnlyRounding * std::abs(solution.energy);
    if (solution.converged) break;
    if (std::abs(slope) < kSuddenFall * largestStep) {
      solution.energy = computeResidual(forces, u);
      largestStep = 0;  // The last direction is dropped too: it may be all that is left to step along.
      continue;
    }

    const auto beta = static_cast<float>(largestStep == 0 ? 0 : -dots[1] / curvature);
    forAllUnknowns([&](Index i, int n) { kernels::turn(n, beta, &z_[i], &p_[i]); });
    curvature = multiply();
    if (!(curvature > 0) || !std::isfinite(slope)) break;

    const double alpha = slope / curvature;
    const double workBefore = dot(forces, u);
    forAllUnknowns([&](Index i, int n) { kernels::advance(n, alpha, &p_[i], &q_[i], u + i, &r_[i]); });
    const double step = alpha * slope;
    solution.energy += 2 * (dot(forces, u) - workBefore) - step;

    const double left = estimate_.afterStep(step);
    largestStep = std::max(largestStep, step);
    if (step < kTrustedFall * largestStep || solution.energy < largestStep) {
      solution.energy = computeResidual(forces, u);
      largestStep = step;
    }
    solution.history.push_back(std::min(std::sqrt(left / std::abs(solution.energy)), 1.0));
    if (params.onIteration) params.onIteration(solution.history.back());
    solution.converged = solution.history.back() <= params.tolerance;
  }
  return solution;
}

}  // namespace fissura
