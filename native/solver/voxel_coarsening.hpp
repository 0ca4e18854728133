#pragma once

#include "fem/stiffness.hpp"
#include "solver/coarsening.hpp"

namespace fissura {

/// The voxels along the edge of a first-level cell. With 2, that level's matrix would take more memory and
/// time than the voxels' own.
inline constexpr int kCellSize = 4;

/// The grid points of one cell, with those of its far faces.
inline constexpr Dims kCellPoints{kCellSize + 1, kCellSize + 1, kCellSize + 1};
using CellNodes = std::array<Node, kCellPoints.count()>;

inline Int3 cellCorner(const Int3& cell) {
  return {kCellSize * cell[0], kCellSize * cell[1], kCellSize * cell[2]};
}

/// The nodes at a cell's points. Returns whether there are any.
bool findCellNodes(const VoxelMesh& mesh, const Int3& cell, CellNodes& nodes);

/// The first coarse level's nodes, split where the elements' present stiffness parts them.
Coarsening coarsenVoxels(const Stiffness& stiffness, bool wraps);

}  // namespace fissura
