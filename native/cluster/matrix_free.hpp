#pragma once

#include <memory>

#include "cluster/subdomain.hpp"
#include "fem/stiffness.hpp"

namespace fissura::cluster {

/// forces = K u, for one rank's voxels alone.
template <class T>
void multiplyVoxels(const Stiffness& stiffness, const T* u, T* forces) {
  stiffness.sweep(u, {}, [&](int /*z*/, Index first, int count, T* plane) {
    std::copy_n(plane, count, forces + first);
    std::fill_n(plane, count, T{});
  });
}

/// PETSc's methods on the voxels' vector kernel: its multigrid, or only the diagonal.
std::unique_ptr<Preconditioner> matrixFreePreconditioner(const Subdomain& subdomain, bool hasLevels);

}  // namespace fissura::cluster
