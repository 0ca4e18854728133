#include "plastic/yield_law.hpp"

#include <Eigen/LU>
#include <cmath>
#include <limits>

namespace fissura {
namespace {

constexpr double kOnSurface = 1e-7;
constexpr int kMostReturns = 60;

/// For the planes yz, xz and xy.
Point pairProducts(const Point& v) { return {v[1] * v[2], v[0] * v[2], v[0] * v[1]}; }

}  // namespace

Yielding::Yielding(const YieldLaw& law, double modulus, const Point& stiffer, const Point& stronger)
    : law_(law),
      shearCompliance_(2 * (1 + law.poisson) / modulus * pairProducts(stiffer).cwiseInverse()),
      weights_(stronger.cwiseAbs2().cwiseInverse()),
      shearWeights_(2 * pairProducts(weights_)) {
  const Point softer = stiffer.cwiseInverse();
  compliance_ = -law.poisson / modulus * softer * softer.transpose();
  compliance_.diagonal() = softer.cwiseAbs2() / modulus;
  stiffness_ = compliance_.inverse();
  if (law.compression == 0) return;
  // Both pieces have the same term in the squares, which makes them meet smoothly.
  const auto inverseSquare = [&](double strain) { return 1 / (strain * modulus * strain * modulus); };
  onSquares_ = (1 + law.interaction) * inverseSquare(law.compression);
  onCompression_ = inverseSquare(law.compression) - onSquares_;
  onTension_ = inverseSquare(law.tension) - onSquares_;
}

Yielding::Return Yielding::relaxed(const Voigt& strain, double multiplier) const {
  const Point squares = onSquares_ * weights_.cwiseAbs2();
  const Eigen::Matrix3d inverse =
      multiplier == 0 ? stiffness_
                      : (compliance_ + Eigen::Matrix3d((multiplier * squares).asDiagonal())).inverse().eval();
  Point normal = inverse * strain.head<3>();
  // The term in the sum is of rank one, and cannot change the sum's sign.
  const double sum = weights_.dot(normal);
  const double onSum = sum > 0 ? onTension_ : onCompression_;
  const Point along = inverse * weights_;
  normal -= multiplier * onSum * sum / (1 + multiplier * onSum * weights_.dot(along)) * along;
  const Point shear =
      strain.tail<3>().cwiseQuotient(shearCompliance_ + multiplier * onSquares_ * shearWeights_);

  Return result;
  result.stress << normal, shear;
  result.flow << squares.cwiseProduct(normal) + onSum * weights_.dot(normal) * weights_,
      onSquares_ * shearWeights_.cwiseProduct(shear);
  return result;
}

Voigt Yielding::stress(const Voigt& strain, History& history) const {
  const Voigt elastic = strain - history.plasticStrain;
  Return state;
  double accumulated = 0;
  // The surface's size over the stress's, less one. That is all but linear in the multiplier.
  const auto roomAt = [&](double multiplier) {
    state = relaxed(elastic, multiplier);
    const double norm =
        std::sqrt(state.flow.head<3>().squaredNorm() + state.flow.tail<3>().squaredNorm() / 2);
    accumulated = history.accumulated + law_.measure * multiplier * norm;
    double size = 1 + law_.linear * accumulated;
    if (accumulated > 0 && law_.saturation > 0)
      size -= law_.saturation * std::expm1(-law_.rate * accumulated);
    return size / std::sqrt(std::abs(state.stress.dot(state.flow))) - 1;
  };
  double room = roomAt(0);
  if (!(room < -kOnSurface)) return state.stress;

  const Voigt& flow = state.flow;
  const double rate = flow.head<3>().dot(stiffness_ * flow.head<3>()) +
                      flow.tail<3>().cwiseAbs2().cwiseQuotient(shearCompliance_).sum();
  double slope = (1 + room) * rate / state.stress.dot(flow);
  double multiplier = 0;
  double below = 0;
  double above = std::numeric_limits<double>::infinity();
  for (int i = 0; i < kMostReturns && std::abs(room) > kOnSurface; ++i) {
    (room < 0 ? below : above) = multiplier;
    double next = multiplier - room / slope;
    if (!(next > below && next < above)) next = std::isfinite(above) ? (below + above) / 2 : 2 * below;
    const double nextRoom = roomAt(next);
    slope = (nextRoom - room) / (next - multiplier);
    multiplier = next;
    room = nextRoom;
  }
  history = {history.plasticStrain + multiplier * state.flow, accumulated};
  return state.stress;
}

}  // namespace fissura
