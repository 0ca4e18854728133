#include "damage/damage.hpp"

#include <Eigen/LU>

namespace fissura {
namespace {

/// Cracks add compliance along their normals, which also takes away the Poisson coupling. Shear across a
/// crack falls with its stiffness.
Elasticity crackedElasticity(const Damage::History& history, double poisson) {
  Eigen::Matrix3d compliance = Eigen::Matrix3d::Constant(-poisson);
  Elasticity local = Elasticity::Zero();
  for (int i = 0; i < 3; ++i) {
    compliance(i, i) = 1 / history.directions[i].stiffness;
    const double retained =
        std::min(history.directions[(i + 1) % 3].stiffness, history.directions[(i + 2) % 3].stiffness);
    local(3 + i, 3 + i) = retained / (2 * (1 + poisson));
  }
  local.topLeftCorner<3, 3>() = compliance.inverse();
  const Elasticity rotation = strainRotation(history.frame.value_or(Eigen::Matrix3d::Identity()));
  return history.modulus * rotation.transpose() * local * rotation;
}

ByMode<double> scaled(const ByMode<double>& strengths, double factor) {
  return {strengths[kTension] * factor, strengths[kCompression] * factor};
}

}  // namespace

Damage::Damage(Model& model, std::span<const ByMode<double>> strengths, std::span<const std::uint16_t> kinds)
    : model_(model),
      inverseStrengths_{Buffer<float>(model.mesh().slotCount()), Buffer<float>(model.mesh().slotCount())} {
  const Elements& elements = model.stiffness();
  const Mesh& mesh = model.mesh();
  parallelRange(mesh.slotCount(), [&](Node element) {
    const int phase = mesh.phase(element) - 1;
    if (phase < 0) return;
    const std::size_t kind = kinds.empty() ? phase : kinds[mesh.numberOf(element)];
    if (kind >= strengths.size()) throw std::invalid_argument("Each kind of element needs strengths");
    const double share = elements.modulus(element) / elements.phases()[phase].modulus;
    setStrengths(element, scaled(strengths[kind], share));
  });
}

void Damage::setStrengths(Node element, const ByMode<double>& strengths) {
  for (const Mode mode : {kTension, kCompression}) {
    inverseStrengths_[mode][element] = strengths[mode] > 0 ? static_cast<float>(1 / strengths[mode]) : 0;
  }
}

Damage::History& Damage::historyOf(Node element) {
  if (element == kNoNode) throw std::invalid_argument("There is no such element to be weakened");
  const auto [entry, isNew] = histories_.try_emplace(element);
  History& history = entry->second;
  if (isNew) {
    history.element = element;
    history.corners = model_.mesh().cornersOf(element);
    history.modulus = model_.stiffness().lame(element).modulus();
    for (const Mode mode : {kTension, kCompression}) {
      const double inverse = inverseStrengths_[mode][element];
      for (Direction& direction : history.directions)
        direction.strengths[mode] = inverse > 0 ? 1 / inverse : 0;
    }
  }
  return history;
}

double Damage::weaken(const Weakening& weakening, const State& state) {
  const Node element = weakening.element;
  History& history = historyOf(element);
  const Elastic& phase = model_.stiffness().phases()[model_.mesh().phase(element) - 1];
  const double share = history.modulus / phase.modulus;
  const Direction weakened{weakening.stiffness, weakening.softening, scaled(weakening.strengths, share)};
  if (weakening.softening >= 1 && history.softening() < 1) broken_.push_back(&history);

  std::variant<Lame, Elasticity> material;
  if (weakening.axis) {
    if (!history.frame) history.frame = weakening.frame;
    if (!history.frame) throw std::invalid_argument("An element's first fixed crack needs a frame");
    history.directions.at(*weakening.axis) = weakened;
    setStrengths(element, {0, 0});
    material = crackedElasticity(history, phase.poisson);
  } else {
    history.directions.fill(weakened);
    setStrengths(element, weakened.strengths);
    material = Lame::of(history.modulus * weakening.stiffness, phase.poisson);
  }
  lostForces_.try_emplace(element, ElementVector::Zero()).first->second -=
      model_.set(element, material).lazyProduct(state.displacements(history.corners));

  const double dissipated = weakening.energy * share * model_.mesh().volume(element);
  history.dissipated += dissipated;
  return dissipated;
}

double Damage::takeReleasedEnergy(const State& state) {
  double energy = 0;
  for (const auto& [element, forces] : lostForces_)
    energy += forces.dot(state.displacements(histories_.at(element).corners)) / 2;
  lostForces_.clear();
  return energy;
}

}  // namespace fissura
