#include "cluster/assembled.hpp"

#include <map>
#include <sstream>

#include "cluster/world.hpp"

namespace fissura::cluster {
namespace {

/// A subdomain may hold loose pieces, and pieces that hinge on an edge. Raising its diagonal by this share
/// lets it be factorised.
constexpr double kSubdomainShift = 1e-9;

bool keepsApart(const std::string& method) { return method == "bddc" || method == "feti-dp"; }

std::string factorised(const std::string& prefix) {
  return " -" + prefix + "pc_type cholesky -" + prefix + "pc_factor_mat_solver_type mumps";
}

std::string bddc(const std::string& prefix) {
  const std::string own = prefix + "pc_bddc_";
  return " -" + own + "detect_disconnected -" + own + "use_faces -" + own + "corner_selection" +
         factorised(own + "dirichlet_") + factorised(own + "neumann_") + factorised(own + "coarse_");
}

std::string optionsOf(const std::string& method) {
  const std::map<std::string, std::string> options{
      {"algebraic",
       "-pc_type gamg -pc_gamg_threshold 0 -pc_gamg_coarse_eq_limit 500 -pc_gamg_esteig_ksp_type cg"},
      {"jacobi", "-pc_type pbjacobi"},
      {"schur",
       "-pc_type fieldsplit -pc_fieldsplit_type schur -pc_fieldsplit_schur_fact_type full"
       " -pc_fieldsplit_schur_precondition a11 -fieldsplit_kept_ksp_type preonly"
       " -fieldsplit_kept_pc_type jacobi -fieldsplit_condensed_ksp_type preonly"
       " -fieldsplit_condensed_pc_type bjacobi" +
           factorised("fieldsplit_condensed_sub_")},
      {"direct", factorised("")},
      {"bddc", "-pc_type bddc" + bddc("")},
      {"feti-dp", "-ksp_type fetidp -fetidp_ksp_type cg -fetidp_ksp_rtol 1e-3" + bddc("fetidp_bddc_")}};
  return options.at(method);
}

/// What PETSC_OPTIONS sets already stays as it is.
void setOptions(const std::string& text) {
  std::istringstream words(text);
  for (std::string name; words >> name;) {
    std::string value = "true";
    if ((words >> std::ws).peek() != '-') words >> value;
    PetscBool isSet = PETSC_FALSE;
    check(PetscOptionsHasName(nullptr, nullptr, name.c_str(), &isSet));
    if (isSet == PETSC_FALSE) check(PetscOptionsSetValue(nullptr, name.c_str(), value.c_str()));
  }
}

/// How many nodes share an element with each, itself included.
std::vector<PetscInt> neighbourCounts(const Mesh& mesh) {
  std::vector<std::vector<Node>> neighbours(mesh.nodeCount());
  for (Node element = 0; element < mesh.slotCount(); ++element) {
    if (mesh.phase(element) == 0) continue;
    const Corners corners = mesh.cornersOf(element);
    for (const Node node : corners) {
      for (const Node other : corners) {
        if (std::ranges::count(neighbours[node], other) == 0) neighbours[node].push_back(other);
      }
    }
  }
  std::vector<PetscInt> counts(neighbours.size());
  std::ranges::transform(neighbours, counts.begin(), [](const auto& list) { return list.size(); });
  return counts;
}

IndexSet heldSet(const Subdomain& subdomain, MPI_Comm communicator) {
  std::vector<PetscInt> rows;
  for (const Index dof : subdomain.held) {
    const auto [node, axis] = subdomain.mesh().nodeAndAxis(dof);
    rows.push_back(3 * node + axis);
  }
  return indexSet(communicator, rows);
}

/// The sum of the subdomains' matrices, which stay apart. Held unknowns are tied to no others.
Matrix unassembled(const Subdomain& subdomain) {
  const Matrix local = assemble(subdomain.elements);
  Vector diagonal;
  check(MatCreateVecs(local, diagonal.out(), nullptr));
  check(MatGetDiagonal(local, diagonal));
  check(VecScale(diagonal, 1 + kSubdomainShift));
  check(MatZeroRowsColumnsIS(local, heldSet(subdomain, PETSC_COMM_SELF), 1, nullptr, nullptr));
  check(MatDiagonalSet(local, diagonal, INSERT_VALUES));
  check(MatSetOption(local, MAT_SPD, PETSC_TRUE));

  const Numbering& numbering = subdomain.numbering;
  Owned<ISLocalToGlobalMapping, ISLocalToGlobalMappingDestroy> mapping;
  check(ISLocalToGlobalMappingCreate(PETSC_COMM_WORLD, 3, subdomain.mesh().nodeCount(),
                                     numbering.global().data(), PETSC_COPY_VALUES, mapping.out()));
  Matrix whole;
  check(MatCreateIS(PETSC_COMM_WORLD, 3, numbering.ownedUnknowns(), numbering.ownedUnknowns(),
                    PETSC_DETERMINE, PETSC_DETERMINE, mapping, mapping, whole.out()));
  check(MatISSetLocalMat(whole, local));
  finishAssembly(whole);
  return whole;
}

/// x, y and z of each of this rank's nodes, so many times over.
std::vector<double> coordinates(const Subdomain& subdomain, int repeats) {
  std::vector<double> values;
  for (const Node node : subdomain.numbering.owned()) {
    const Vec3 point = subdomain.mesh().point(node);
    for (int i = 0; i < 3 * repeats; ++i) values.push_back(subdomain.origin[i % 3] + point[i % 3]);
  }
  return values;
}

void addRigidMotions(const Subdomain& subdomain, Mat matrix) {
  const Vector points = subdomain.numbering.vector();
  writing(points, [&](double* values) { std::ranges::copy(coordinates(subdomain, 1), values); });
  Owned<MatNullSpace, MatNullSpaceDestroy> motions;
  check(MatNullSpaceCreateRigidBody(points, motions.out()));
  check(MatSetNearNullSpace(matrix, motions));
}

/// Each rank condenses its elastic inside. What is kept is shared, held, or a corner of an inelastic element.
void splitForCondensation(const Subdomain& subdomain, PC preconditioner) {
  const Mesh& mesh = subdomain.mesh();
  std::vector<bool> isKept(mesh.nodeCount());
  for (const Node node : subdomain.numbering.shared()) isKept[node] = true;
  for (const Index dof : subdomain.held) isKept[mesh.nodeAndAxis(dof).first] = true;
  for (Node element = 0; element < mesh.slotCount(); ++element) {
    if (!subdomain.inelastic[element]) continue;
    for (const Node node : mesh.cornersOf(element)) isKept[node] = true;
  }
  std::array<std::vector<PetscInt>, 2> rows;
  for (const Node node : subdomain.numbering.owned()) {
    for (int axis = 0; axis < 3; ++axis)
      rows[isKept[node] ? 1 : 0].push_back(3 * subdomain.numbering.global()[node] + axis);
  }
  if (sumOverRanks(static_cast<double>(rows[0].size())) == 0)
    return check(PCSetType(preconditioner, PCJACOBI));
  check(PCFieldSplitSetIS(preconditioner, "condensed", indexSet(PETSC_COMM_WORLD, rows[0])));
  check(PCFieldSplitSetIS(preconditioner, "kept", indexSet(PETSC_COMM_WORLD, rows[1])));
}

class Assembled final : public Preconditioner {
 public:
  Assembled(const Subdomain& subdomain, const std::string& method) {
    Matrix matrix = unassembled(subdomain);
    if (!keepsApart(method)) check(MatConvert(matrix, MATAIJ, MAT_INPLACE_MATRIX, matrix.out()));
    check(MatSetOption(matrix, MAT_SPD, PETSC_TRUE));
    addRigidMotions(subdomain, matrix);

    check(KSPSetType(solver(), KSPPREONLY));
    setOptions(optionsOf(method));
    check(KSPSetOperators(solver(), matrix, matrix));
    check(KSPSetFromOptions(solver()));
    PC preconditioner = preconditionerOf(solver());
    if (method == "schur") splitForCondensation(subdomain, preconditioner);
    if (method == "feti-dp") check(KSPFETIDPGetInnerBDDC(solver(), &preconditioner));
    if (!keepsApart(method)) return;
    check(PCBDDCSetDirichletBoundariesLocal(preconditioner, heldSet(subdomain, PETSC_COMM_WORLD)));
    // From these it picks the corners that keep a floating subdomain still.
    check(PCSetCoordinates(preconditioner, 3, subdomain.numbering.ownedUnknowns(),
                           coordinates(subdomain, 3).data()));
  }

