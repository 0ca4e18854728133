#pragma once

#include "fem/state.hpp"

namespace fissura {

/// What each phase adds to the mean stress in the box that leaves out `margin` voxels at each face.
std::vector<Voigt> meanStressByPhase(const State& state, const VoxelMesh& mesh, const Int3& margin);

}  // namespace fissura
