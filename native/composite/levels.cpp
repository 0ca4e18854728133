#include "composite/levels.hpp"

#include <cmath>

#include "support/parallel.hpp"

namespace fissura {
namespace {

using image::Label;
using Ranges = std::span<const image::LabelRange>;

/// Cubic interpolation midway between voxels, less a twelfth of the curvature. The straight lines between the
/// corners then have the mean of the curve, so that struts keep their volume.
constexpr std::array<float, 4> kMidway{-5.0F / 48, 29.0F / 48, 29.0F / 48, -5.0F / 48};
/// A bright speck nearby must not drag a surface about.
constexpr double kDeepest = 12;

/// How far a grey value lies within a label's range; the void has what no range has.
double depthIn(Label label, double value, Ranges ranges) {
  double deepest = -std::numeric_limits<double>::infinity();
  for (const auto& range : ranges) {
    if (range.label == label || label == image::kVoid)
      deepest = std::max(deepest, std::min(value - range.min, range.max - value));
  }
  return label == image::kVoid ? -deepest : deepest;
}

bool follows(Label label, float value, Ranges ranges) {
  return std::isfinite(value) && depthIn(label, value, ranges) >= 0;
}

/// The mean depth of the voxels beside a surface, which lie half a voxel from it at most. Zero if there are
/// none.
double depthAtSurfaces(const image::Labels& labels, std::span<const float> grey, Ranges ranges) {
  const Dims& dims = labels.dims;
  double sum = 0;
  Index count = 0;
  for (const Index step : {Index{1}, Index{dims.x}, Index{dims.x} * dims.y}) {
    for (Index i = step; i < std::ssize(grey); ++i) {
      if (labels[i] == labels[i - step]) continue;
      for (const Index voxel : {i, i - step}) {
        const double depth = depthIn(labels[voxel], grey[voxel], ranges);
        if (!std::isfinite(grey[voxel]) || !std::isfinite(depth) || depth < 0) continue;
        sum += depth;
        ++count;
      }
    }
  }
  return count > 0 ? sum / static_cast<double>(count) : 0;
}

}  // namespace

Levels::Levels(const image::Labels& labels, std::span<const float> grey, Ranges ranges, bool periodic)
    : voxels_(labels.dims), points_{voxels_.x + 1, voxels_.y + 1, voxels_.z + 1}, periodic_(periodic) {
  image::LabelSet isPresent{};
  for (const Label label : labels.values) isPresent[label] = true;
  const double unit = 3 * depthAtSurfaces(labels, grey, ranges);

  for (int label = 0; label < std::ssize(isPresent); ++label) {
    if (!isPresent[label]) continue;
    std::vector<float> values(voxels_.count());
    image::forEachVoxel(voxels_, [&](Index i) {
      const double depth = unit > 0 && follows(labels[i], grey[i], ranges)
                               ? depthIn(label, grey[i], ranges) / unit
                               : std::nan("");
      const double midway = labels[i] == label ? 0.5 : -0.5;
      values[i] = static_cast<float>(std::isfinite(depth) ? std::clamp(depth, -kDeepest, kDeepest) : midway);
    });
    Dims dims = voxels_;
    for (int axis = 0; axis < 3; ++axis) values = toCorners(values, dims, axis);
    labels_.push_back(label);
    levels_.push_back(std::move(values));
  }
  favourNeighbours(labels);
}

int Levels::inside(int voxel, int axis) const {
  const int size = voxels_[axis];
  if (periodic_) return (voxel + 2 * size) % size;
  return std::clamp(voxel < 0 ? -1 - voxel : voxel >= size ? 2 * size - 1 - voxel : voxel, 0, size - 1);
}

std::vector<float> Levels::toCorners(const std::vector<float>& values, Dims& dims, int axis) const {
  const Dims from = dims;
  ++(axis == 0 ? dims.x : axis == 1 ? dims.y : dims.z);
  const Index step = from.index(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
  std::vector<std::array<Index, 4>> taps(dims[axis]);
  for (int at = 0; at < dims[axis]; ++at) {
    for (int k = 0; k < 4; ++k) taps[at][k] = (inside(at + k - 2, axis) - at) * step;
  }
  std::vector<float> result(dims.count());
  parallelFor(dims.z, true, [&](int z) {
    for (int y = 0; y < dims.y; ++y) {
      for (int x = 0; x < dims.x; ++x) {
        const std::array<Index, 4>& offsets = taps[Int3{x, y, z}[axis]];
        float& sum = result[dims.index(x, y, z)];
        for (int k = 0; k < 4; ++k) sum += kMidway[k] * values[from.index(x, y, z) + offsets[k]];
      }
    }
  });
  return result;
}

/// The cubic overshoots at a sharp step, and could give a corner to a label that none of its voxels has.
void Levels::favourNeighbours(const image::Labels& labels) {
  constexpr float kBehind = 0.01F;
  image::forEachVoxel(points_, [&](Index point) {
    std::array<Label, 8> around{};
    const Int3 corner = points_.position(point);
    for (int c = 0; c < 8; ++c) {
      const Int3 voxel = corner - cornerOffset(c);
      around[c] = labels.at(inside(voxel[0], 0), inside(voxel[1], 1), inside(voxel[2], 2));
    }
    const auto isAround = [&](std::size_t place) { return std::ranges::count(around, labels_[place]) > 0; };
    float best = -std::numeric_limits<float>::infinity();
    for (std::size_t place = 0; place < labels_.size(); ++place) {
      if (isAround(place)) best = std::max(best, levels_[place][point]);
    }
    for (std::size_t place = 0; place < labels_.size(); ++place) {
      if (!isAround(place)) levels_[place][point] = std::min(levels_[place][point], best - kBehind);
    }
  });
}

}  // namespace fissura
