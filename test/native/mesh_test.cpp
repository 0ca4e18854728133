#include <doctest/doctest.h>

#include <set>

#include "mesh/census.hpp"
#include "models.hpp"
#include "support/error.hpp"

namespace fissura::test {

TEST_CASE("nodes are the corners of the solid voxels, in grid order") {
  Random random(1);
  for (int trial = 0; trial < 20; ++trial) {
    const Voxels voxels = randomVoxels(random, {140, 4, 4});
    std::set<Int3> zyx;
    Index elements = 0;
    for (Index i = 0; i < voxels.dims.count(); ++i) {
      if (voxels.labels[i] == 0) continue;
      ++elements;
      for (int c = 0; c < 8; ++c) {
        const auto [x, y, z] = voxels.dims.position(i) + cornerOffset(c);
        zyx.insert({z, y, x});
      }
    }
    const VoxelMesh mesh = voxels.mesh();
    const Census census = takeCensus(voxels.dims, voxels.labels);
    CHECK(mesh.elementCount() == elements);
    CHECK(census.elements == elements);
    CHECK(census.nodes == std::ssize(zyx));
    REQUIRE(mesh.nodeCount() == std::ssize(zyx));
    Node node = 0;
    const auto misplaced = std::ranges::count_if(zyx, [&](const Int3& at) {
      const Int3 point{at[2], at[1], at[0]};
      const Node expected = node++;
      return mesh.nodeAt(point) != expected || mesh.position(expected) != point;
    });
    CHECK(misplaced == 0);
  }
}

TEST_CASE("a pressure on a strip has its resultant in the strip's middle, on the surface that is seen") {
  const Voxels step =
      voxelsOf({8, 2, 3}, {{1, 0}}, [](int x, int /*y*/, int z) { return z < 2 || x < 4 ? 1 : 0; });
  const VoxelMesh mesh = step.mesh();
  Eigen::Vector3d centre = Eigen::Vector3d::Zero();
  for (const auto& [node, weight] : mesh.nodalShares({{2.5, 0, 0}, {4.75, 2, 3}, Zone::Side{2, true}})) {
    centre += weight * Eigen::Vector3i(mesh.position(node).data()).cast<double>();
  }
  CHECK(centre.x() == doctest::Approx(3.625));
  CHECK(centre.y() == doctest::Approx(1));
  CHECK(centre.z() == doctest::Approx((1.5 * 3 + 0.75 * 2) / 2.25));
}

TEST_CASE("loads that nothing balances or that miss the solid are refused") {
  const Voxels cube = voxelsOf({2, 2, 2}, {{1, 0}}, [](int, int, int) { return 1; });
  const Action push{"the push", {{0, 0, 2}, {2, 2, 2}, {}}, 0, 1};
  const Action roller{"the roller", {{0, 0, 0}, {2, 2, 0}, {}}, 2, 0};
  const Action astray{"the stray load", {{5, 5, 5}, {6, 6, 6}, {}}, 0, 1};
  CHECK_THROWS_AS(modelOf(cube, {{roller}, {push}}), InputError);
  CHECK_THROWS_AS(modelOf(cube, {{roller}, {astray}}), InputError);
}

TEST_CASE("a bar beyond voxel 2^31 has its closed-form stiffness" * doctest::test_suite("long") *
          doctest::skip()) {
  const Dims dims{2047, 1024, 1030};
  // Pages of zeros that are never written take no memory.
  // NOLINTNEXTLINE(cppcoreguidelines-no-malloc)
  const std::unique_ptr<void, decltype(&std::free)> zeros(std::calloc(dims.count(), 1), &std::free);
  const std::span labels(static_cast<std::uint8_t*>(zeros.get()), dims.count());
  for (int z = 1026; z < 1030; ++z) labels[dims.index(2046, 1023, z)] = 1;
  REQUIRE(dims.index(2046, 1023, 1026) > Index{1} << 31);
  CHECK(takeCensus(dims, labels).nodes == 20);

  const std::vector<Elastic> phases{{100, 0.25}};
  const LoadCase loads{{{"the foot", {{2046, 1023, 1026}, {2047, 1024, 1026}, {}}, 2, 0},
                        {"the head", {{2046, 1023, 1030}, {2047, 1024, 1030}, {}}, 2, 1}},
                       {}};
  VoxelModel model(VoxelMesh(dims, {1, 1, 1}, labels), phases, {}, {&loads, 1}, Method::kMultigrid);
  CHECK(model.solve(0, {}).energy == doctest::Approx(25).epsilon(1e-6));
}

}  // namespace fissura::test
