#pragma once

#include <cstdint>

#include "fem/hexahedron.hpp"
#include "fem/loading.hpp"
#include "mesh/voxel_mesh.hpp"

namespace fissura {

enum class Boundary : std::uint8_t { kPeriodic, kDisplacement, kTraction };

/// A load case for each mean: a stress under tractions, and otherwise a strain.
Loading cellLoading(const VoxelMesh& mesh, Boundary boundary, std::span<const Voigt> means);

/// The mean strain that tractions work on. Unlike that of the elements it takes in the pores.
Voigt strainOnFaces(const VoxelMesh& mesh, const double* u);

}  // namespace fissura
