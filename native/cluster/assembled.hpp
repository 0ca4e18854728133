#pragma once

#include <memory>
#include <string>

#include "cluster/subdomain.hpp"

namespace fissura::cluster {

/// The stiffness matrix of one rank's elements alone, with a node's three unknowns together.
Matrix assemble(const Elements& elements);
void addElement(Mat matrix, const Corners& corners, const ElementMatrix& values);

/// PETSc's methods on an assembled matrix: `algebraic`, `jacobi`, `schur`, `bddc` or `feti-dp`.
std::unique_ptr<Preconditioner> assembledPreconditioner(const Subdomain& subdomain,
                                                        const std::string& method);

}  // namespace fissura::cluster
