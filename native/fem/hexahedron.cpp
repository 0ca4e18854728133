#include "fem/hexahedron.hpp"

#include <Eigen/LU>
#include <numbers>

#include "fem/law.hpp"

namespace fissura {
namespace {

Hexahedron::Points brick(const Vec3& size) {
  Hexahedron::Points points;
  for (int c = 0; c < 8; ++c) points.col(c) = pointOf(cornerOffset(c)).cwiseProduct(pointOf(size));
  return points;
}

}  // namespace

Elasticity Lame::elasticity() const {
  Elasticity matrix;
  for (int i = 0; i < 6; ++i) matrix.col(i) = stress(Voigt::Unit(i));
  return matrix;
}

StrainMatrix strainMatrix(const Eigen::Matrix<double, 3, 8>& gradients) {
  StrainMatrix matrix = StrainMatrix::Zero();
  for (int corner = 0; corner < 8; ++corner) {
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3;
      const int k = (i + 2) % 3;
      matrix(i, 3 * corner + i) = matrix(3 + k, 3 * corner + j) = matrix(3 + j, 3 * corner + k) =
          gradients(i, corner);
    }
  }
  return matrix;
}

Hexahedron::Points trilinearSlopes(const Point& at) {
  Hexahedron::Points slopes;
  for (int corner = 0; corner < 8; ++corner) {
    const Int3 offset = cornerOffset(corner);
    const auto shape = [&](int axis) { return offset[axis % 3] == 1 ? at[axis % 3] : 1 - at[axis % 3]; };
    for (int i = 0; i < 3; ++i) slopes(i, corner) = (2 * offset[i] - 1) * shape(i + 1) * shape(i + 2);
  }
  return slopes;
}

ElementVector blockRowSums(const ElementMatrix& matrix) {
  return ElementVector::NullaryExpr([&](Index i) { return matrix.row(i).segment<3>(i / 3 * 3).lpNorm<1>(); });
}

double largestEigenvalue(const ElementMatrix& matrix, const ElementVector& weights, int steps) {
  static const ElementVector start = ElementVector::LinSpaced(1, 24).array().sin();
  const ElementVector scale = weights.cwiseSqrt().cwiseInverse();
  ElementVector power = start;
  for (int i = 0; i < steps; ++i) power = scale.cwiseProduct(matrix * scale.cwiseProduct(power.normalized()));
  return power.norm();
}

Hexahedron::Hexahedron(const Vec3& size) : Hexahedron(brick(size)) {}

Hexahedron::Hexahedron(const Points& points) : mean_(StrainMatrix::Zero()) {
  double volume = 0;
  for (int gauss = 0; gauss < 8; ++gauss) {
    const Point at = (pointOf(cornerOffset(gauss)).array() - 0.5) * std::numbers::inv_sqrt3 + 0.5;
    const Points slopes = trilinearSlopes(at);
    const Eigen::Matrix3d jacobian = slopes.lazyProduct(points.transpose());
    auto& [strain, weight] = gaussPoints_[gauss];
    strain = strainMatrix(jacobian.inverse().lazyProduct(slopes));
    volume += weight = jacobian.determinant() / 8;
    mean_ += weight * strain;
  }
  mean_ /= volume;
  byLambda_ = stiffness(Lame{1, 0}.elasticity());
  byMu_ = stiffness(Lame{0, 1}.elasticity());
}

ElementMatrix Hexahedron::stiffness(const Elasticity& elasticity) const {
  ElementMatrix matrix = ElementMatrix::Zero();
  for (const auto& [strain, weight] : gaussPoints_) {
    const StrainMatrix stress = weight * elasticity.lazyProduct(strain);
    matrix += strain.transpose().lazyProduct(stress);
  }
  return matrix;
}

ElementMatrix Hexahedron::stiffnessByLaw(const Law& law) const {
  ElementMatrix matrix = ElementMatrix::Zero();
  for (const auto& point : gaussPoints_) {
    const auto slopes = [&](Index corner) -> Point {
      return point.first.block<3, 3>(0, 3 * corner).diagonal();
    };
    for (Index a = 0; a < 8; ++a) {
      for (Index b = 0; b < 8; ++b)
        matrix.block<3, 3>(3 * a, 3 * b) += point.second * blockOf(law, slopes(a) * slopes(b).transpose());
    }
  }
  return matrix;
}

}  // namespace fissura
