#include <doctest/doctest.h>

#include "damage/search.hpp"
#include "hybrid/hybrid_model.hpp"
#include "mesher/mesher.hpp"
#include "models.hpp"

namespace fissura::test {
namespace {

/// A grain and a pore in one end of a prism, which leaves room for hexahedra in the other.
Voxels grainAndPore() {
  return voxelsOf({12, 8, 24}, {{100, 0.3}, {900, 0.2}}, [](int x, int y, int z) {
    return std::hypot(x - 3, y - 4, z - 5) < 3 ? 2 : std::hypot(x - 9, y - 1, z - 7) < 2.5 ? 0 : 1;
  });
}

HybridMesh hybridMeshOf(const Voxels& voxels) {
  const mesher::Voxels scan{voxels.dims, pointOf(voxels.spacing), voxels.labels};
  const mesher::Result made =
      mesher::makeHybridMesh(scan, {{6, 4, 12}, 1, 1, false, 100000}).value_or(mesher::Result());
  return {scan.size(), Point::Constant(2), made.points, {made.counts, made.corners},
          made.labels, made.volumes};
}

}  // namespace

TEST_CASE("on a hybrid mesh every vector variant follows weakened elements to the direct solution") {
  const Voxels voxels = grainAndPore();
  const LoadCase loads = tension(voxels);
  const HybridMesh mesh = hybridMeshOf(voxels);
  REQUIRE(mesh.counts().hexahedra * mesh.counts().pyramids > 0);
  withEachInstructionSet([&] {
    HybridModel model(mesh, voxels.phases, {}, {&loads, 1}, Method::kMultigrid);
    CHECK(model.solve(0, {1e-6, 100, {}}).history.size() < 30);
    for (Node element = 0; element < mesh.slotCount();
         element += element < mesh.counts().hexahedra ? 7 : 131) {
      const Lame weak = Lame::of(0.5, 0.3);
      if (element % 2 == 0 && mesh.phase(element) == 1) model.set(element, weak);
      if (element % 2 == 1) model.set(element, weak.elasticity());
    }
    CHECK(model.solve(0, {1e-6, 100, {}}).history.size() < 30);
    CHECK(trueError(model) < 1e-6);
    // Relaxing nodes round a change keeps the account of the energy.
    model.set(mesh.slotCount() - 9, Lame::of(1, 0.3));
    const Solution relaxed = model.solve(0, {1e-3, 100, {}});
    CHECK(trueError(model) < 1e-3);
    const Eigen::VectorXd u = Eigen::VectorXd::Map(model.displacements(0), mesh.vectorSize());
    CHECK(relaxed.energy == doctest::Approx(u.dot(assemble(model.stiffness()) * u)).epsilon(1e-7));

    const State state(model.stiffness(), {{model.displacements(0), 3}});
    std::vector<double> misses(mesh.elementCount());
    state.forEachStrain([&](Index rank, Node element, const Voigt& strain) {
      misses[rank] = (strain - state.strain(element, mesh.cornersOf(element))).norm();
    });
    CHECK(std::ranges::max(misses) < 1e-6);
  });
}

TEST_CASE("a load on any zone of a hybrid mesh has its resultant at the zone's centre") {
  const HybridMesh mesh = hybridMeshOf(grainAndPore());
  for (const Zone& zone : {Zone{{0.5, 1, 12}, {5, 7.7, 21}, {}}, Zone{{0.5, 1, 4.4}, {5, 7.7, 4.4}, {}},
                           Zone{{3, 0, 5}, {3, 8, 5}, {}}, Zone{{2.2, 3.1, 4.7}, {2.2, 3.1, 4.7}, {}},
                           Zone{{0, 2, 3}, {0, 6.5, 19}, Zone::Side{0, false}}}) {
    Point centre = Point::Zero();
    for (const auto& [node, weight] : mesh.nodalShares(zone)) centre += weight * mesh.at(node);
    CHECK((centre - (pointOf(zone.from) + pointOf(zone.to)) / 2).norm() < 2e-3);
  }
}

}  // namespace fissura::test
