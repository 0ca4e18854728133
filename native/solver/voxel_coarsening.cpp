#include "solver/voxel_coarsening.hpp"

namespace fissura {
namespace {

constexpr std::array<Index, 3> kSteps{kCellPoints.index(1, 0, 0), kCellPoints.index(0, 1, 0),
                                      kCellPoints.index(0, 0, 1)};

/// For each point of a cell, the firmness of the element that has it as its last corner.
using CellFirmness = std::array<float, kCellPoints.count()>;

CellFirmness firmnessAround(const Stiffness& stiffness, const Int3& corner) {
  const VoxelMesh& mesh = stiffness.mesh();
  CellFirmness firmness{};
  std::array<Node, kCellPoints.x> row{};
  const int skipped = corner[0] == 0 ? 1 : 0;
  for (int z = corner[2] == 0 ? 1 : 0; z < kCellPoints.z && corner[2] + z <= mesh.dims().z; ++z) {
    for (int y = corner[1] == 0 ? 1 : 0; y < kCellPoints.y && corner[1] + y <= mesh.dims().y; ++y) {
      mesh.nodesAlong(corner + Int3{skipped - 1, y - 1, z - 1}, std::span(row).subspan(skipped));
      for (int x = skipped; x < kCellPoints.x; ++x) {
        if (row[x] != kNoNode) firmness[kCellPoints.index(x, y, z)] = stiffness.firmness(row[x]);
      }
    }
  }
  return firmness;
}

/// Nodes are tied along the grid's edges, each as strongly as the firmest element on it.
void describeCell(const Stiffness& stiffness, const Int3& cell, CellGraph& graph) {
  CellNodes nodes;
  if (!findCellNodes(stiffness.mesh(), cell, nodes)) return;
  const CellFirmness firmness = firmnessAround(stiffness, cellCorner(cell));
  const auto edge = [&](Index point, int axis) {
    const Index first = point + kSteps[axis];
    const Index a = kSteps[(axis + 1) % 3];
    const Index b = kSteps[(axis + 2) % 3];
    return std::max(std::max(firmness[first], firmness[first + a]),
                    std::max(firmness[first + b], firmness[first + a + b]));
  };

  std::array<int, kCellPoints.count()> vertexAt{};
  for (int z = 0; z < kCellSize; ++z) {
    for (int y = 0; y < kCellSize; ++y) {
      for (int x = 0; x < kCellSize; ++x) {
        const Index point = kCellPoints.index(x, y, z);
        if (nodes[point] == kNoNode) continue;
        const int vertex = vertexAt[point] = static_cast<int>(graph.vertices.size());
        const Int3 offset{x, y, z};
        graph.vertices.push_back({nodes[point], offset, std::max(edge(point - 1, 0), edge(point, 0))});
        for (int axis = 0; axis < 3; ++axis) {
          const Index before = point - kSteps[axis];
          if (offset[axis] > 0 && edge(before, axis) > 0) {
            graph.inner.push_back({vertexAt[before], vertex, edge(before, axis)});
          }
          if (offset[axis] == kCellSize - 1 && edge(point, axis) > 0) {
            graph.outer.push_back({vertex, nodes[point + kSteps[axis]], edge(point, axis)});
          }
        }
      }
    }
  }
}

}  // namespace

bool findCellNodes(const VoxelMesh& mesh, const Int3& cell, CellNodes& nodes) {
  const Int3 corner = cellCorner(cell);
  nodes.fill(kNoNode);
  for (int z = 0; z < kCellPoints.z && corner[2] + z <= mesh.dims().z; ++z) {
    for (int y = 0; y < kCellPoints.y && corner[1] + y <= mesh.dims().y; ++y) {
      mesh.nodesAlong(corner + Int3{0, y, z},
                      std::span(nodes).subspan(kCellPoints.index(0, y, z), kCellPoints.x));
    }
  }
  return std::ranges::any_of(nodes, [](Node node) { return node != kNoNode; });
}

Coarsening coarsenVoxels(const Stiffness& stiffness, bool wraps) {
  /// A layer this much softer than both its sides parts them.
  constexpr float kWeakShare = 0.1F;
  const Dims& dims = stiffness.mesh().dims();
  return {{dims.x + 1, dims.y + 1, dims.z + 1},
          stiffness.mesh().nodeCount(),
          kCellSize,
          kWeakShare,
          [&](const Int3& cell, CellGraph& graph) { describeCell(stiffness, cell, graph); },
          2,
          wraps};
}

}  // namespace fissura
