#include "solver/voxel_model.hpp"

#include <map>

#include "solver/crack_zone.hpp"
#include "solver/local_relaxation.hpp"
#include "solver/multigrid.hpp"

namespace fissura {
namespace {

/// Relaxing around one element costs as much as an iteration over this many, and all together save about two.
constexpr Index kElementsPerRelaxation = 10000;

/// An element with less than this share of its first firmness belongs to the crack zone.
constexpr float kCracked = 0.01F;
/// A solve of a cracked model that takes longer than this is looked into.
constexpr int kUsualIterations = 40;
constexpr Index kLargestZone = 30000;

}  // namespace

struct VoxelModel::Solver {
  Solver(const Stiffness& stiffness, const Loading& loading, Method method)
      : jacobi(stiffness, loading.held()),
        couplings(stiffness, jacobi, loading.groups()),
        multigrid(method == Method::kMultigrid
                      ? std::make_unique<Multigrid>(stiffness, jacobi, loading, couplings.ties())
                      : nullptr),
        gradients(stiffness, couplings),
        local(stiffness, jacobi) {}

  Preconditioner& preconditioner() { return multigrid ? static_cast<Preconditioner&>(*multigrid) : jacobi; }

  Jacobi jacobi;
  Couplings couplings;
  std::unique_ptr<Multigrid> multigrid;
  ConjugateGradients gradients;
  LocalRelaxation local;
};

VoxelModel::VoxelModel(VoxelMesh mesh, std::span<const Elastic> phases, std::span<const float> moduli,
                       std::span<const LoadCase> cases, Method method)
    : VoxelModel(
          std::move(mesh), phases, moduli, [&](const VoxelMesh& own) { return Loading(own, cases); }, method,
          nullptr) {}

VoxelModel::VoxelModel(VoxelMesh mesh, std::span<const Elastic> phases, std::span<const float> moduli,
                       const std::function<Loading(const VoxelMesh&)>& loadingOf, Method method,
                       const Interior* interior)
    : mesh_(std::move(mesh)),
      stiffness_(mesh_, phases, moduli, interior),
      loading_(loadingOf(mesh_)),
      method_(method) {
  for (const Loading::Case& loadCase : loading_.cases()) {
    Buffer<double>& u = displacements_.emplace_back(stiffness_.vectorSize());
    for (const auto& [dof, value] : loadCase.displacements) u[dof] = value;
    if (loadCase.gradient == std::array<Vec3, 3>{}) continue;
    mesh_.planes().forEach([&](int z) {
      mesh_.forEachNode(z, [&](Node node, const Int3& at) {
        const Point place = pointOf(at).cwiseProduct(pointOf(mesh_.spacing()));
        for (int axis = 0; axis < 3; ++axis)
          u[mesh_.dof(node, axis)] = pointOf(loadCase.gradient[axis]).dot(place);
      });
    });
  }
}

VoxelModel::~VoxelModel() = default;

void VoxelModel::relaxAroundChanges() {
  const auto most = static_cast<std::size_t>(mesh_.elementCount() / kElementsPerRelaxation);
  if (changes_.size() > most || !stiffness_.isIsotropic() || !stiffness_.laws().empty()) return;
  for (Buffer<double>& u : displacements_) {
    std::map<Int3, ElementVector> unbalanced;
    for (const ElementStiffness& change : changes_) {
      unbalanced.try_emplace(change.voxel, ElementVector::Zero()).first->second -=
          stiffness_.matrix(change) * stiffness_.gather(mesh_.corners(change.voxel), u.data());
    }
    for (const auto& [voxel, forces] : unbalanced) solver_->local.relax(voxel, forces, u.data());
  }
}

ElementMatrix VoxelModel::set(Node element, const std::variant<Lame, Elasticity>& material) {
  firstFirmness_.try_emplace(element, stiffness_.firmness(element));
  changes_.push_back({std::visit([&](const auto& given) { return stiffness_.set(element, given); }, material),
                      mesh_.position(element)});
  return stiffness_.matrix(changes_.back());
}

void VoxelModel::setModuli(std::span<const float> moduli, CoarseLevels levels) {
  const auto change = [&] { stiffness_.setModuli(moduli); };
  solver_ && solver_->multigrid&& levels == CoarseLevels::kFollow ? solver_->multigrid->follow(change)
                                                                  : change();
  if (solver_) solver_->jacobi.updateAll();
  if (levels == CoarseLevels::kKeep) returnToStart();
}

void VoxelModel::returnToStart() {
  for (std::size_t i = 0; i < displacements_.size(); ++i) {
    Buffer<double>& u = displacements_[i];
    const bool isFirst = i == starts_.size();
    Buffer<double>& start = isFirst ? starts_.emplace_back(u.size()) : starts_[i];
    const double* from = (isFirst ? u : start).data();
    double* to = (isFirst ? start : u).data();
    forEachPiece(mesh_, [&](Index first, int count) { std::copy_n(from + first, count, to + first); });
  }
}

Solution VoxelModel::answer(const SparseVector& forces, double* u, const ConjugateGradients::Params& params) {
  if (!solver_) throw std::logic_error("The model has no solver");
  return solver_->gradients.solve(solver_->preconditioner(), forces, u, params);
}

Solution VoxelModel::attempt(int loadCase, const ConjugateGradients::Params& params) {
  if (!solver_) {
    solver_ = std::make_unique<Solver>(stiffness_, loading_, method_);
  } else if (!changes_.empty()) {
    solver_->jacobi.update(changes_);
    if (solver_->multigrid) solver_->multigrid->update(changes_);
    relaxAroundChanges();
  }
  changes_.clear();
  return iterate(loadCase, params);
}

Solution VoxelModel::iterate(int loadCase, const ConjugateGradients::Params& params) {
  Solution solution;
  const auto goOn = [&](Preconditioner& preconditioner, Index iterations) {
    ConjugateGradients::Params limited = params;
    limited.maxIterations =
        static_cast<int>(std::min(iterations, params.maxIterations - std::ssize(solution.history)));
    const std::vector<double> earlier = std::move(solution.history);
    solution = solver_->gradients.solve(preconditioner, loading_.cases().at(loadCase).forces,
                                        displacements_[loadCase].data(), limited);
    solution.history.insert(solution.history.begin(), earlier.begin(), earlier.end());
    return solution.converged;
  };
  Preconditioner& usual = solver_->preconditioner();
  const bool mayShatter = solver_->multigrid && !firstFirmness_.empty();
  if (goOn(usual, mayShatter ? kUsualIterations : params.maxIterations) || !mayShatter) return solution;

  const std::vector<Node> nodes = CrackZone::nodesAround(mesh_, crackedVoxels());
  const Index size = std::ssize(nodes);
  const bool affordable = size > 0 && size <= kLargestZone;
  // First about as many more iterations as the factorisation would cost.
  if (goOn(usual, affordable ? size * size / (16 * Index{mesh_.nodeCount()}) : params.maxIterations) ||
      !affordable)
    return solution;
  CrackZone withZone(stiffness_, solver_->jacobi, nodes, usual);
  goOn(withZone, params.maxIterations);
  return solution;
}

std::vector<Int3> VoxelModel::crackedVoxels() const {
  std::vector<Int3> voxels;
  for (const auto& [element, first] : firstFirmness_) {
    if (stiffness_.firmness(element) < kCracked * first) voxels.push_back(mesh_.position(element));
  }
  return voxels;
}

void VoxelModel::releaseSolver() { solver_.reset(); }

}  // namespace fissura
