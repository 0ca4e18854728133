#include <algorithm>
#include <cmath>
#include <map>

#include "mesh/voxel_mesh.hpp"
#include "mesh/voxel_range.hpp"

namespace fissura {
namespace {

/// In voxels. A box that was meant to end on a grid plane does, whatever the rounding.
constexpr double kSnap = 1e-4;

/// A voxel that an interval meets, and the integrals of its two shape functions over their overlap.
struct Overlap {
  int voxel;
  std::array<double, 2> weights;
};

std::vector<Overlap> overlaps(double from, double to, int size) {
  const auto snapped = [size](double x) {
    const double near = std::clamp(x, -1.0, size + 1.0);
    return std::abs(near - std::round(near)) < kSnap ? std::round(near) : near;
  };
  from = snapped(from);
  to = snapped(to);
  const bool flat = to - from < kSnap;
  std::vector<Overlap> found;
  for (int i = std::max(0, static_cast<int>(from) - 1); i < size && i <= to; ++i) {
    const double begin = std::max<double>(from, i) - i;
    const double end = std::min<double>(to, i + 1) - i;
    if (flat ? end < begin : end <= begin) continue;
    const double length = flat ? 1 : end - begin;
    const double middle = (begin + end) / 2;
    found.push_back({i, {length * (1 - middle), length * middle}});
  }
  return found;
}

}  // namespace

std::vector<WeightedNode> sharesOnGrid(const Zone& zone, const Dims& dims, const Vec3& spacing,
                                       const std::function<std::optional<Corners>(const Int3&)>& cornersOf) {
  // Columns run along the side's axis, so that each can stop at the first solid that it meets.
  const int depth = zone.side ? zone.side->axis : 0;
  const Int3 axes{depth, (depth + 1) % 3, (depth + 2) % 3};
  std::array<std::vector<Overlap>, 3> met;
  for (int i = 0; i < 3; ++i) {
    const double size = spacing[axes[i]];
    met[i] = overlaps(zone.from[axes[i]] / size, zone.to[axes[i]] / size, dims[axes[i]]);
  }
  if (zone.side) {
    if (zone.side->upper) std::ranges::reverse(met[0]);
    for (Overlap& face : met[0]) face.weights = {zone.side->upper ? 0.0 : 1.0, zone.side->upper ? 1.0 : 0.0};
  }

  std::map<Node, double> weights;
  double total = 0;
  const auto add = [&](const std::array<Overlap, 3>& cell) {
    Int3 voxel;
    for (int i = 0; i < 3; ++i) voxel[axes[i]] = cell[i].voxel;
    const std::optional<Corners> nodes = cornersOf(voxel);
    if (!nodes) return false;
    for (int c = 0; c < 8; ++c) {
      double weight = 1;
      for (int i = 0; i < 3; ++i) weight *= cell[i].weights[cornerOffset(c)[axes[i]]];
      if (weight > 0) weights[(*nodes)[c]] += weight;
      total += weight;
    }
    return true;
  };
  for (const Overlap& third : met[2]) {
    for (const Overlap& second : met[1]) {
      for (const Overlap& first : met[0]) {
        if (add({first, second, third}) && zone.side) break;
      }
    }
  }

  std::vector<WeightedNode> shares;
  shares.reserve(weights.size());
  for (const auto& [node, weight] : weights) shares.push_back({node, weight / total});
  return shares;
}

std::vector<WeightedNode> VoxelMesh::nodalShares(const Zone& zone) const {
  return sharesOnGrid(zone, dims_, spacing_, [&](const Int3& voxel) -> std::optional<Corners> {
    if (elementAt(voxel) == kNoNode) return std::nullopt;
    return corners(voxel);
  });
}

VoxelRange voxelsIn(const Zone& zone, const Dims& dims, const Vec3& spacing) {
  VoxelRange range{};
  for (int i = 0; i < 3; ++i) {
    const auto voxel = [&](double x) { return std::clamp(x / spacing[i] - 0.5, -1.0, 1.0 * dims[i]); };
    range.first[i] = static_cast<int>(std::ceil(voxel(zone.from[i]) - kSnap));
    range.last[i] = static_cast<int>(std::floor(voxel(zone.to[i]) + kSnap));
  }
  return range;
}

std::vector<Node> VoxelMesh::elementsIn(const Zone& zone) const {
  const auto [first, last] = voxelsIn(zone, dims(), spacing());
  std::vector<Node> elements;
  for (int z = first[2]; z <= last[2]; ++z) {
    for (int y = first[1]; y <= last[1]; ++y) {
      for (int x = first[0]; x <= last[0]; ++x) {
        if (const Node element = elementAt({x, y, z}); element != kNoNode) elements.push_back(element);
      }
    }
  }
  return elements;
}

}  // namespace fissura
