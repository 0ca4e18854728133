#pragma once

#include "fem/interior.hpp"
#include "image/volume.hpp"

namespace fissura {

/// Cells that each hold many voxels, and are integrated exactly over them with the modulus of each.
class CoarseInterior final : public Interior {
 public:
  /// The cells fill the voxels' box, so their faces may run through voxels. `moduli`, unless empty, has one
  /// for each solid voxel.
  CoarseInterior(const image::Labels& voxels, std::span<const float> moduli, const Dims& cells);

  bool measure(const Int3& cell, std::span<double> shares) const override;
  [[nodiscard]] std::optional<Contents> integrate(const Int3& cell, std::span<const Elastic> phases,
                                                  std::span<const Law> laws) const override;

 private:
  /// Calls `visit(label, rank, from, to)` for the cell's solid voxels, with the box that each has of the unit
  /// cube.
  template <class Visit>
  void forEachSolid(const Int3& cell, const Visit& visit) const;

  image::Labels voxels_;
  std::span<const float> moduli_;
  Dims cells_;
  /// With moduli: for each row of voxels and each cell along it, the solid voxels before that cell's first.
  std::vector<Index> solidBefore_;
};

}  // namespace fissura
