#include "cluster/matrix_free.hpp"

#include <optional>

#include "cluster/levels.hpp"
#include "solver/voxel_coarsening.hpp"
#include "solver/voxel_galerkin.hpp"
#include "solver/voxel_transfer.hpp"

namespace fissura::cluster {
namespace {

/// The smoother of one computer's multigrid, whose weights leave no eigenvalue much over 1.
constexpr int kDegree = 4;
constexpr double kTop = 1.05;
constexpr double kBottom = 0.05;

class MatrixFree final : public Preconditioner {
 public:
  MatrixFree(const Subdomain& subdomain, bool hasLevels)
      : subdomain_(subdomain),
        stiffness_(dynamic_cast<const Stiffness&>(subdomain.elements)),
        numbering_(subdomain.numbering),
        jacobi_(stiffness_, subdomain.held),
        weights_(numbering_.vector()),
        in_(stiffness_.vectorSize()),
        out_(stiffness_.vectorSize()) {
    weigh();
    const Matrix kernel = shellMatrix(numbering_.ownedUnknowns(), numbering_.ownedUnknowns(), [&](Vec x, Vec y) {
      numbering_.spread(x, in_.data(), subdomain_.steps());
      multiplyVoxels(stiffness_, in_.data(), out_.data());
      numbering_.addUp(out_.data(), y, subdomain_.steps());
    });
    check(KSPSetType(solver(), KSPPREONLY));
    check(KSPSetOperators(solver(), kernel, kernel));
    hasLevels ? useLevels() : useDiagonal(solver());
  }

  void follow(std::span<const Change> changes) override {
    const VoxelMesh& mesh = stiffness_.mesh();
    std::vector<ElementStiffness> placed;
    for (const auto& [element, change] : changes) placed.push_back({change, mesh.position(element)});
    jacobi_.update(placed);
    weigh();
    if (!levels_) return;
    CellProjection projection(stiffness_, jacobi_, levels_->coarsening());
    for (const ElementStiffness& change : placed) {
      projection.clear();
      projection.add(change, mesh.corners(change.voxel));
      levels_->add(projection.finish());
    }
    levels_->finishChanges();
  }

  /// Only building the levels anew splits their nodes along new cracks.
  [[nodiscard]] int lifetime() const override { return levels_ ? 100 : std::numeric_limits<int>::max(); }

 private:
  /// The copies' diagonals add up. A held unknown's is infinite, and its weight zero.
  void weigh() {
    for (Index i = 0; i < stiffness_.vectorSize(); ++i) out_[i] = 1 / jacobi_.weights()[i];
    numbering_.addUp(out_.data(), weights_, subdomain_.steps());
    check(VecReciprocal(weights_));
    std::fill_n(out_.data(), out_.size(), 0.0F);
  }

  void useDiagonal(KSP owner) {
    useShell(preconditionerOf(owner), [&](Vec r, Vec z) { check(VecPointwiseMult(z, weights_, r)); });
  }

  void clearHeld(Buffer<float>& vector) const {
    for (const Index dof : subdomain_.held) vector[dof] = 0;
  }

  Matrix interpolation() {
    const auto interpolate = [&](Vec coarse, Vec fine) {
      levels_->numbering().spread(coarse, coarse_.data());
      std::fill_n(out_.data(), out_.size(), 0.0F);
      transfer_->interpolate(coarse_, out_.data());
      clearHeld(out_);
      numbering_.writeOwned(out_.data(), fine, subdomain_.steps());
    };
    const auto restrict = [&](Vec fine, Vec coarse) {
      numbering_.readOwned(fine, in_.data(), subdomain_.steps());
      clearHeld(in_);
      transfer_->restrict(in_.data(), coarse_);
      levels_->numbering().addUp(coarse_.data(), coarse);
    };
    return shellMatrix(numbering_.ownedUnknowns(), levels_->numbering().ownedUnknowns(), interpolate, restrict);
  }

  void useLevels() {
    const VoxelMesh& mesh = stiffness_.mesh();
    levels_.emplace(
        numbering_, [&](Node node) { return mesh.position(node); }, coarsenVoxels(stiffness_, false),
        [&](const Coarsening& coarsening) { return projectVoxels(stiffness_, jacobi_, {}, coarsening); });
    transfer_.emplace(mesh, levels_->coarsening());
    coarse_.resize(levels_->coarsening().coarse().count(), 3);
    returnFreedMemory();

    PC cycle = preconditionerOf(solver());
    levels_->configure(useTwoLevels(cycle, interpolation()));
    KSP smoother = nullptr;
    check(PCMGGetSmoother(cycle, 1, &smoother));
    check(KSPSetType(smoother, KSPCHEBYSHEV));
    check(KSPChebyshevSetEigenvalues(smoother, kTop, kBottom));
    check(KSPSetTolerances(smoother, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, kDegree));
    useDiagonal(smoother);
  }

  Subdomain subdomain_;
  const Stiffness& stiffness_;
  const Numbering& numbering_;
  Jacobi jacobi_;
  Vector weights_;
  Buffer<float> in_, out_;
  std::optional<Levels> levels_;
  std::optional<VoxelTransfer> transfer_;
  CoarseVector coarse_;
};

}  // namespace

std::unique_ptr<Preconditioner> matrixFreePreconditioner(const Subdomain& subdomain, bool hasLevels) {
  return std::make_unique<MatrixFree>(subdomain, hasLevels);
}

}  // namespace fissura::cluster
