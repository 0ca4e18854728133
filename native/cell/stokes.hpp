#pragma once

#include <optional>
#include <vector>

#include "image/volume.hpp"
#include "support/partition.hpp"

namespace fissura {

/// Slow flow of unit viscosity through the void voxels, with a velocity on each face between two of them and
/// a pressure in each (the marker-and-cell scheme). The fluid sticks to the solid.
class Stokes {
 public:
  /// The cell is periodic. With `along`, it is mirrored along that axis first, and the fluid slips along its
  /// other faces without crossing them: a pressure drop between two faces, with the sides sealed.
  Stokes(const image::Labels& labels, std::optional<int> along);

  /// Three planes of velocities, each on a voxel's lower face along its axis, and then the pressures.
  using Field = std::vector<float>;
  /// The diagonal that stands for the matrix; zero where there is no unknown.
  [[nodiscard]] const Field& diagonal() const { return diagonal_; }
  [[nodiscard]] Index voxels() const { return dims_.count(); }

  /// out = inverse(diagonal) scale A in - keep out. Returns in' diagonal out.
  double multiply(const Field& in, float scale, float keep, Field& out) const;
  /// Sums `term(first, count)` over the planes of one of a field's four components.
  template <class Term>
  auto sumOverPlanes(int component, const Term& term) const {
    const Index plane = dims_.index(0, 0, 1);
    return planes_.sum([&](int z) { return term(component * voxels() + z * plane, plane); });
  }

 private:
  /// Where a component has its neighbour. Past a sealed face, a velocity along it is its own.
  [[nodiscard]] int neighbour(int at, int step, int axis, int component) const;
  double multiplyRow(int component, int y, int z, const Field& in, float scale, float keep, Field& out) const;

  Dims dims_;
  std::array<bool, 3> isSealed_{};
  std::array<float, 3> inverseSpacing_{};
  Field diagonal_;
  Partition planes_;
};

}  // namespace fissura
