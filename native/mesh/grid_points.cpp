#include "mesh/grid_points.hpp"

#include "mesh/voxel_mesh.hpp"

namespace fissura {

Node GridPoints::nodeAt(Index point) const {
  const auto [entry, isNew] = nodes_.try_emplace(point, static_cast<Node>(met_.size()));
  if (isNew) met_.push_back(point);
  return entry->second;
}

Corners GridPoints::corners(const Int3& voxel) const {
  Corners nodes;
  for (int c = 0; c < 8; ++c) {
    const auto [x, y, z] = voxel + cornerOffset(c);
    nodes[c] = nodeAt(points_.index(x, y, z));
  }
  return nodes;
}

Corners GridPoints::firstCorners() const {
  return corners(dims_.position(std::ranges::find_if(labels_, std::identity()) - labels_.begin()));
}

std::vector<WeightedNode> GridPoints::nodalShares(const Zone& zone) const {
  return sharesOnGrid(zone, dims_, spacing_, [&](const Int3& voxel) -> std::optional<Corners> {
    if (labels_[dims_.index(voxel[0], voxel[1], voxel[2])] == 0) return std::nullopt;
    return corners(voxel);
  });
}

std::vector<WeightedNode> GridPoints::sharesOfPhase(int label) const {
  Vec3 centroid{};
  double count = 0;
  for (Index voxel = 0; voxel < dims_.count(); ++voxel) {
    if (labels_[voxel] != label) continue;
    const Int3 at = dims_.position(voxel);
    for (int i = 0; i < 3; ++i) centroid[i] += (at[i] + 0.5) * spacing_[i];
    ++count;
  }
  if (count == 0) return {};
  for (double& coordinate : centroid) coordinate /= count;
  return sharesOnGrid({centroid, centroid, {}}, dims_, spacing_,
                      [&](const Int3& voxel) { return corners(voxel); });
}

}  // namespace fissura
