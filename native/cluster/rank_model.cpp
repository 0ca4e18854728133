#include "cluster/rank_model.hpp"

#include "cluster/assembled.hpp"
#include "cluster/matrix_free.hpp"
#include "fem/stiffness.hpp"

namespace fissura::cluster {
namespace {

/// This rank's share of a force on a phase.
SparseVector shareOf(Action force, const Mesh& mesh) {
  double volume = 0;
  for (Node element = 0; element < mesh.slotCount(); ++element)
    volume += mesh.phase(element) == force.label ? mesh.volume(element) : 0;
  force.value *= volume / sumOverRanks(volume);
  return volume > 0 ? spread(mesh, std::span(&force, 1)) : SparseVector();
}

Loading ownLoading(Piece& piece, const Numbering& numbering) {
  std::ranges::sort(piece.held);
  for (std::size_t i = 0; i < piece.cases.size(); ++i) {
    SparseVector& forces = piece.cases[i].forces;
    std::erase_if(forces, [&](const DofValue& force) {
      return !numbering.owns(piece.mesh->nodeAndAxis(force.dof).first);
    });
    for (const Action& action : piece.bodyForces.at(i)) {
      std::ranges::copy_if(
          shareOf(action, *piece.mesh), std::back_inserter(forces),
          [&](const DofValue& force) { return !std::ranges::binary_search(piece.held, force.dof); });
    }
  }
  return {std::move(piece.cases), std::move(piece.held), {}};
}

}  // namespace

RankModel::RankModel(Piece piece, std::string method)
    : piece_(std::move(piece)),
      method_(std::move(method)),
      numbering_(std::exchange(piece_.keys, {}), piece_.keyCount),
      loading_(ownLoading(piece_, numbering_)),
      displacements_(loading_.cases().size()) {
  if (dynamic_cast<const Stiffness*>(piece_.elements.get()) == nullptr)
    assembled_ = assemble(*piece_.elements);
}

Subdomain RankModel::subdomain() const {
  return {stiffness(), numbering_, loading_.held(), piece_.inelastic, piece_.origin};
}

double RankModel::multiply(const double* u, double* forces) const {
  if (assembled_ == nullptr) {
    const auto& voxels = dynamic_cast<const Stiffness&>(stiffness());
    std::vector<double> byPlane(voxels.mesh().dims().z + 1);
    voxels.sweep(u, {}, [&](int z, Index first, int count, double* plane) {
      auto found = Eigen::VectorXd::Map(plane, count);
      byPlane[z] += found.dot(Eigen::VectorXd::Map(u + first, count));
      Eigen::VectorXd::Map(forces + first, count) = found;
      found.setZero();
    });
    return std::accumulate(byPlane.begin(), byPlane.end(), 0.0);
  }
  const auto size = static_cast<PetscInt>(mesh().vectorSize());
  Vector in;
  Vector out;
  check(VecCreateSeqWithArray(PETSC_COMM_SELF, 3, size, u, in.out()));
  check(VecCreateSeqWithArray(PETSC_COMM_SELF, 3, size, forces, out.out()));
  check(MatMult(assembled_, in, out));
  return Eigen::VectorXd::Map(u, size).dot(Eigen::VectorXd::Map(forces, size));
}

ElementMatrix RankModel::set(Node element, const std::variant<Lame, Elasticity>& material) {
  changes_.emplace_back(
      element, std::visit([&](const auto& given) { return piece_.elements->set(element, given); }, material));
  piece_.inelastic[element] = true;
  ElementMatrix change = stiffness().matrix(element, changes_.back().second);
  if (assembled_ != nullptr) addElement(assembled_, mesh().cornersOf(element), change);
  return change;
}

void RankModel::setModuli(std::span<const float> /*moduli*/, CoarseLevels /*levels*/) {
  throw std::logic_error("Ranks change their elements one by one");
}

void RankModel::releaseSolver() {
  preconditioner_.reset();
  gradients_.reset();
}

void RankModel::prepare() {
  const bool hasChanged = sumOverRanks(static_cast<double>(changes_.size())) > 0;
  if (hasChanged && assembled_ != nullptr) finishAssembly(assembled_);
  if (life_ && *life_ <= 0) preconditioner_.reset();
  if (!preconditioner_) {
    const bool isMatrixFree = assembled_ == nullptr && (method_ == "multigrid" || method_ == "jacobi");
    preconditioner_ = isMatrixFree ? matrixFreePreconditioner(subdomain(), method_ == "multigrid")
                                   : assembledPreconditioner(subdomain(), method_);
    life_.reset();
  } else if (hasChanged) {
    preconditioner_->follow(changes_);
    life_ = life_.value_or(preconditioner_->lifetime());
  }
  changes_.clear();
  if (!gradients_)
    gradients_ = std::make_unique<Gradients>(
        subdomain(), [&](const double* u, double* forces) { return multiply(u, forces); });
}

Solution RankModel::attempt(int loadCase, const ConjugateGradients::Params& params) {
  const auto& [prescribed, forces, gradient] = loading_.cases().at(loadCase);
  Buffer<double>& u = displacements_[loadCase];
  if (u.size() == 0) {
    u = Buffer<double>(mesh().vectorSize());
    for (const auto& [dof, value] : prescribed) u[dof] = value;
  }
  Solution solution;
  // A preconditioner that is spent within a solve is built anew there.
  do {
    prepare();
    const auto done = static_cast<int>(solution.history.size());
    ConjugateGradients::Params limited = params;
    if (life_) limited.maxIterations = done + std::min(params.maxIterations - done, *life_);
    gradients_->solve(preconditioner_->solver(), forces, u.data(), limited, solution);
    if (life_) *life_ -= static_cast<int>(solution.history.size()) - done;
  } while (!solution.converged && life_ && *life_ <= 0);
  return solution;
}

}  // namespace fissura::cluster
