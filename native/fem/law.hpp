#pragma once

#include <optional>

#include "fem/hexahedron.hpp"

namespace fissura {

/// What a gradient of three fields calls forth. Row and column 3 k + i stand for field k's slope along axis
/// i. Besides any elasticity it can hold conduction, with the three fields as three temperatures.
using Law = Eigen::Matrix<double, 9, 9>;

/// From a gradient to its strain.
inline Eigen::Matrix<double, 6, 9> strainOfGradient() {
  Eigen::Matrix<double, 6, 9> matrix = Eigen::Matrix<double, 6, 9>::Zero();
  for (int k = 0; k < 3; ++k) {
    for (int i = 0; i < 3; ++i) matrix(k == i ? k : 6 - k - i, 3 * k + i) = 1;
  }
  return matrix;
}

inline Law lawOf(const Elasticity& elasticity) {
  return strainOfGradient().transpose().lazyProduct(elasticity).eval().lazyProduct(strainOfGradient());
}

/// The symmetric part of a law's answer to a symmetric gradient.
inline Elasticity elasticityOf(const Law& law) {
  Eigen::Matrix<double, 6, 9> halves = strainOfGradient();
  halves.bottomRows<3>() /= 2;
  return halves.lazyProduct(law).eval().lazyProduct(halves.transpose());
}

/// The block that ties two shape functions, from the integrals of the products of their slopes.
inline Eigen::Matrix3d blockOf(const Law& law, const Eigen::Matrix3d& products) {
  return Eigen::Matrix3d::NullaryExpr(
      [&](Index k, Index l) { return law.block<3, 3>(3 * k, 3 * l).cwiseProduct(products).sum(); });
}

/// A phase's material.
struct Elastic {
  double modulus;
  double poisson;
  /// For a modulus of 1, in place of Hooke's isotropic law.
  std::optional<Law> law{};

  [[nodiscard]] Law unitLaw() const { return law ? *law : lawOf(Lame::of(1, poisson).elasticity()); }
};

}  // namespace fissura
