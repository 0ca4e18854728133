#include "cluster/levels.hpp"

#include <numeric>

#include "solver/direct.hpp"

namespace fissura::cluster {
namespace {

/// A level of so few nodes is not coarsened.
constexpr PetscInt kDirectNodes = 400;
/// Up to this size every rank factorises the coarsest level by itself, and past it all do so together.
constexpr PetscInt kRedundantNodes = 2000;
/// A step that cuts the residual to this share is enough.
constexpr double kEnough = 0.3;
constexpr int kChangesPerFactorisation = 20;

/// Numbers the coarse nodes so that those which are parents of one fine node, at one corner, are one.
Numbering glued(const Numbering& fine, const Levels::PositionOf& positionOf, const Coarsening& coarsening) {
  const Node count = coarsening.coarse().count();
  std::vector<PetscInt> keys(count);
  std::iota(keys.begin(), keys.end(), countBelow(count));

  // All copies of a node have as many parents, in the same order.
  std::vector<Corners> parents;
  for (const Node node : fine.shared()) {
    parents.emplace_back().fill(kNoNode);
    Node* next = parents.back().data();
    coarsening.forEachParent(node, positionOf(node),
                             [&](Node parent, double /*weight*/) { *next++ = parent; });
  }
  std::vector<PetscInt> least(parents.size());
  for (double lowered = 1; lowered > 0; lowered = sumOverRanks(lowered)) {
    lowered = 0;
    for (int k = 0; k < 8; ++k) {
      std::ranges::transform(parents, least.begin(),
                             [&](const Corners& of) { return of[k] == kNoNode ? 0 : keys[of[k]]; });
      fine.takeLeast(least);
      for (std::size_t i = 0; i < parents.size(); ++i) {
        if (parents[i][k] == kNoNode || least[i] >= keys[parents[i][k]]) continue;
        keys[parents[i][k]] = least[i];
        ++lowered;
      }
    }
  }
  return {keys, static_cast<PetscInt>(sumOverRanks(count))};
}

/// Room for the sum of the ranks' matrices.
Matrix roomFor(const BlockMatrix& local, const Numbering& numbering, MatType type) {
  std::vector<std::array<double, 3>> lengths(local.nodes().count());
  for (Node row = 0; row < local.nodes().count(); ++row) {
    local.forEachInRow(row, [&](Node column, const Block& /*block*/) {
      const bool isOwn = numbering.owns(row) && numbering.owns(column);
      ++lengths[row][0];
      lengths[row][1] += isOwn ? 0 : 1;
    });
  }
  const Vector sums = numbering.vector();
  numbering.addUp(lengths.data()->data(), sums);
  const auto rows = static_cast<PetscInt>(numbering.owned().size());
  std::vector<PetscInt> own(rows);
  std::vector<PetscInt> foreign(rows);
  reading(sums, [&](const double* values) {
    for (PetscInt row = 0; row < rows; ++row) {
      own[row] = std::min(static_cast<PetscInt>(values[3 * row]), rows);
      foreign[row] = std::min(static_cast<PetscInt>(values[3 * row + 1]), numbering.total() - rows);
    }
  });
  Matrix matrix;
  check(MatCreate(PETSC_COMM_WORLD, matrix.out()));
  check(MatSetSizes(matrix, 3 * rows, 3 * rows, PETSC_DETERMINE, PETSC_DETERMINE));
  check(MatSetType(matrix, type));
  check(MatXAIJSetPreallocation(matrix, 3, own.data(), foreign.data(), nullptr, nullptr));
  return matrix;
}

Matrix summed(const BlockMatrix& local, const Numbering& numbering, bool isCoarsest) {
  Matrix matrix = roomFor(local, numbering, isCoarsest ? MATAIJ : MATBAIJ);
  std::vector<PetscInt> columns;
  Eigen::Matrix<double, 3, Eigen::Dynamic, Eigen::RowMajor> values;
  for (Node row = 0; row < local.nodes().count(); ++row) {
    columns.clear();
    local.forEachInRow(
        row, [&](Node column, const Block& /*block*/) { columns.push_back(numbering.global()[column]); });
    values.resize(3, 3 * std::ssize(columns));
    Index next = 0;
    local.forEachInRow(row, [&](Node column, const Block& block) {
      auto placed = values.middleCols<3>(3 * next++) = block;
      if (isCoarsest && column == row) placed.diagonal() *= 1 + DirectSolver::kShift;
    });
    check(MatSetValuesBlocked(matrix, 1, &numbering.global()[row], static_cast<PetscInt>(columns.size()),
                              columns.data(), values.data(), ADD_VALUES));
  }
  finishAssembly(matrix);
  // A change may bring zeros where the matrix has nothing.
  check(MatSetOption(matrix, MAT_NEW_NONZERO_LOCATIONS, PETSC_FALSE));
  return matrix;
}

Matrix interpolation(const Numbering& fine, const CoarseNodes& nodes, const Coarsening& coarsening,
                     const Numbering& coarse) {
  const PetscInt columns = coarse.ownedUnknowns() / 3;
  Matrix weights;
  check(MatCreateAIJ(PETSC_COMM_WORLD, fine.ownedUnknowns() / 3, columns, PETSC_DETERMINE, PETSC_DETERMINE,
                     std::min(8, columns), nullptr, std::min(8, coarse.total() - columns), nullptr,
                     weights.out()));
  for (const Node node : fine.owned()) {
    coarsening.forEachParent(node, nodes.positions[node], [&](Node parent, double weight) {
      check(MatSetValues(weights, 1, &fine.global()[node], 1, &coarse.global()[parent], &weight, ADD_VALUES));
    });
  }
  finishAssembly(weights);
  Matrix forAllAxes;
  check(MatCreateMAIJ(weights, 3, forAllAxes.out()));
  return forAllAxes;
}

void useSweep(KSP smoother, MatSORType direction) {
  check(KSPSetType(smoother, KSPRICHARDSON));
  check(KSPSetTolerances(smoother, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, 1));
  check(PCSetType(preconditionerOf(smoother), PCSOR));
  check(PCSORSetSymmetric(preconditionerOf(smoother), direction));
}

void useFactorisation(KSP solver, PetscInt nodes) {
  check(KSPSetType(solver, KSPPREONLY));
  PC direct = preconditionerOf(solver);
  if (nodes <= kRedundantNodes) return check(PCSetType(direct, PCREDUNDANT));
  check(PCSetType(direct, PCLU));
  check(PCFactorSetMatSolverType(direct, MATSOLVERMUMPS));
}

}  // namespace

KSP useTwoLevels(PC preconditioner, Mat interpolation) {
  check(PCSetType(preconditioner, PCMG));
  check(PCMGSetLevels(preconditioner, 2, nullptr));
  check(PCMGSetInterpolation(preconditioner, 1, interpolation));
  KSP below = nullptr;
  check(PCMGGetCoarseSolve(preconditioner, &below));
  return below;
}

Levels::Level::Level(const Numbering& fine, const PositionOf& positionOf, Coarsening made)
    : coarsening(std::move(made)), numbering(glued(fine, positionOf, coarsening)), projection(coarsening) {}

Levels::Levels(const Numbering& fine, const PositionOf& positionOf, Coarsening first,
               const std::function<BlockMatrix(const Coarsening&)>& project) {
  Level* level = &levels_.emplace_back(fine, positionOf, std::move(first));
  auto local = std::make_unique<BlockMatrix>(project(level->coarsening));
  while (levels_.size() < kMostLevels && level->numbering.total() > kDirectNodes) {
    const CoarseNodes& nodes = local->nodes();
    Level& next = levels_.emplace_back(
        level->numbering, [&](Node node) { return nodes.positions[node]; }, coarsenBlocks(*local));
    level->matrix = summed(*local, level->numbering, false);
    next.interpolation = interpolation(level->numbering, nodes, next.coarsening, next.numbering);
    local = std::make_unique<BlockMatrix>(BlockTransfer(nodes, next.coarsening).project(*local));
    level = &next;
  }
  level->matrix = summed(*local, level->numbering, true);
}

void Levels::configure(KSP solver, std::size_t level) {
  check(KSPSetOperators(solver, levels_[level].matrix, levels_[level].matrix));
  if (level + 1 == levels_.size())
    return useFactorisation(direct_ = solver, levels_[level].numbering.total());

  useFlexibleGradients(solver, [first = 0.0](int steps, double residual) mutable {
    if (steps == 0) first = residual;
    return steps == 2 || residual <= kEnough * first;
  });
  PC cycle = preconditionerOf(solver);
  configure(useTwoLevels(cycle, levels_[level + 1].interpolation), level + 1);
  KSP smoother = nullptr;
  check(PCMGGetSmootherUp(cycle, 1, &smoother));
  useSweep(smoother, SOR_LOCAL_BACKWARD_SWEEP);
  check(PCMGGetSmootherDown(cycle, 1, &smoother));
  useSweep(smoother, SOR_LOCAL_FORWARD_SWEEP);
}

void Levels::add(const LocalMatrix& change, std::size_t level) {
  const Level& own = levels_[level];
  std::vector<PetscInt> rows;
  std::vector<Int3> positions;
  for (const Node node : change.nodes) {
    rows.push_back(own.numbering.global()[node]);
    positions.push_back(own.coarsening.coarse().positions[node]);
  }
  const auto count = static_cast<PetscInt>(rows.size());
  const Eigen::MatrixXd values = change.values.topLeftCorner(3 * count, 3 * count);
  check(MatSetValuesBlocked(own.matrix, count, rows.data(), count, rows.data(), values.data(), ADD_VALUES));
  if (level + 1 == levels_.size()) return;
  Projection& below = levels_[level + 1].projection;
  below.clear();
  below.addFine(change.nodes, positions, change.values);
  add(below.sum(), level + 1);
}

void Levels::finishChanges() {
  for (const Level& level : levels_) finishAssembly(level.matrix);
  changesSinceFactorising_ = (changesSinceFactorising_ + 1) % kChangesPerFactorisation;
  check(KSPSetReusePreconditioner(direct_, changesSinceFactorising_ == 0 ? PETSC_FALSE : PETSC_TRUE));
}

}  // namespace fissura::cluster
