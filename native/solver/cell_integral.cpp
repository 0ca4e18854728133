#include "solver/cell_integral.hpp"

#include "mesh/voxel_mesh.hpp"

namespace fissura {
namespace {

/// What remains along an axis of a product of two shape functions: both, one if the other is differentiated
/// along it, or neither. The first three are those that CellIntegral sums.
enum Factor : std::uint8_t { kN0N0, kN0N1, kN1N1, kN0, kN1, kOne, kFactors };

constexpr Int3 kStrides{1, kFactors, kFactors* kFactors};

/// Where the integral of dN_a/dx_i dN_b/dx_j stands among the moments, for each a, b, i and j.
constexpr auto kPlaces = [] {
  std::array<std::array<std::uint8_t, 9>, 64> places{};
  for (int ab = 0; ab < 64; ++ab) {
    for (int ij = 0; ij < 9; ++ij) {
      for (int axis = 0; axis < 3; ++axis) {
        const int a = (ab / 8 >> axis) & 1;
        const int b = (ab % 8 >> axis) & 1;
        int factor = kN0N0 + a + b;
        if (axis == ij / 3) factor = kN0 + b;
        if (axis == ij % 3) factor = axis == ij / 3 ? kOne : kN0 + a;
        places[ab][ij] += factor * kStrides[axis];
      }
    }
  }
  return places;
}();

}  // namespace

CellIntegral::CellIntegral(int factor, const Vec3& voxelSize) : factor_(factor), voxelSize_(voxelSize) {
  moments_.fill(Pair::Zero());
}

CellIntegral::Products CellIntegral::products(double from, double to) const {
  const double width = (to - from) / factor_;
  const double t = (from + to) / 2 / factor_;
  const double variance = width * width * (1.0 / 12);
  return {(1 - t) * (1 - t) + variance, t * (1 - t) - variance, t * t + variance};
}

void CellIntegral::add(const Int3& offset, const Lame& lame) {
  const auto along = [&](int axis) { return products(offset[axis], offset[axis] + 1); };
  add({along(0), along(1), along(2)}, {lame.lambda, lame.mu});
}

void CellIntegral::add(const Vec3& from, const Vec3& to, double modulus) {
  const auto along = [&](int axis) { return products(from[axis], to[axis]); };
  add({along(0), along(1), along(2)}, {modulus * (pointOf(to) - pointOf(from)).prod(), 0});
}

void CellIntegral::add(const std::array<Products, 3>& along, const Pair& constants) {
  const auto& [alongX, alongY, alongZ] = along;
  const std::array<Pair, 3> row{alongX[0] * constants, alongX[1] * constants, alongX[2] * constants};
  for (int yz = 0; yz < 9; ++yz) {
    const double weight = alongY[yz % 3] * alongZ[yz / 3];
    for (int x = 0; x < 3; ++x) moments_[3 * yz + x] += weight * row[x];
  }
}

std::array<CellIntegral::Pair, 216> CellIntegral::allMoments() const {
  // N0 + N1 = 1 gives the moments of lower degree, one axis after another.
  std::array<Pair, std::size_t{kFactors} * kFactors * kFactors> all;
  for (int m = 0; m < 27; ++m) all[m % 3 + m / 3 % 3 * kStrides[1] + m / 9 * kStrides[2]] = moments_[m];
  const auto extend = [&](int first, int stride) {
    const auto at = [&](int factor) -> Pair& { return all[first + factor * stride]; };
    at(kN0) = at(kN0N0) + at(kN0N1);
    at(kN1) = at(kN0N1) + at(kN1N1);
    at(kOne) = at(kN0) + at(kN1);
  };
  for (int z = 0; z < 3; ++z) {
    for (int y = 0; y < 3; ++y) extend(y * kStrides[1] + z * kStrides[2], kStrides[0]);
    for (int x = 0; x < kFactors; ++x) extend(x + z * kStrides[2], kStrides[1]);
  }
  for (int xy = 0; xy < kStrides[2]; ++xy) extend(xy, kStrides[2]);
  return all;
}

template <class BlockOf>
ElementMatrix CellIntegral::assemble(const BlockOf& blockOf) const {
  const auto all = allMoments();
  const double rootVolume = std::sqrt(voxelSize_[0] * voxelSize_[1] * voxelSize_[2]);
  std::array<Vec3, 8> slopes{};
  for (int a = 0; a < 8; ++a) {
    for (int i = 0; i < 3; ++i)
      slopes[a][i] = (2 * cornerOffset(a)[i] - 1) * rootVolume / (factor_ * voxelSize_[i]);
  }
  ElementMatrix matrix;
  for (Index a = 0; a < 8; ++a) {
    for (Index b = 0; b <= a; ++b) {
      Eigen::Matrix3d first;
      Eigen::Matrix3d second;
      for (int ij = 0; ij < 9; ++ij) {
        const Pair integral = all[kPlaces[8 * a + b][ij]] * (slopes[a][ij / 3] * slopes[b][ij % 3]);
        first(ij / 3, ij % 3) = integral[0];
        second(ij / 3, ij % 3) = integral[1];
      }
      const Eigen::Matrix3d block = blockOf(first, second);
      matrix.block<3, 3>(3 * a, 3 * b) = block;
      matrix.block<3, 3>(3 * b, 3 * a) = block.transpose();
    }
  }
  return matrix;
}

ElementMatrix CellIntegral::matrix() const {
  return assemble([](const Eigen::Matrix3d& byLambda, const Eigen::Matrix3d& byMu) -> Eigen::Matrix3d {
    return byLambda + byMu.transpose() + byMu.trace() * Eigen::Matrix3d::Identity();
  });
}

ElementMatrix CellIntegral::matrix(const Law& law) const {
  return assemble(
      [&](const Eigen::Matrix3d& products, const auto& /*unused*/) { return blockOf(law, products); });
}

Eigen::Matrix<double, 3, 8> CellIntegral::meanSlopes() const {
  const auto all = allMoments();
  return Eigen::Matrix<double, 3, 8>::NullaryExpr([&](Index along, Index corner) {
    const Int3 offset = cornerOffset(static_cast<int>(corner));
    int place = 0;
    for (int i = 0; i < 3; ++i) place += kStrides[i] * (i == along ? kOne : kN0 + offset[i]);
    return (2 * offset[along] - 1) / (factor_ * voxelSize_[along]) * all[place][0] / all.back()[0];
  });
}

}  // namespace fissura
