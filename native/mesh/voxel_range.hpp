#pragma once

#include "mesh/zone.hpp"

namespace fissura {

/// Inclusive. Either end may lie just outside the grid.
struct VoxelRange {
  Int3 first, last;
};

/// The voxels that have their centres in a zone's box.
VoxelRange voxelsIn(const Zone& zone, const Dims& dims, const Vec3& spacing);

}  // namespace fissura
