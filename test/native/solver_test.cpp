#include <doctest/doctest.h>

#include "models.hpp"
#include "solver/cell_integral.hpp"
#include "solver/jacobi.hpp"

namespace fissura::test {
namespace {

std::size_t iterations(const Voxels& voxels, bool bonded = true) {
  return modelOf(voxels, tension(voxels, bonded))->solve(0, {1e-4, 500, {}}).history.size();
}

/// Balls of the second material on a lattice that the coarse grids do not line up with.
Voxels balls(int size, const Elastic& matrix, const Elastic& ball) {
  return voxelsOf({size, size, size}, {matrix, ball}, [](int x, int y, int z) {
    return std::hypot(x % 11 - 5, y % 11 - 5, z % 11 - 5) < 4 ? 2 : 1;
  });
}

}  // namespace

TEST_CASE("both methods meet their tolerance against a direct solve") {
  Random random(5);
  for (int trial = 0; trial < (kSanitized ? 4 : 16); ++trial) {
    const Voxels voxels = randomVoxels(random, {11, 11, 14});
    const LoadCase loads = tension(voxels, trial % 2 == 0);
    for (const Method method : {Method::kMultigrid, Method::kJacobi}) {
      CAPTURE(trial);
      const auto model = modelOf(voxels, loads, method);
      model->solve(0, {1e-6, 50000, {}});
      // A stiffness is wrong by the square of this.
      CHECK(trueError(*model) < 1e-5);
    }
  }
}

TEST_CASE("the stop test is not fooled by a slender cantilever or by a piece that hangs on broken elements") {
  const Voxels beam = voxelsOf({2, 2, 300}, {{1e4, 0.3}}, [](int, int, int) { return 1; });
  LoadCase bending{{}, {{"the tip", {{0, 0, 300}, {2, 2, 300}, {}}, 0, 1}}};
  for (int axis = 0; axis < 3; ++axis)
    bending.displacements.push_back({"the root", {{}, {2, 2, 0}, {}}, axis, 0});
  const auto cantilever = modelOf(beam, bending);
  cantilever->solve(0, {1e-4, 500, {}});
  CHECK(trueError(*cantilever) < 2e-4);

  const Voxels cracked = voxelsOf({9, 9, 20}, {{1e4, 0.2}, {1e-3, 0.2}},
                                  [](int x, int /*y*/, int z) { return z == 5 + x / 3 || z == 14 ? 2 : 1; });
  const auto apart = modelOf(cracked, tension(cracked, false));
  apart->solve(0, {1e-4, 500, {}});
  CHECK(trueError(*apart) < 2e-4);
}

TEST_CASE("a solve that does not converge is an error") {
  const Voxels voxels = balls(11, {1, 0.3}, {10, 0.3});
  CHECK_THROWS_WITH(modelOf(voxels, tension(voxels), Method::kJacobi)->solve(0, {1e-6, 5, {}}),
                    doctest::Contains("did not converge"));
}

TEST_CASE("iterations stay few in size, in contrast, near incompressibility and across a crack") {
  CHECK(iterations(balls(11, {1, 0.3}, {3, 0.3})) <= 8);
  CHECK(iterations(balls(44, {1, 0.3}, {3, 0.3})) <= 8);
  CHECK(iterations(balls(22, {1, 0.3}, {3, 0.3}), false) <= 14);
  CHECK(iterations(balls(22, {1, 0.3}, {1e6, 0.3})) <= 20);
  CHECK(iterations(balls(22, {1e6, 0.3}, {1, 0.3})) <= 12);
  CHECK(iterations(balls(22, {1, 0.49}, {3, 0.49})) <= 35);
  CHECK(iterations(voxelsOf({22, 22, 22}, {{1, 0.2}, {1e-7, 0.2}}, [](int x, int y, int z) {
          return z == 7 + (x + y) / 6 && x < 19 ? 2 : 1;
        })) <= 20);
}

TEST_CASE("a warm solve follows weakened elements, whether isotropic or not") {
  const Voxels voxels = balls(22, {1e4, 0.2}, {3e4, 0.2});
  const auto model = modelOf(voxels, tension(voxels));
  model->solve(0, {});
  std::vector<float> moduli(voxels.labels.size());
  for (std::size_t i = 0; i < moduli.size(); ++i) moduli[i] = voxels.labels[i] == 1 ? 1e4F : 3e4F;
  Solution warm;
  for (int x = 0; x < 12; ++x) {
    const Lame weak = Lame::of(moduli[voxels.dims.index(x, 0, 10)] = 1, 0.2);
    if (x < 8) model->set(model->mesh().elementAt({x, 0, 10}), weak);
    if (x >= 8) model->set(model->mesh().elementAt({x, 0, 10}), weak.elasticity());
    warm = model->solve(0, {});
    CHECK(warm.history.size() <= 7);
  }
  const LoadCase loads = tension(voxels);
  VoxelModel cold(voxels.mesh(), voxels.phases, moduli, {&loads, 1}, Method::kMultigrid);
  CHECK(warm.energy == doctest::Approx(cold.solve(0, {}).energy).epsilon(1e-8));
}

TEST_CASE("the result is the same to the last bit on any number of threads") {
  Random random(6);
  const Voxels voxels =
      voxelsOf({26, 26, 30}, {{1e4, 0.3}}, [&](int, int, int) { return random.below(20) > 0 ? 1 : 0; });
  const int threads = threadCount();
  std::vector<std::vector<double>> results;
  for (const int count : {1, 2, 3}) {
    setThreadCount(count);
    const auto model = modelOf(voxels, tension(voxels));
    REQUIRE(model->mesh().planes().parts() == count);
    model->solve(0, {1e-3, 100, {}});
    results.emplace_back(model->displacements(0), model->displacements(0) + model->mesh().vectorSize());
  }
  setThreadCount(threads);
  CHECK(results[1] == results[0]);
  CHECK(results[2] == results[0]);
}

TEST_CASE("the smoother's range covers the largest eigenvalue on rough shapes") {
  Random random(7);
  for (int trial = 0; trial < 40; ++trial) {
    const Voxels voxels = randomVoxels(random, {7, 7, 7});
    const VoxelMesh mesh = voxels.mesh();
    const Stiffness stiffness(mesh, voxels.phases);
    const Jacobi jacobi(stiffness, {});
    const Eigen::VectorXd root =
        Eigen::VectorXf::Map(jacobi.weights(), mesh.vectorSize()).cast<double>().cwiseSqrt();
    const Eigen::SparseMatrix<double> scaled = root.asDiagonal() * assemble(stiffness) * root.asDiagonal();
    Eigen::VectorXd v = Eigen::VectorXd::NullaryExpr(root.size(), [&] { return random.between(-1, 1); });
    for (int i = 0; i < 80; ++i) v = scaled * v.normalized();
    CHECK(v.norm() < 1.05);
    CHECK(v.norm() > 0.7);
  }
}

TEST_CASE("a coarse cell of one material is a larger hexahedron") {
  const Lame lame = Lame::of(7, 0.3);
  CellIntegral cell(4, {1, 2, 3});
  for (int i = 0; i < 64; ++i) cell.add({i % 4, i / 4 % 4, i / 16}, lame);
  CHECK(cell.matrix().isApprox(Hexahedron(Vec3{4, 8, 12}).stiffness(lame), 1e-13));
}

}  // namespace fissura::test
