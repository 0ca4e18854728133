#include "solver/group_springs.hpp"

namespace fissura {
namespace {

/// Of the stiffness that the smoother gives a node, which is over twice its diagonal entry.
constexpr double kTieSprings = 0.35;
/// All springs to the ground together are about this share of the stiffness of the whole cell.
constexpr double kGroundSprings = 1e-4;

}  // namespace

GroupSprings::GroupSprings(const VoxelMesh& mesh, const Jacobi& jacobi, const Loading::Groups& groups,
                           const Coarsening& coarsening)
    : mesh_(mesh), jacobi_(jacobi), coarsening_(coarsening), layers_(coarsening.cells().z) {
  for (const std::vector<Node>& group : groups) {
    for (const Node node : group)
      layers_[coarsening.bodies()[coarsening.bodyOf(node)].cell[2]].emplace_back(node, &group);
  }
}

Point GroupSprings::stiffnessOf(Node node) const {
  return Point::NullaryExpr(
      [&](Index axis) { return 1.0 / jacobi_.weights()[mesh_.dof(node, static_cast<int>(axis))]; });
}

void GroupSprings::addLayer(int z, const BlockMatrix::RowOf& rowOf) const {
  const double ground = kGroundSprings / std::max({mesh_.dims().x, mesh_.dims().y, mesh_.dims().z});
  BlockRow fine;
  for (const auto& [node, group] : layers_[z]) {
    Point total = Point::Zero();
    for (const Node other : *group) total += stiffnessOf(other);
    fine.clear();
    for (const Node other : *group) {
      const Point follows =
          Point::Constant(other == node ? 1 + ground : 0) - stiffnessOf(other).cwiseQuotient(total);
      const Point springs = kTieSprings * stiffnessOf(node).cwiseProduct(follows);
      coarsening_.forEachParent(other, mesh_.position(other), [&](Node parent, double weight) {
        fine[parent].diagonal() += weight * springs;
      });
    }
    coarsening_.forEachParent(node, mesh_.position(node), [&](Node parent, double weight) {
      BlockRow* row = rowOf(parent);
      for (std::size_t k = 0; row != nullptr && k < fine.columns.size(); ++k)
        (*row)[fine.columns[k]] += weight * fine.blocks[k];
    });
  }
}

}  // namespace fissura
