#pragma once

#include <vector>

#include "image/classify.hpp"

namespace fissura {

/// For each label, how deep the corners of the voxels lie within it. The label with the highest level owns a
/// place, so a surface runs where the grey value crosses the threshold between two labels.
class Levels {
 public:
  /// `grey` has the voxels' values. Where it is empty, or a label does not follow from it as after an edit,
  /// the surface runs midway between the voxels.
  Levels(const image::Labels& labels, std::span<const float> grey, std::span<const image::LabelRange> ranges,
         bool periodic);

  /// Those that some voxel has, in ascending order.
  [[nodiscard]] const std::vector<image::Label>& labels() const { return labels_; }
  /// For one of those, by its place among them. They are about 1 at a voxel from the surface.
  [[nodiscard]] float at(int place, const Int3& point) const {
    return levels_[place][points_.index(point[0], point[1], point[2])];
  }

 private:
  /// The voxel that stands for one past the grid.
  [[nodiscard]] int inside(int voxel, int axis) const;
  [[nodiscard]] std::vector<float> toCorners(const std::vector<float>& values, Dims& dims, int axis) const;
  void favourNeighbours(const image::Labels& labels);

  Dims voxels_, points_;
  bool periodic_;
  std::vector<image::Label> labels_;
  std::vector<std::vector<float>> levels_;
};

}  // namespace fissura
