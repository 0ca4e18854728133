#pragma once

#include <doctest/doctest.h>
#include <hwy/targets.h>

#include <Eigen/SparseCholesky>
#include <functional>
#include <random>

#include "image/pieces.hpp"
#include "solver/voxel_model.hpp"

namespace fissura::test {

/// Sanitized code is ten times slower. It takes the same paths, but leaves long repeats of them to the
/// release build.
#ifdef __SANITIZE_ADDRESS__
constexpr bool kSanitized = true;
#else
constexpr bool kSanitized = false;
#endif

/// std::uniform_real_distribution differs between standard libraries.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}
  double between(double low, double high) { return low + (high - low) * (engine_() / 4294967296.0); }
  int below(int count) { return static_cast<int>(between(0, count)); }

 private:
  std::mt19937 engine_;
};

/// Runs a check once with each instruction set that was compiled and that this processor can execute.
template <class Check>
void withEachInstructionSet(const Check& check) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    CAPTURE(vectorInstructions());
    REQUIRE(vectorInstructions() == hwy::TargetName(target));
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

struct Voxels {
  Dims dims;
  Vec3 spacing{1, 1, 1};
  std::vector<std::uint8_t> labels;
  std::vector<Elastic> phases;

  [[nodiscard]] VoxelMesh mesh() const { return {dims, spacing, labels}; }
};

inline Voxels voxelsOf(Dims dims, std::vector<Elastic> phases,
                       const std::function<int(int, int, int)>& label) {
  Voxels voxels{dims, {1, 1, 1}, std::vector<std::uint8_t>(dims.count()), std::move(phases)};
  for (Index i = 0; i < dims.count(); ++i) {
    const auto [x, y, z] = dims.position(i);
    voxels.labels[i] = label(x, y, z);
  }
  return voxels;
}

/// Cubes or oblong voxels of three materials and voids, in one piece that joins the ends along z.
inline Voxels randomVoxels(Random& random, const Dims& largest) {
  const Dims dims{1 + random.below(largest.x), 1 + random.below(largest.y), 2 + random.below(largest.z - 1)};
  const double porosity = random.between(-0.2, 0.6);
  std::vector<Elastic> phases(3);
  for (Elastic& phase : phases) phase = {std::pow(10, random.between(1, 5)), random.between(-0.2, 0.47)};
  Voxels voxels = voxelsOf(dims, phases, [&](int x, int y, int /*z*/) {
    return random.between(0, 1) < porosity && x + y > 0 ? 0 : 1 + random.below(3);
  });
  voxels.spacing = {random.between(0.5, 1.5), random.between(0.5, 1.5), random.between(0.5, 1.5)};
  if (random.below(3) == 0) voxels.spacing.fill(voxels.spacing[0]);

  const image::Pieces pieces({voxels.labels, dims}, {false, true, true, true}, image::Contact::Face);
  std::ignore = pieces.relabel([](std::uint32_t piece) { return piece != 0; }, 0);
  return voxels;
}

/// Pulls the upper end along z by 1 mm.
inline LoadCase tension(const Voxels& voxels, bool bonded = true) {
  Vec3 size;
  for (int i = 0; i < 3; ++i) size[i] = voxels.dims[i] * voxels.spacing[i];
  LoadCase loads;
  for (int axis = bonded ? 0 : 2; axis < 3; ++axis) {
    loads.displacements.push_back({"the lower end", {{0, 0, 0}, {size[0], size[1], 0}, {}}, axis, 0});
    loads.displacements.push_back(
        {"the upper end", {{0, 0, size[2]}, size, {}}, axis, axis == 2 ? 1.0 : 0.0});
  }
  return loads;
}

inline std::unique_ptr<VoxelModel> modelOf(const Voxels& voxels, const LoadCase& loads,
                                           Method method = Method::kMultigrid) {
  return std::make_unique<VoxelModel>(voxels.mesh(), voxels.phases, std::span<float>(), std::span(&loads, 1),
                                      method);
}

/// Calls `visit(voxel)` for each element.
template <class Visit>
void forEachVoxel(const VoxelMesh& mesh, const Visit& visit) {
  for (Index i = 0; i < mesh.dims().count(); ++i) {
    if (mesh.elementAt(mesh.dims().position(i)) != kNoNode) visit(mesh.dims().position(i));
  }
}

/// The matrix from Gauss quadrature, element by element.
inline Eigen::SparseMatrix<double> assemble(const Elements& stiffness) {
  const Mesh& mesh = stiffness.mesh();
  std::vector<Eigen::Triplet<double, Index>> entries;
  for (Node element = 0; element < mesh.slotCount(); ++element) {
    if (mesh.phase(element) == 0) continue;
    const Corners corners = mesh.cornersOf(element);
    const ElementMatrix matrix = stiffness.matrix(element, stiffness.material(element));
    for (int i = 0; i < 24; ++i) {
      for (int j = 0; j < 24; ++j) {
        if (matrix(i, j) != 0)
          entries.emplace_back(mesh.dof(corners[i / 3], i % 3), mesh.dof(corners[j / 3], j % 3),
                               matrix(i, j));
      }
    }
  }
  Eigen::SparseMatrix<double> matrix(mesh.vectorSize(), mesh.vectorSize());
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

/// The true relative error in the energy norm of a model's present solution, from a direct solve.
inline double trueError(const ElasticModel& model) {
  const Eigen::SparseMatrix<double> matrix = assemble(model.stiffness());
  const Eigen::VectorXd u = Eigen::VectorXd::Map(model.displacements(0), matrix.rows());
  Eigen::VectorXd residual = -(matrix * u);
  for (const auto& [dof, force] : model.loading().cases()[0].forces) residual[dof] += force;

  // Held unknowns and the padding between the components get rows of the identity.
  Eigen::VectorXd isFree = (matrix.diagonal().array() > 0).cast<double>();
  for (const Index dof : model.loading().held()) isFree[dof] = 0;
  Eigen::SparseMatrix<double> reduced = matrix;
  reduced.prune([&](Index row, Index column, double /*value*/) { return isFree[row] * isFree[column] > 0; });
  reduced += Eigen::SparseMatrix<double>(Eigen::VectorXd(1 - isFree.array()).asDiagonal());
  residual.array() *= isFree.array();
  const Eigen::VectorXd error = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(reduced).solve(residual);
  return std::sqrt(error.dot(residual) / u.dot(matrix * u));
}

}  // namespace fissura::test
