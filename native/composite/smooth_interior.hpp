#pragma once

#include "composite/levels.hpp"
#include "fem/interior.hpp"

namespace fissura {

/// Voxels through which the surfaces of the phases run. Each is six tetrahedra in which the levels are
/// linear, and is integrated over just those pieces of them that a phase fills. The unknowns stay on the
/// grid.
///
/// Between two solids the strain jumps, which the voxel's own shape functions cannot follow. Its kinks are
/// the corners' hat functions times a ridge along the interface, after Moes, Cloirec, Cartraud and Remacle
/// (2003).
class SmoothInterior final : public Interior {
 public:
  SmoothInterior(const image::Labels& labels, std::span<const float> grey,
                 std::span<const image::LabelRange> ranges, bool periodic)
      : spacing_(pointOf(labels.spacing)), levels_(labels, grey, ranges, periodic) {}

  bool measure(const Int3& cell, std::span<double> shares) const override;
  [[nodiscard]] std::optional<Contents> integrate(const Int3& cell, std::span<const Elastic> phases,
                                                  std::span<const Law> laws) const override;

 private:
  Point spacing_;
  Levels levels_;
};

}  // namespace fissura
