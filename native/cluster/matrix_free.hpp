#pragma once

#include <memory>

#include "cluster/subdomain.hpp"

namespace fissura::cluster {

/// PETSc's methods on the voxels' vector kernel: its multigrid, or only the diagonal.
std::unique_ptr<Preconditioner> matrixFreePreconditioner(const Subdomain& subdomain, bool hasLevels);

}  // namespace fissura::cluster
