// The minimal residual method of Paige and Saunders. Only the mean velocities are wanted, so it carries those
// in place of the solution and its search directions, and keeps just two fields.
#include "cell/permeability.hpp"

#include <sstream>
#include <utility>

#include "support/point.hpp"

namespace fissura {
namespace {

constexpr int kMostFlowIterations = 200000;

/// The square of a field's norm over the diagonal, and the sums of its velocities, after taking `share` of
/// another field from it.
std::pair<double, Point> subtractAndMeasure(const Stokes& stokes, float share, const Stokes::Field& other,
                                            Stokes::Field& field) {
  std::pair<double, Point> measures{0, Point::Zero()};
  for (int component = 0; component < 4; ++component) {
    const Eigen::Array2d sums = stokes.sumOverPlanes(component, [&](Index first, Index count) {
      constexpr Index kRun = 512;
      Eigen::Array2d sum = Eigen::Array2d::Zero();
      for (Index i = first; i < first + count; i += kRun) {
        const Index length = std::min(kRun, first + count - i);
        auto values = Eigen::ArrayXf::Map(&field[i], length);
        values -= share * Eigen::ArrayXf::Map(&other[i], length);
        sum += Eigen::Array2d((values.square() * Eigen::ArrayXf::Map(&stokes.diagonal()[i], length)).sum(),
                              values.sum());
      }
      return sum;
    });
    measures.first += sums[0];
    if (component < 3) measures.second[component] = sums[1];
  }
  return measures;
}

}  // namespace

Flow driveFlow(const Stokes& stokes, int axis, double tolerance,
               const std::function<void(double)>& onIteration) {
  // The Lanczos vectors, each still times its norm.
  Stokes::Field present(stokes.diagonal().size());
  Stokes::Field previous(present.size());
  for (Index i = axis * stokes.voxels(); i < (axis + 1) * stokes.voxels(); ++i)
    present[i] = stokes.diagonal()[i] > 0 ? 1 / stokes.diagonal()[i] : 0;
  auto [square, sums] = subtractAndMeasure(stokes, 0, previous, present);
  const double firstNorm = std::sqrt(square);
  double norm = firstNorm;
  double previousNorm = 1;

  struct Rotation {
    double cos = 1, sin = 0;
    Point direction = Point::Zero();
  };
  Rotation last;
  Rotation older;
  double residual = firstNorm;
  Point flow = Point::Zero();
  int iterations = 0;
  while (!(std::abs(residual) <= tolerance * firstNorm)) {
    if (++iterations > kMostFlowIterations || !std::isfinite(residual)) {
      std::ostringstream message;
      message << "The flow did not converge: after " << iterations << " iterations its residual is "
              << std::abs(residual) / firstNorm << ". Bin or crop the scan, or raise solver.tolerance.";
      throw std::runtime_error(message.str());
    }
    const double alpha = stokes.multiply(present, static_cast<float>(1 / norm),
                                         static_cast<float>(norm / previousNorm), previous) /
                         norm;
    const auto [nextSquare, nextSums] =
        subtractAndMeasure(stokes, static_cast<float>(alpha / norm), present, previous);
    const double nextNorm = std::sqrt(nextSquare);

    const double beta = iterations > 1 ? norm : 0;
    const double unturned = last.cos * alpha - older.cos * last.sin * beta;
    const double pivot = std::hypot(unturned, nextNorm);
    const Point direction = (sums / norm - (last.sin * alpha + older.cos * last.cos * beta) * last.direction -
                             older.sin * beta * older.direction) /
                            pivot;
    older = std::exchange(last, {unturned / pivot, nextNorm / pivot, direction});
    flow += last.cos * residual * direction;
    residual *= -last.sin;

    present.swap(previous);
    previousNorm = std::exchange(norm, nextNorm);
    sums = nextSums;
    if (onIteration) onIteration(std::abs(residual) / firstNorm);
  }
  flow /= static_cast<double>(stokes.voxels());
  return {{flow.x(), flow.y(), flow.z()}, iterations};
}

}  // namespace fissura
