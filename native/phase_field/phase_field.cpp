#include "phase_field/phase_field.hpp"

#include <stdexcept>

namespace fissura {
namespace {

/// The share of its stiffness that a broken element keeps.
constexpr float kResidual = 1e-6F;
/// Past this an element is broken, and no longer limits a step.
constexpr float kBroken = 0.99F;
/// The error that the sweeps leave, as a share of an element's increment.
constexpr float kSweepTolerance = 0.004F;
constexpr int kMostSweeps = 20000;
constexpr Index kCellsPerThread = 4000;

}  // namespace

PhaseField::PhaseField(const image::Labels& voxels, CrackLaw law, Split split,
                       std::span<const double> poissons, const Cells& cells)
    : law_(law),
      split_(split),
      dims_(voxels.dims),
      volume_(voxels.spacing[0] * voxels.spacing[1] * voxels.spacing[2]),
      roles_(cells.roles.begin(), cells.roles.end()),
      moduli_(cells.moduli.begin(), cells.moduli.end()),
      toughness_(cells.toughness.begin(), cells.toughness.end()),
      steepness_(cells.steepness.begin(), cells.steepness.end()) {
  findNeighbours(voxels);
  const std::size_t count = phases_.size();
  for (const std::size_t size : {roles_.size(), moduli_.size(), toughness_.size(), steepness_.size()}) {
    if (size != count) throw std::invalid_argument("A phase field needs one value an element");
  }
  for (const double poisson : poissons) units_.push_back(Lame::of(1, poisson));

  double spread = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double ratio = std::pow(law.length / voxels.spacing[axis], 2);
    couplings_[axis] = static_cast<float>(2 * ratio);
    if (dims_[axis] > 1) spread += 2 * ratio;
  }
  // Young's best factor, from the rate of Jacobi's method.
  overRelaxation_ = static_cast<float>(2 / (1 + std::sqrt(1 - std::pow(spread / (spread + 1), 2))));

  for (float& toughness : toughness_) toughness /= law.normal() * law.length;
  toughness_.push_back(0);
  damage_.resize(count + 1);
  for (auto* values : {&accepted_, &lastRise_, &inverseIncrements_, &driving_}) values->resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    if (toughness_[i] == 0) roles_[i] = kIntact;
    accepted_[i] = roles_[i] == kCracked ? 1 : 0;
  }
  begin(0.1);
  riseAt(0);
  restore(damage());
}

void PhaseField::findNeighbours(const image::Labels& voxels) {
  const Index rows = Index{dims_.y} * dims_.z;
  rowStarts_.push_back(0);
  for (Index row = 0; row < rows; ++row) {
    for (const image::Label label : voxels.values.subspan(row * dims_.x, dims_.x)) {
      if (label != 0) phases_.push_back(label - 1);
    }
    rowStarts_.push_back(static_cast<Node>(phases_.size()));
  }
  rowChanges_.resize(rows);
  std::vector<Index> costs(dims_.z);
  for (Index z = 0; z < dims_.z; ++z) costs[z] = rowStarts_[(z + 1) * dims_.y] - rowStarts_[z * dims_.y];
  layers_ = Partition(costs, kCellsPerThread);

  std::array<Node, 6> none{};
  none.fill(rowStarts_.back());
  neighbours_.assign(phases_.size(), none);
  // Ties each solid voxel of a row to that of another which lies `shift` before it along x.
  const auto join = [&](Index row, Index other, int shift, Index axis) {
    Node own = rowStarts_[row];
    Node before = rowStarts_[other];
    for (int x = 0; x < dims_.x; ++x) {
      const bool isSolid = voxels.values[row * dims_.x + x] != 0;
      const bool hasBefore = x >= shift && voxels.values[other * dims_.x + x - shift] != 0;
      if (isSolid && hasBefore) {
        neighbours_[own][2 * axis] = before;
        neighbours_[before][2 * axis + 1] = own;
      }
      own += isSolid ? 1 : 0;
      before += hasBefore ? 1 : 0;
    }
  };
  for (Index row = 0; row < rows; ++row) {
    join(row, row, 1, 0);
    if (row % dims_.y > 0) join(row, row - 1, 0, 1);
    if (row >= dims_.y) join(row, row - dims_.y, 0, 2);
  }
}

template <class Value>
float PhaseField::largestOf(const Value& value) const {
  std::vector<float> largest(layers_.parts());
  layers_.run([&](int part, Index begin, Index end) {
    float most = 0;
    for (Node i = rowStarts_[begin * dims_.y]; i < rowStarts_[end * dims_.y]; ++i)
      most = std::max(most, value(i));
    largest[part] = most;
  });
  return std::ranges::max(largest);
}

void PhaseField::restore(std::span<const float> damage) {
  propose(damage);
  std::ranges::copy(damage, accepted_.begin());
  std::ranges::fill(lastRise_, 0);
}

void PhaseField::begin(double increment) {
  const auto onward = static_cast<float>(increment / lastIncrement_);
  parallelRange(rowStarts_.back(), [&](Node i) {
    const float d = accepted_[i];
    // No element loses more of its stiffness than twice the increment, or more than most of what it has left.
    const float steep = std::max(-law_.degradation(d, steepness_[i]).slope / 2, 1.0F);
    const float own = d > kBroken ? 1 : std::min(static_cast<float>(increment) / steep, 0.75F * (1 - d));
    inverseIncrements_[i] = 1 / own;
    damage_[i] = d + std::min({onward * lastRise_[i], own, 0.75F * (1 - d)});
  });
  increment_ = increment;
  guess_ = damage_;
}

