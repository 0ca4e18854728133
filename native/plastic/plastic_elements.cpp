#include "plastic/plastic_elements.hpp"

#include "fem/fields.hpp"
#include "fem/tensor.hpp"

namespace fissura {
namespace {

constexpr Index kPointWords = 7;
constexpr Index kHistoryWords = 8 * kPointWords + 1;
constexpr Index kFabricWords = 15;

Voigt componentsOf(const Eigen::Matrix3d& t) {
  return {t(0, 0), t(1, 1), t(2, 2), t(1, 2), t(0, 2), t(0, 1)};
}

std::vector<std::pair<Int3, float>> weightsWithin(double radius, const VoxelMesh& mesh) {
  Int3 reach;
  for (int i = 0; i < 3; ++i)
    reach[i] = static_cast<int>(std::min(radius / mesh.spacing()[i], mesh.dims()[i] - 1.0));
  const Dims box{2 * reach[0] + 1, 2 * reach[1] + 1, 2 * reach[2] + 1};
  std::vector<std::pair<Int3, float>> weights;
  for (Index i = 0; i < box.count(); ++i) {
    const Int3 offset = box.position(i) - reach;
    const double rest = 1 - (pointOf(offset).cwiseProduct(pointOf(mesh.spacing())) / radius).squaredNorm();
    if (rest > 0) weights.emplace_back(offset, rest * rest);
  }
  return weights;
}

}  // namespace

PlasticElements::PlasticElements(const Stiffness& stiffness, const PlasticPlan& plan)
    : stiffness_(stiffness),
      mesh_(stiffness.mesh()),
      laws_(plan.laws),
      strengths_(plan.strengths.begin(), plan.strengths.end()),
      fabrics_(plan.fabrics.begin(), plan.fabrics.end()),
      overlap_(plan.overlap),
      meanDilatation_(plan.meanDilatation),
      accepted_(kHistoryWords * mesh_.elementCount()),
      trial_(accepted_) {
  if (!strengths_.empty()) expectSize(strengths_, mesh_.elementCount());
  if (!fabrics_.empty()) expectSize(fabrics_, kFabricWords * mesh_.elementCount());
  const auto slopesAt = [&](const Point& at) -> Eigen::Matrix<double, 3, 8> {
    return pointOf(mesh_.spacing()).cwiseInverse().asDiagonal() * trilinearSlopes(at);
  };
  for (int point = 0; point < 8; ++point)
    slopes_[point] = slopesAt(0.5 + (pointOf(cornerOffset(point)).array() - 0.5) / std::numbers::sqrt3);
  meanSlopes_ = slopesAt(Point::Constant(0.5));

  elements_.reserve(mesh_.elementCount());
  for (int z = 0; z < mesh_.dims().z; ++z) {
    mesh_.forEachElement(z, [&](const Corners& corners) {
      elements_.push_back({corners, mesh_.position(corners[0]), mesh_.phase(corners[0]) - 1,
                           static_cast<float>(stiffness.modulus(corners[0])),
                           Eigen::Matrix<float, 3, 8>::Zero(), Eigen::Matrix<float, 6, 1>::Zero()});
    });
  }
  if (plan.radius == 0) return;
  weights_ = weightsWithin(plan.radius, mesh_);
  accumulated_.assign(mesh_.dims().count(), -1);
}

void PlasticElements::integrate(Index rank, const Eigen::VectorXd& u) {
  Element& element = elements_[rank];
  YieldLaw law = laws_.at(element.phase);
  if (!strengths_.empty()) {
    law.tension *= strengths_[rank];
    law.compression *= strengths_[rank];
    law.linear /= strengths_[rank];
  }
  Eigen::Matrix<double, 3, 5> fabric;
  if (fabrics_.empty()) {
    fabric << Point::Ones(), Point::Ones(), Eigen::Matrix3d::Identity();
  } else {
    fabric = Eigen::Matrix<float, 3, 5>::Map(&fabrics_[kFabricWords * rank]).cast<double>();
  }
  const Eigen::Matrix3d axes = fabric.rightCols<3>();
  const Yielding material(law, element.modulus, fabric.col(0), fabric.col(1));

  const Eigen::Matrix<double, 3, 8> moves =
      axes.transpose().lazyProduct(stiffness_.gather(element.corners, u.data()).reshaped(3, 8));
  std::array<Voigt, 8> strains;
  double meanTrace = 0;
  for (int point = 0; point < 8; ++point) {
    const Eigen::Matrix3d gradient = moves.lazyProduct(slopes_[point].transpose());
    strains[point] = strainOf(gradient.lazyProduct(axes));
    meanTrace += strains[point].head<3>().sum() / 8;
  }

  Eigen::Matrix<double, 3, 8> forces = Eigen::Matrix<double, 3, 8>::Zero();
  Eigen::Matrix3d sum = Eigen::Matrix3d::Zero();
  double energy = 0;
  double accumulated = 0;
  for (Index point = 0; point < 8; ++point) {
    Voigt& strain = strains[point];
    if (meanDilatation_) strain.head<3>().array() += (meanTrace - strain.head<3>().sum()) / 3;
    const Index at = kHistoryWords * rank + kPointWords * point;
    Yielding::History history{Eigen::Matrix<float, 6, 1>::Map(&accepted_[at]).cast<double>(),
                              accepted_[at + 6]};
    const Voigt local = material.stress(strain, history);
    Eigen::Matrix<float, 6, 1>::Map(&trial_[at]) = history.plasticStrain.cast<float>();
    trial_[at + 6] = static_cast<float>(history.accumulated);

    Eigen::Matrix3d stress = axes * stressTensor(local) * axes.transpose();
    sum += stress;
    if (meanDilatation_) stress.diagonal().array() -= stress.trace() / 3;
    forces += stress.lazyProduct(slopes_[point]);
    energy += local.dot(strain - history.plasticStrain) / 2;
    accumulated += history.accumulated;
  }
  if (meanDilatation_) forces += sum.trace() / 3 * meanSlopes_;
  element.forces = (mesh_.volume(0) / 8 * forces).cast<float>();
  element.stress = componentsOf(sum / 8).cast<float>();
  element.energy = static_cast<float>(energy / 8);
  element.accumulated = static_cast<float>(accumulated / 8);
  const auto [x, y, z] = element.voxel;
  if (!weights_.empty() && law.greatestDamage > 0)
    accumulated_[mesh_.dims().index(x, y, z)] = element.accumulated;
}

double PlasticElements::meanAround(const Element& element) const {
  double sum = 0;
  double total = 0;
  for (const auto& [offset, weight] : weights_) {
    const auto [x, y, z] = element.voxel + offset;
    const float value = mesh_.dims().contains(x, y, z) ? accumulated_[mesh_.dims().index(x, y, z)] : -1;
    if (value < 0) continue;
    sum += weight * value;
    total += weight;
  }
  return total > 0 ? sum / total : element.accumulated;
}

void PlasticElements::damage(Index rank) {
  Element& element = elements_[rank];
  const YieldLaw& law = laws_[element.phase];
  if (law.greatestDamage == 0) return;
  const Index at = kHistoryWords * (rank + 1) - 1;
  const double followed = (1 - overlap_) * element.accumulated + overlap_ * meanAround(element);
  trial_[at] = std::max(accepted_[at], static_cast<float>(followed));
  element.damage = static_cast<float>(-law.greatestDamage * std::expm1(-law.damageRate * trial_[at]));
}

double PlasticElements::forces(const Eigen::VectorXd& u, Eigen::VectorXd& internal) {
  const auto count = static_cast<int>(elements_.size());
  parallelRange(count, [&](int rank) { integrate(rank, u); });
  parallelRange(count, [&](int rank) { damage(rank); });
  internal.setZero(u.size());
  double energy = 0;
  for (const Element& element : elements_) {
    const double left = 1 - element.damage;
    for (int i = 0; i < 24; ++i)
      internal[mesh_.dof(element.corners[i / 3], i % 3)] += left * element.forces(i % 3, i / 3);
    energy += left * element.energy;
  }
  return energy * mesh_.volume(0);
}

std::vector<float> PlasticElements::damagedModuli() const {
  std::vector<float> moduli(elements_.size());
  std::ranges::transform(elements_, moduli.begin(),
                         [](const Element& element) { return element.modulus * (1 - element.damage); });
  return moduli;
}

bool PlasticElements::writeField(std::string_view name, std::span<float> out) const {
  const auto stressOf = [](const Element& e) -> Voigt { return ((1 - e.damage) * e.stress).cast<double>(); };
  const auto write = [&](const auto& value) {
    expectSize(out, std::ssize(elements_));
    std::ranges::transform(elements_, out.begin(),
                           [&](const Element& e) { return static_cast<float>(value(e)); });
    return true;
  };
  if (name == "vonMises") return write([&](const Element& e) { return vonMises(stressOf(e)); });
  if (name == "maxPrincipalStress")
    return write([&](const Element& e) { return principalRange(stressOf(e)).greatest; });
  if (name == "energyDensity") return write([](const Element& e) { return (1 - e.damage) * e.energy; });
  if (name == "plasticStrain") return write([](const Element& e) { return e.accumulated; });
  if (name == "damage") return write([](const Element& e) { return e.damage; });
  if (name == "softening")
    return write(
        [&](const Element& e) { return e.damage > 0 ? e.damage / laws_[e.phase].greatestDamage : 0; });
  if (name != "stress") return false;
  expectSize(out, 6 * std::ssize(elements_));
  for (std::size_t rank = 0; rank < elements_.size(); ++rank)
    Eigen::Matrix<float, 6, 1>::Map(&out[6 * rank]) = stressOf(elements_[rank]).cast<float>();
  return true;
}

}  // namespace fissura
