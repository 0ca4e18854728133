#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "fem/hexahedron.hpp"

namespace fissura {

inline Eigen::Matrix3d stressTensor(const Voigt& s) {
  return (Eigen::Matrix3d() << s[0], s[5], s[4], s[5], s[1], s[3], s[4], s[3], s[2]).finished();
}

/// Of a displacement's gradient.
inline Voigt strainOf(const Eigen::Matrix3d& h) {
  return {h(0, 0), h(1, 1), h(2, 2), h(1, 2) + h(2, 1), h(0, 2) + h(2, 0), h(0, 1) + h(1, 0)};
}

inline double vonMises(const Voigt& s) {
  const double mean = s.head<3>().mean();
  return std::sqrt(1.5 * (s.head<3>().array() - mean).square().sum() + 3 * s.tail<3>().squaredNorm());
}

struct PrincipalRange {
  double least, greatest;
};

inline PrincipalRange principalRange(const Voigt& s) {
  const double mean = s.head<3>().mean();
  const double radius = vonMises(s) * 2 / 3;
  if (radius == 0) return {mean, mean};
  const double a = s[0] - mean;
  const double b = s[1] - mean;
  const double c = s[2] - mean;
  const double determinant =
      a * b * c + 2 * s[3] * s[4] * s[5] - a * s[3] * s[3] - b * s[4] * s[4] - c * s[5] * s[5];
  const double angle = std::acos(std::clamp(4 * determinant / (radius * radius * radius), -1.0, 1.0)) / 3;
  return {mean + radius * std::cos(angle + 2 * std::numbers::pi / 3), mean + radius * std::cos(angle)};
}

/// Turns a strain into the frame whose axes are the columns of `axes`. Its transpose turns a stress back.
inline Elasticity strainRotation(const Eigen::Matrix3d& axes) {
  Elasticity rotation;
  for (int i = 0; i < 6; ++i) {
    const Eigen::Matrix3d turned = axes.transpose() * stressTensor(Voigt::Unit(i) * (i < 3 ? 1 : 0.5)) * axes;
    rotation.col(i) << turned.diagonal(), 2 * turned(1, 2), 2 * turned(0, 2), 2 * turned(0, 1);
  }
  return rotation;
}

}  // namespace fissura