float PhaseField::relaxRow(Index row, float squaredLoad) {
  float largest = 0;
  for (Node i = rowStarts_[row]; i < rowStarts_[row + 1]; ++i) {
    if (roles_[i] != kFree) continue;
    const float d = damage_[i];
    const float driving = squaredLoad * driving_[i];
    const CrackLaw::Degradation g = law_.degradation(d, steepness_[i]);
    float residual = g.slope * driving + toughness_[i] * law_.densitySlope(d);
    float diagonal = std::max(g.curvature, 0.0F) * driving + 2 * toughness_[i];
    for (int side = 5; side >= 0; --side) {
      const Node other = neighbours_[i][side];
      const float tie = couplings_[side / 2] * std::min(toughness_[i], toughness_[other]);
      residual += tie * (d - damage_[other]);
      diagonal += tie;
    }
    damage_[i] = std::clamp(d - overRelaxation_ / diagonal * residual, accepted_[i], 1.0F);
    largest = std::max(largest, std::abs(damage_[i] - d) * inverseIncrements_[i]);
  }
  return largest;
}

float PhaseField::quiet() const { return kSweepTolerance * (2 - overRelaxation_); }

float PhaseField::sweep(float squaredLoad) {
  // Alternate layers, so that the result does not depend on the threads. Only rows beside a change are
  // visited.
  for (int parity = 0; parity < 2; ++parity) {
    layers_.forEach([&](int z) {
      for (int y = 0; z % 2 == parity && y < dims_.y; ++y) {
        const auto changeAt = [&](int dy, int dz) {
          return dims_.contains(0, y + dy, z + dz) ? rowChanges_[Index{z + dz} * dims_.y + y + dy] : 0;
        };
        const Index row = Index{z} * dims_.y + y;
        const float near =
            std::max({changeAt(0, 0), changeAt(-1, 0), changeAt(1, 0), changeAt(0, -1), changeAt(0, 1)});
        rowChanges_[row] = near > quiet() ? relaxRow(row, squaredLoad) : 0;
      }
    });
  }
  return std::ranges::max(rowChanges_) / quiet();
}

double PhaseField::riseAt(double squaredLoad) {
  std::ranges::fill(rowChanges_, 1);
  for (int sweeps = 0; sweep(static_cast<float>(squaredLoad)) > 1; ++sweeps) {
    if (sweeps == kMostSweeps) throw std::runtime_error("The phase field's own equation did not converge.");
  }
  return largestOf([&](Node i) { return (damage_[i] - accepted_[i]) * inverseIncrements_[i]; });
}

double PhaseField::firstSquaredLoad() const {
  return 1.0 / largestOf([&](Node i) {
           if (roles_[i] != kFree || accepted_[i] > kBroken) return 0.0F;
           const float d = accepted_[i] + 1 / inverseIncrements_[i];
           return -law_.degradation(d, steepness_[i]).slope * driving_[i] /
                  (toughness_[i] * law_.densitySlope(d));
         });
}

void PhaseField::drive(std::span<const float> strains) {
  if (strains.size() != 6 * accepted_.size()) throw std::invalid_argument("The strains are of another model");
  parallelRange(rowStarts_.back(), [&](Node i) {
    if (roles_[i] != kFree) return;
    const Voigt strain = Eigen::Matrix<float, 6, 1>::Map(&strains[6 * Index{i}]).cast<double>();
    driving_[i] = static_cast<float>(moduli_[i] * drivingEnergy(split_, units_.at(phases_[i]), strain));
  });
}

void PhaseField::propose(std::span<const float> damage) {
  if (damage.size() != accepted_.size()) throw std::invalid_argument("The damage is of another model");
  std::ranges::copy(damage, damage_.begin());
}

double PhaseField::takeChange() {
  const float change =
      largestOf([&](Node i) { return std::abs(damage_[i] - guess_[i]) * inverseIncrements_[i]; });
  guess_ = damage_;
  return change;
}

void PhaseField::accept() {
  for (std::size_t i = 0; i < accepted_.size(); ++i) {
    lastRise_[i] = damage_[i] - accepted_[i];
    accepted_[i] = damage_[i];
  }
  lastIncrement_ = increment_;
}

void PhaseField::writeModuli(std::span<float> moduli) const {
  if (moduli.size() != moduli_.size()) throw std::invalid_argument("The moduli are of another model");
  parallelRange(rowStarts_.back(), [&](Node i) {
    moduli[i] = moduli_[i] * std::max(law_.degradation(damage_[i], steepness_[i]).value, kResidual);
  });
}

std::vector<double> PhaseField::energies() const {
  const Eigen::VectorXd sums = layers_.sum([&](Index z) {
    Eigen::VectorXd sum = Eigen::VectorXd::Zero(std::ssize(units_));
    for (Node i = rowStarts_[z * dims_.y]; i < rowStarts_[(z + 1) * dims_.y]; ++i) {
      float density = toughness_[i] * law_.density(damage_[i]);
      for (int side = 0; side < 6; ++side) {
        const Node other = neighbours_[i][side];
        const float jump = damage_[i] - damage_[other];
        density += couplings_[side / 2] * std::min(toughness_[i], toughness_[other]) * jump * jump / 4;
      }
      sum[phases_[i]] += volume_ * density;
    }
    return sum;
  });
  return {sums.begin(), sums.end()};
}

}  // namespace fissura
