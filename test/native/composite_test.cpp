#include <doctest/doctest.h>

#include "cell/boundaries.hpp"
#include "cell/means.hpp"
#include "cell/paths.hpp"
#include "cell/permeability.hpp"
#include "composite/smooth_interior.hpp"
#include "composite/survey.hpp"
#include "models.hpp"

namespace fissura::test {

TEST_CASE("a periodic smooth cell gives the same on any number of threads and with either preconditioner") {
  Voxels voxels = voxelsOf({11, 14, 29}, {{1, 0.3}, {20, 0.2}}, [](int x, int y, int z) {
    return std::hypot(x - 9, y - 3, z - 26) < 4.4 ? 2 : std::hypot(x - 2, y - 12, z - 1) < 3.3 ? 0 : 1;
  });
  Voxels cells = voxels;
  const SmoothInterior interior({voxels.labels, voxels.dims}, {}, {}, true);
  REQUIRE(labelCells(interior, 2, {cells.labels, cells.dims}).kinked > 0);
  const Voigt strain{1, 0, -2, 0.5, 0, 3};
  const auto stressBy = [&](Method method, int threads) {
    const int before = threadCount();
    setThreadCount(threads);
    const auto loading = [&](const VoxelMesh& mesh) {
      return cellLoading(mesh, Boundary::kPeriodic, {&strain, 1});
    };
    VoxelModel model(cells.mesh(), cells.phases, {}, loading, method, &interior);
    const double energy = model.solve(0, {1e-5, 2000, {}}).energy;
    const auto parts =
        meanStressByPhase({model.stiffness(), {{model.displacements(0), 1}}}, model.mesh(), {});
    Voigt stress = parts[0] + parts[1];
    // Hill's condition: the means do the work that the fields do.
    CHECK(stress.dot(strain) * cells.dims.count() == doctest::Approx(energy).epsilon(1e-4));
    setThreadCount(before);
    return stress;
  };
  const Voigt stress = stressBy(Method::kMultigrid, 1);
  CHECK(stressBy(Method::kMultigrid, 3) == stress);
  CHECK(stressBy(Method::kJacobi, 1).isApprox(stress, 1e-4));
}

TEST_CASE("a sealed cell lets as much through as the periodic one of its mirror images") {
  Random random(11);
  Voxels cell = voxelsOf({5, 4, 3}, {}, [&](int, int, int) { return random.below(4) == 0 ? 1 : 0; });
  Voxels mirrored = voxelsOf({10, 8, 6}, {}, [&](int x, int y, int z) {
    return cell.labels[cell.dims.index(std::min(x, 9 - x), std::min(y, 7 - y), std::min(z, 5 - z))];
  });
  const Vec3 spacing{1, 0.7, 1.4};
  REQUIRE(findPaths({cell.labels, cell.dims}, image::only(0), false, false).directions.begin()->size() == 3);
  for (int axis = 0; axis < 3; ++axis) {
    const Flow sealed = driveFlow({{cell.labels, cell.dims, spacing}, axis}, axis, 1e-5, {});
    const Flow periodic = driveFlow({{mirrored.labels, mirrored.dims, spacing}, {}}, axis, 1e-5, {});
    CHECK(sealed.velocity[axis] > 0.01);
    CHECK(sealed.velocity[axis] == doctest::Approx(periodic.velocity[axis]).epsilon(1e-5));
  }
}

}  // namespace fissura::test
