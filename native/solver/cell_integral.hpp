#pragma once

#include "fem/law.hpp"

namespace fissura {

/// The exact stiffness of one coarse trilinear cell whose voxels each have a material of their own.
///
/// Every entry is the integral of a Lame constant times a polynomial of degree two in each coordinate, so
/// 27 moments of each constant are all that need be summed over the voxels.
class CellIntegral {
 public:
  /// The cell has `factor` voxels along each edge.
  CellIntegral(int factor, const Vec3& voxelSize);

  void add(const Int3& offset, const Lame& lame);
  [[nodiscard]] ElementMatrix matrix() const;

  /// Adds a box, in voxels from the cell's corner, of a material that has a law. The two kinds do not mix.
  void add(const Vec3& from, const Vec3& to, double modulus);
  [[nodiscard]] ElementMatrix matrix(const Law& law) const;
  /// The mean slopes of the shape functions, weighted by those moduli.
  [[nodiscard]] Eigen::Matrix<double, 3, 8> meanSlopes() const;

 private:
  using Pair = Eigen::Array2d;  ///< Of lambda and of mu.

  /// Along one axis, with N0 and N1 the cell's two shape functions: the mean of N0 N0, N0 N1 and N1 N1 over a
  /// stretch of voxels.
  using Products = std::array<double, 3>;
  [[nodiscard]] Products products(double from, double to) const;
  void add(const std::array<Products, 3>& along, const Pair& constants);

  /// With those of lower degree.
  [[nodiscard]] std::array<Pair, 216> allMoments() const;
  /// Builds the matrix from `blockOf(first, second)`, which gets the integrals of each constant times the
  /// products of two shape functions' slopes.
  template <class BlockOf>
  ElementMatrix assemble(const BlockOf& blockOf) const;

  int factor_;
  Vec3 voxelSize_;
  std::array<Pair, 27> moments_;
};

}  // namespace fissura
