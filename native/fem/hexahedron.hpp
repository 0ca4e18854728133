#pragma once

#include <Eigen/Core>

#include "support/point.hpp"

namespace fissura {

/// Symmetric tensors run xx, yy, zz, yz, xz, xy; strains have engineering shear.
using Voigt = Eigen::Matrix<double, 6, 1>;
using Elasticity = Eigen::Matrix<double, 6, 6>;
/// Three components for each corner in turn.
using ElementVector = Eigen::Matrix<double, 24, 1>;
using ElementMatrix = Eigen::Matrix<double, 24, 24>;

struct Lame {
  double lambda = 0, mu = 0;

  static Lame of(double modulus, double poisson) {
    return {modulus * poisson / ((1 + poisson) * (1 - 2 * poisson)), modulus / (2 * (1 + poisson))};
  }
  [[nodiscard]] double modulus() const { return mu * (3 * lambda + 2 * mu) / (lambda + mu); }
  [[nodiscard]] Elasticity elasticity() const;
  [[nodiscard]] Voigt stress(const Voigt& strain) const {
    Voigt stress = mu * strain;
    stress.head<3>() = 2 * stress.head<3>().array() + lambda * strain.head<3>().sum();
    return stress;
  }
};

/// From the displacements of the corners to a strain.
using StrainMatrix = Eigen::Matrix<double, 6, 24>;
/// The columns are the gradients of the corners' shape functions.
StrainMatrix strainMatrix(const Eigen::Matrix<double, 3, 8>& gradients);

/// The gradients of the trilinear shape functions at a point of the unit cube, as columns.
Eigen::Matrix<double, 3, 8> trilinearSlopes(const Point& at);

/// For each row, its absolute sum within its own corner's block.
ElementVector blockRowSums(const ElementMatrix& matrix);
/// Of the matrix over a diagonal of weights, by the power method.
double largestEigenvalue(const ElementMatrix& matrix, const ElementVector& weights, int steps);

/// The trilinear hexahedron, fully integrated. With its upper corners in one point it is a pyramid.
class Hexahedron {
 public:
  using Points = Eigen::Matrix<double, 3, 8>;
  explicit Hexahedron(const Points& points);
  /// A brick.
  explicit Hexahedron(const Vec3& size);

  [[nodiscard]] ElementMatrix stiffness(const Elasticity& elasticity) const;
  /// For a `Law`.
  [[nodiscard]] ElementMatrix stiffnessByLaw(const Eigen::Matrix<double, 9, 9>& law) const;
  [[nodiscard]] ElementMatrix stiffness(const Lame& lame) const {
    return lame.lambda * byLambda_ + lame.mu * byMu_;
  }
  /// The part that ties one corner to another.
  [[nodiscard]] Eigen::Matrix3d block(const Lame& lame, Index a, Index b) const {
    return lame.lambda * byLambda_.block<3, 3>(3 * a, 3 * b) + lame.mu * byMu_.block<3, 3>(3 * a, 3 * b);
  }
  /// The mean strain, which in a brick is that at the centre.
  [[nodiscard]] Voigt centreStrain(const ElementVector& displacement) const {
    return mean_.lazyProduct(displacement);
  }
  [[nodiscard]] const StrainMatrix& meanStrain() const { return mean_; }
  /// Each with its weight.
  [[nodiscard]] const auto& gaussPoints() const { return gaussPoints_; }

 private:
  std::array<std::pair<StrainMatrix, double>, 8> gaussPoints_;
  StrainMatrix mean_;
  ElementMatrix byLambda_, byMu_;
};

}  // namespace fissura