  [[nodiscard]] int lifetime() const override { return 200; }
};

}  // namespace

void addElement(Mat matrix, const Corners& corners, const ElementMatrix& values) {
  check(MatSetValuesBlocked(matrix, 8, corners.data(), 8, corners.data(), values.data(), ADD_VALUES));
}

Matrix assemble(const Elements& elements) {
  const Mesh& mesh = elements.mesh();
  Matrix matrix;
  check(MatCreateSeqBAIJ(PETSC_COMM_SELF, 3, 3 * mesh.nodeCount(), 3 * mesh.nodeCount(), 0,
                         neighbourCounts(mesh).data(), matrix.out()));
  for (Node element = 0; element < mesh.slotCount(); ++element) {
    if (mesh.phase(element) != 0)
      addElement(matrix, mesh.cornersOf(element), elements.matrix(element, elements.material(element)));
  }
  finishAssembly(matrix);
  check(MatConvert(matrix, MATSEQAIJ, MAT_INPLACE_MATRIX, matrix.out()));
  return matrix;
}

std::unique_ptr<Preconditioner> assembledPreconditioner(const Subdomain& subdomain,
                                                        const std::string& method) {
  // One subdomain has no interface, and its factorisation is all that is left of the method.
  return std::make_unique<Assembled>(subdomain, rankCount() == 1 && keepsApart(method) ? "direct" : method);
}

}  // namespace fissura::cluster
