#include "plastic/plastic_model.hpp"

#include "fem/fields.hpp"

namespace fissura {
namespace {

constexpr std::size_t kSecants = 12;
constexpr int kMostDirections = 400;
/// A direction needs only a rough elastic solve.
constexpr double kRoughly = 0.2;
/// A move is shortened, up to so many times, where the forces then push back by this share of their first
/// pull.
constexpr double kOvershoot = 0.5;
constexpr int kMostShortenings = 4;

}  // namespace

PlasticModel::PlasticModel(VoxelModel& elastic, const PlasticPlan& plan)
    : elastic_(elastic),
      elements_(elastic.stiffness(), plan),
      u_(Eigen::VectorXd::Zero(elastic.mesh().vectorSize())),
      elasticRate_(Eigen::VectorXd::Map(elastic.displacements(0), u_.size())) {
  const SparseVector& forces = elastic.loading().cases().front().forces;
  if (!forces.empty()) elasticRate_ /= dot(forces, elasticRate_.data());
}

PlasticModel::Trial PlasticModel::tryAt(Eigen::VectorXd u) {
  Trial trial{std::move(u), {}};
  trial.energy = elements_.forces(trial.u, trial.residual);
  // By virtual work. Loads of that size leave a residual which does not push along their own displacement.
  trial.force = elasticRate_.dot(trial.residual);
  trial.residual = -trial.residual;
  for (const auto& [dof, force] : elastic_.loading().cases().front().forces)
    trial.residual[dof] += trial.force * force;
  for (const Index dof : elastic_.loading().held()) trial.residual[dof] = 0;
  return trial;
}

Eigen::VectorXd PlasticModel::directionFor(Eigen::VectorXd residual, const std::deque<Secant>& secants,
                                           int& iterations) {
  std::vector<double> shares(secants.size());
  for (std::size_t i = secants.size(); i-- > 0;) {
    shares[i] = secants[i].move.cast<double>().dot(residual) / secants[i].curvature;
    residual -= shares[i] * secants[i].forces.cast<double>();
  }
  SparseVector forces(residual.size());
  for (Index dof = 0; dof < residual.size(); ++dof) forces[dof] = {dof, residual[dof]};
  Buffer<double> answer(residual.size());
  iterations += static_cast<int>(elastic_.answer(forces, answer.data(), {kRoughly, 50, {}}).history.size());

  Eigen::VectorXd direction = Eigen::VectorXd::Map(answer.data(), answer.size());
  for (std::size_t i = 0; i < secants.size(); ++i) {
    const double back = secants[i].forces.cast<double>().dot(direction) / secants[i].curvature;
    direction += (shares[i] - back) * secants[i].move.cast<double>();
  }
  return direction - dot(elastic_.loading().cases().front().forces, direction.data()) * elasticRate_;
}

std::optional<PlasticModel::Equilibrium> PlasticModel::advance(double displacement, double tolerance) {
  const double rise = displacement - displacement_;
  Trial now = tryAt(u_ + rise * (rise * lastRise_ > 0 ? rate_ : elasticRate_));
  std::deque<Secant> secants;
  int iterations = 0;
  for (int turn = 0; turn < kMostDirections && now.residual.allFinite(); ++turn) {
    const Eigen::VectorXd direction = directionFor(now.residual, secants, iterations);
    const double pull = direction.dot(now.residual);
    const double scale = std::max(greatestEnergy_, now.energy);
    if (std::abs(pull) <= 2 * tolerance * tolerance * scale) {
      elements_.accept();
      elastic_.setModuli(elements_.damagedModuli(), CoarseLevels::kFollow);
      rate_ = (now.u - u_) / rise;
      u_ = now.u;
      displacement_ = displacement;
      lastRise_ = rise;
      greatestEnergy_ = scale;
      return Equilibrium{now.force, now.energy, iterations};
    }
    if (pull < 0) {
      secants.clear();
      continue;
    }

    double length = 1;
    Trial next = tryAt(now.u + direction);
    for (int i = 0; i < kMostShortenings; ++i) {
      const double left = direction.dot(next.residual);
      if (left > -kOvershoot * pull) break;
      length *= std::max(pull / (pull - left), 0.1);
      next = tryAt(now.u + length * direction);
    }
    // Leaving out the moves along which it softens keeps the search going downhill, to a stable state.
    const double curvature = length * (pull - direction.dot(next.residual));
    if (curvature > 1e-3 * length * pull) {
      if (secants.size() == kSecants) secants.pop_front();
      secants.push_back(
          {(length * direction).cast<float>(), (now.residual - next.residual).cast<float>(), curvature});
    }
    now = std::move(next);
  }
  tryAt(u_);
  return std::nullopt;
}

std::vector<float> PlasticModel::save() {
  std::vector<float> saved = elements_.history();
  const VoxelMesh& mesh = elastic_.mesh();
  for (Node node = 0; node < mesh.nodeCount(); ++node) {
    for (int axis = 0; axis < 3; ++axis) saved.push_back(static_cast<float>(u_[mesh.dof(node, axis)]));
  }
  return saved;
}

void PlasticModel::restore(std::span<const float> saved, double displacement) {
  std::vector<float>& history = elements_.history();
  const VoxelMesh& mesh = elastic_.mesh();
  expectSize(saved, std::ssize(history) + 3 * Index{mesh.nodeCount()});
  std::copy_n(saved.begin(), history.size(), history.begin());
  std::size_t next = history.size();
  for (Node node = 0; node < mesh.nodeCount(); ++node) {
    for (int axis = 0; axis < 3; ++axis) u_[mesh.dof(node, axis)] = saved[next++];
  }
  displacement_ = displacement;
  lastRise_ = 0;
  greatestEnergy_ = std::max(greatestEnergy_, tryAt(u_).energy);
  elastic_.setModuli(elements_.damagedModuli(), CoarseLevels::kFollow);
}

}  // namespace fissura
