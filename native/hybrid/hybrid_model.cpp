#include "hybrid/hybrid_model.hpp"

namespace fissura {
namespace {

/// The cycle's products are in single precision. The residual that they leave is trusted for this many
/// iterations, and until the steps' energy has fallen to this share of the largest.
constexpr int kTrustedIterations = 100;
constexpr double kTrustedStep = 1e-8;
/// A node is relaxed by itself if that removes this share of the error's energy that a solve may leave.
constexpr double kWorthRelaxing = 1e-3;

auto flat(CoarseVector& vector, Index first, Index rows) {
  return Eigen::VectorXd::Map(vector.data() + 3 * first, 3 * rows);
}

}  // namespace

HybridModel::Solver::Solver(const HybridStiffness& stiffness, const HeldAxes& held, Method method)
    : cycle(stiffness, held, method == Method::kMultigrid) {
  for (CoarseVector* vector : {&z, &product, &p, &q}) vector->setZero(stiffness.mesh().nodeCount(), 3);
}

HybridModel::HybridModel(HybridMesh mesh, std::span<const Elastic> phases, std::span<const float> moduli,
                         std::span<const LoadCase> cases, Method method)
    : mesh_(std::move(mesh)),
      stiffness_(mesh_, phases, moduli),
      loading_(mesh_, cases),
      held_(mesh_.nodeCount(), loading_.held()),
      method_(method) {
  for (const Loading::Case& loads : loading_.cases()) {
    cases_.push_back({loads.forces, CoarseVector::Zero(mesh_.nodeCount(), 3), {}});
    for (const auto& [dof, value] : loads.displacements) cases_.back().u.data()[dof] = value;
    recompute(cases_.back());
  }
}

void HybridModel::recompute(Case& loadCase) const {
  loadCase.residual = -stiffness_.forces(loadCase.u);
  loadCase.energy = loadCase.trustedEnergy = -loadCase.residual.cwiseProduct(loadCase.u).sum();
  loadCase.drift = 0;
  for (const auto& [dof, force] : loadCase.forces) loadCase.residual.data()[dof] += force;
  held_.clear(loadCase.residual);
}

ElementMatrix HybridModel::set(Node element, const std::variant<Lame, Elasticity>& material) {
  changes_.emplace_back(
      element, std::visit([&](const auto& given) { return stiffness_.set(element, given); }, material));
  ElementMatrix change = stiffness_.matrix(element, changes_.back().second);
  const Corners corners = mesh_.cornersOf(element);
  for (Case& loadCase : cases_) {
    const ElementVector u = stiffness_.gather(corners, loadCase.u.data());
    const ElementVector forces = change.lazyProduct(u);
    loadCase.energy += forces.dot(u);
    for (int i = 0; i < 24; ++i) {
      if (!held_.has(corners[i / 3], i % 3)) loadCase.residual(corners[i / 3], i % 3) -= forces[i];
    }
  }
  return change;
}

void HybridModel::setModuli(std::span<const float> moduli, CoarseLevels levels) {
  // To follow so many elements would cost more than to build the levels anew.
  if (levels == CoarseLevels::kFollow) releaseSolver();
  stiffness_.setModuli(moduli);
  if (solver_) solver_->cycle.updateFinest();
  for (Case& loadCase : cases_) {
    if (levels == CoarseLevels::kKeep) {
      if (loadCase.start.size() == 0) loadCase.start = loadCase.u;
      loadCase.u = loadCase.start;
    }
    recompute(loadCase);
  }
}

void HybridModel::relaxAroundChanges(double tolerance) {
  for (Case& loads : cases_) {
    const double workBefore = dot(loads.forces, loads.u.data());
    const double worth = kWorthRelaxing * tolerance * tolerance * loads.energy;
    const double removed = solver_->cycle.relaxAroundChanges(worth, loads.u, loads.residual);
    loads.energy += 2 * (dot(loads.forces, loads.u.data()) - workBefore) - removed;
  }
}

Solution HybridModel::attempt(int loadCase, const ConjugateGradients::Params& params) {
  if (!solver_) {
    solver_ = std::make_unique<Solver>(stiffness_, held_, method_);
  } else if (!changes_.empty()) {
    solver_->cycle.update(changes_);
    if (method_ == Method::kMultigrid) relaxAroundChanges(params.tolerance);
  }
  changes_.clear();

  Solver& s = *solver_;
  Case& own = cases_.at(loadCase);
  Solution solution;
  s.estimate.restart();
  double curvature = 0;
  double largestStep = 0;
  while (!solution.converged && std::ssize(solution.history) < params.maxIterations) {
    s.cycle.apply(own.residual, s.z, s.product);
    const Eigen::Array3d dots = mesh_.sumOverNodes([&](Index first, Index rows) {
      const auto z = flat(s.z, first, rows);
      return Eigen::Array3d(z.dot(flat(own.residual, first, rows)), z.dot(flat(s.product, first, rows)),
                            z.dot(flat(s.q, first, rows)));
    });
    solution.converged = dots[0] == 0;
    const double beta = solution.history.empty() ? 0 : -dots[2] / curvature;
    curvature = dots[1] + beta * dots[2];
    if (!(curvature > 0) || !std::isfinite(dots[0])) break;

    const double alpha = dots[0] / curvature;
    const double workBefore = dot(own.forces, own.u.data());
    mesh_.sumOverNodes([&](Index first, Index rows) {
      auto p = flat(s.p, first, rows);
      auto q = flat(s.q, first, rows);
      flat(own.u, first, rows) += alpha * (p = flat(s.z, first, rows) + beta * p);
      flat(own.residual, first, rows) -= alpha * (q = flat(s.product, first, rows) + beta * q);
      return 0;
    });
    const double step = alpha * dots[0];
    own.energy += 2 * (dot(own.forces, own.u.data()) - workBefore) - step;

    const double left = s.estimate.afterStep(step);
    largestStep = std::max(largestStep, step);
    if (++own.drift > kTrustedIterations || step < kTrustedStep * largestStep ||
        own.energy < own.trustedEnergy / 4) {
      recompute(own);
      largestStep = step;
    }
    solution.history.push_back(std::min(std::sqrt(left / std::abs(own.energy)), 1.0));
    if (params.onIteration) params.onIteration(solution.history.back());
    solution.converged = solution.history.back() <= params.tolerance;
  }
  solution.energy = own.energy;
  return solution;
}

}  // namespace fissura
