#include <doctest/doctest.h>

#include <Eigen/Eigenvalues>
#include <utility>

#include "composite/coarse_interior.hpp"
#include "composite/survey.hpp"
#include "damage/search.hpp"
#include "models.hpp"

namespace fissura::test {
namespace {

template <class T>
Buffer<T> randomVector(const VoxelMesh& mesh, Random& random) {
  Buffer<T> u(mesh.vectorSize());
  for (Index i = 0; i < u.size(); ++i) u[i] = static_cast<T>(random.between(-1, 1));
  return u;
}

template <class T>
double productError(const Stiffness& stiffness, const Eigen::SparseMatrix<double>& matrix, Random& random) {
  const Buffer<T> u = randomVector<T>(stiffness.mesh(), random);
  const Eigen::VectorXd expected =
      matrix * Eigen::VectorX<T>::Map(u.data(), u.size()).template cast<double>();
  Eigen::VectorXd product = Eigen::VectorXd::Zero(u.size());
  stiffness.sweep(u.data(), {}, [&](int /*z*/, Index first, int count, T* forces) {
    for (int i = 0; i < count; ++i) product[first + i] = std::exchange(forces[i], 0);
  });
  return (product - expected).norm() / expected.norm();
}

}  // namespace

TEST_CASE("every vector variant of a general law and of composite elements gives the assembled product") {
  Random random(12);
  for (int trial = 0; trial < 6; ++trial) {
    Voxels voxels = randomVoxels(random, {21, 6, 6});
    for (const int phase : {0, 2}) {
      const Law root = Law::NullaryExpr([&] { return random.between(-1, 1); });
      voxels.phases[phase].law = root.lazyProduct(root.transpose());
    }
    Voxels cells = voxels;
    const CoarseInterior interior({voxels.labels, voxels.dims, voxels.spacing}, {},
                                  {(voxels.dims.x + 1) / 2, 1, 2});
    const bool isCoarse = trial % 2 == 0;
    if (isCoarse) {
      cells = voxelsOf({(voxels.dims.x + 1) / 2, 1, 2}, voxels.phases, [](int, int, int) { return 0; });
      labelCells(interior, 3, {cells.labels, cells.dims});
    }
    const VoxelMesh mesh = cells.mesh();
    const Stiffness stiffness(mesh, cells.phases, {}, isCoarse ? &interior : nullptr);
    const Eigen::SparseMatrix<double> matrix = assemble(stiffness);
    withEachInstructionSet([&] {
      CHECK(productError<float>(stiffness, matrix, random) < 1e-6);
      CHECK(productError<double>(stiffness, matrix, random) < 1e-13);
    });
  }
}

TEST_CASE("the hexahedron has the closed-form entries of a cube, and the energy of any even strain") {
  const Lame lame = Lame::of(1000, 0.3);
  const ElementMatrix cube = Hexahedron(Vec3{2, 2, 2}).stiffness(lame);
  CHECK(cube(0, 0) == doctest::Approx(2 * (lame.lambda + 4 * lame.mu) / 9));
  CHECK(cube(0, 1) == doctest::Approx(2 * (lame.lambda + lame.mu) / 12));

  const Vec3 size{1, 2, 3};
  const Eigen::Matrix3d gradient = (Eigen::Matrix3d() << 1, 2, 3, -4, 5, 6, 7, 8, -9).finished();
  ElementVector u;
  for (Index c = 0; c < 8; ++c) {
    const auto [x, y, z] = cornerOffset(static_cast<int>(c));
    u.segment<3>(3 * c) = gradient * Eigen::Vector3d(x * size[0], y * size[1], z * size[2]);
  }
  const Eigen::Matrix3d strain = (gradient + gradient.transpose()) / 2;
  const double density = lame.lambda * std::pow(strain.trace(), 2) + 2 * lame.mu * strain.squaredNorm();
  CHECK(u.dot(Hexahedron(size).stiffness(lame) * u) == doctest::Approx(6 * density));
}

TEST_CASE("every vector variant gives the product of the assembled matrix") {
  Random random(2);
  for (int trial = 0; trial < 12; ++trial) {
    const Voxels voxels = randomVoxels(random, {40, 6, 8});
    const VoxelMesh mesh = voxels.mesh();
    std::vector<float> moduli(mesh.elementCount());
    for (float& modulus : moduli) modulus = static_cast<float>(random.between(1, 100));
    Stiffness stiffness(mesh, voxels.phases, moduli);
    stiffness.set(mesh.elementAt({0, 0, 1}), Elasticity(Voigt(1, 2, 3, 4, 5, 6).asDiagonal()));
    const Eigen::SparseMatrix<double> matrix = assemble(stiffness);
    withEachInstructionSet([&] {
      CHECK(productError<float>(stiffness, matrix, random) < 1e-6);
      CHECK(productError<double>(stiffness, matrix, random) < 1e-14);
    });
  }
}

TEST_CASE("every vector variant solves to the same displacements") {
  Random random(3);
  const Voxels voxels =
      voxelsOf({18, 9, 9}, {{100, 0.3}, {300, 0.2}}, [&](int, int, int) { return 1 + random.below(2); });
  withEachInstructionSet([&] {
    const auto model = modelOf(voxels, tension(voxels));
    CHECK(model->solve(0, {1e-7, 20, {}}).history.size() < 20);
    CHECK(trueError(*model) < 1e-7);
  });
}

TEST_CASE("every vector variant finds the elements that a look at each one's eigenvalues finds") {
  Random random(4);
  for (int trial = 0; trial < 8; ++trial) {
    const Voxels voxels = randomVoxels(random, {40, 6, 6});
    const auto model = modelOf(voxels, tension(voxels));
    const Stiffness& stiffness = model->stiffness();
    const std::vector<ByMode<double>> strengths{{3, 5}, {2, 0}, {4, 3}};
    const Damage damage(*model, strengths);
    const Buffer<double> u = randomVector<double>(model->mesh(), random);
    const State state(stiffness, {{u.data(), 0.5}, {u.data(), -2}});

    std::vector<double> expected;
    forEachVoxel(model->mesh(), [&](const Int3& voxel) {
      const Corners corners = model->mesh().corners(voxel);
      const Eigen::Matrix3d stress =
          stressTensor(stiffness.stress(corners[0], state.strain(corners[0], corners)));
      const Eigen::Vector3d principal =
          Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>().computeDirect(stress).eigenvalues();
      const auto [ft, fc] = strengths[model->mesh().phase(corners[0]) - 1];
      expected.push_back(std::max(principal[2] / ft, fc > 0 ? -principal[0] / fc : 0));
    });
    std::ranges::sort(expected, std::greater{});
    std::erase_if(expected, [least = 0.6 * expected[0]](double utilisation) { return utilisation < least; });
    expected.resize(std::min<std::size_t>(expected.size(), 9));

    withEachInstructionSet([&] {
      Search search(stiffness, damage, Criterion::kRankine, std::vector<bool>(model->mesh().nodeCount()));
      const std::vector<Candidate> found = search.critical(state, {.band = 0.4, .most = 9});
      REQUIRE(found.size() == expected.size());
      for (std::size_t i = 0; i < found.size(); ++i)
        CHECK(found[i].utilisation == doctest::Approx(expected[i]));
    });
  }
}

}  // namespace fissura::test
