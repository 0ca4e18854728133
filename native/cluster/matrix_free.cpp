#include "cluster/matrix_free.hpp"

#include <optional>

#include "cluster/levels.hpp"
#include "solver/chebyshev.hpp"
#include "solver/voxel_coarsening.hpp"
#include "solver/voxel_galerkin.hpp"
#include "solver/voxel_transfer.hpp"

namespace fissura::cluster {
namespace {

class MatrixFree final : public Preconditioner {
 public:
  MatrixFree(const Subdomain& subdomain, bool hasLevels)
      : subdomain_(subdomain),
        stiffness_(dynamic_cast<const Stiffness&>(subdomain.elements)),
        numbering_(subdomain.numbering),
        jacobi_(stiffness_, subdomain.held),
        smoother_(stiffness_, jacobi_, [&](float* x) { average(x); }),
        b_(stiffness_.vectorSize()),
        in_(stiffness_.vectorSize()),
        out_(stiffness_.vectorSize()) {
    weigh();
    const Matrix kernel = shellMatrix(numbering_.ownedUnknowns(), [&](Vec x, Vec y) {
      numbering_.spread(x, in_.data(), subdomain_.steps());
      stiffness_.sweep(in_.data(), {out_.data()}, [&](int /*z*/, Index i, int n, float* forces) {
        kernels::keep(n, forces, &in_[i], &out_[i]);
      });
      numbering_.addUp(out_.data(), y, subdomain_.steps());
    });
    check(KSPSetType(solver(), KSPPREONLY));
    check(KSPSetOperators(solver(), kernel, kernel));
    hasLevels ? useLevels() : useDiagonal();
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
  [[nodiscard]] Index sharedDof(std::size_t i) const {
    return stiffness_.mesh().dof(numbering_.shared()[i / 3], static_cast<int>(i % 3));
  }

  void weigh() {
    shares_.resize(3 * numbering_.shared().size());
    for (std::size_t i = 0; i < shares_.size(); ++i) {
      const float weight = jacobi_.weights()[sharedDof(i)];
      shares_[i] = weight > 0 ? 1 / weight : 1;
    }
    numbering_.takeSum(sums_ = shares_);
    for (std::size_t i = 0; i < shares_.size(); ++i) shares_[i] /= sums_[i];
  }

  /// Each copy of a node has stepped by its own part of the residual over its own part of the diagonal. Their
  /// mean, weighted by the diagonal, is the step of the whole node.
  void average(float* x) {
    for (std::size_t i = 0; i < shares_.size(); ++i) sums_[i] = shares_[i] * x[sharedDof(i)];
    numbering_.takeSum(sums_);
    for (std::size_t i = 0; i < shares_.size(); ++i) x[sharedDof(i)] = static_cast<float>(sums_[i]);
  }

  void useDiagonal() {
    useShell(preconditionerOf(solver()), [&](Vec r, Vec z) {
      numbering_.readOwned(r, b_.data(), subdomain_.steps());
      jacobi_.apply(b_.data(), out_.data());
      average(out_.data());
      numbering_.writeOwned(out_.data(), z, subdomain_.steps());
    });
  }

  /// The sweep after the coarse levels has the same right-hand side as the one before them.
  void smooth(Vec b, Vec solution, bool isFirst) {
    float* x = in_.data();
    float* other = out_.data();
    if (isFirst) {
      numbering_.readOwned(b, b_.data(), subdomain_.steps());
      smoother_.begin(b_.data(), x, other);
    } else {
      numbering_.spread(solution, x, subdomain_.steps());
      smoother_.improve(b_.data(), x, other);
    }
    numbering_.writeOwned(x, solution, subdomain_.steps());
  }

  void clearHeld(Buffer<float>& vector) const {
    for (const Index dof : subdomain_.held) vector[dof] = 0;
  }

  Matrix interpolation() {
    const auto interpolate = [&](Vec coarse, Vec fine) {
      levels_->numbering().spread(coarse, coarse_.data());
      numbering_.readOwned(fine, out_.data(), subdomain_.steps());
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
    return shellInterpolation(numbering_.ownedUnknowns(), levels_->numbering().ownedUnknowns(), interpolate,
                              restrict);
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
    useSmoother(smoother, [&](Vec b, Vec x, bool isZero) { smooth(b, x, isZero); });
  }

  Subdomain subdomain_;
  const Stiffness& stiffness_;
  const Numbering& numbering_;
  Jacobi jacobi_;
  Chebyshev smoother_;
  /// For the unknowns of the shared nodes: this copy's part of the diagonal, and room for their values.
  std::vector<double> shares_, sums_;
  Buffer<float> b_, in_, out_;
  std::optional<Levels> levels_;
  std::optional<VoxelTransfer> transfer_;
  CoarseVector coarse_;
};

}  // namespace

std::unique_ptr<Preconditioner> matrixFreePreconditioner(const Subdomain& subdomain, bool hasLevels) {
  return std::make_unique<MatrixFree>(subdomain, hasLevels);
}

}  // namespace fissura::cluster
