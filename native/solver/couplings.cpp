#include "solver/couplings.hpp"

#include "solver/vector_kernels.hpp"

namespace fissura {
namespace {

/// An interface that only grazes a node's elements gives it a kink of next to nothing, which is held at zero.
constexpr float kLeastKink = 1e-9F;

}  // namespace

Couplings::Couplings(const Stiffness& stiffness, const Jacobi& jacobi, const Loading::Groups& groups)
    : composites_(stiffness.composites()), firstKink_(stiffness.mesh().vectorSize()) {
  const VoxelMesh& mesh = stiffness.mesh();
  const std::vector<Node>& kinked = composites_.kinkNodes();
  for (const float diagonal : composites_.kinkDiagonal()) {
    const float ofNode = jacobi.weights()[mesh.dof(kinked[kinkCount() / 3], kinkCount() % 3)];
    kinkWeights_.push_back(diagonal * ofNode > kLeastKink ? 1 / diagonal : 0);
  }

  std::vector<Ties::Member> nodes;
  std::vector<Ties::Member> kinks;
  for (int axis = 0; axis < 3; ++axis) {
    for (const std::vector<Node>& group : groups) {
      nodes.clear();
      kinks.clear();
      for (const Node node : group) {
        nodes.push_back({mesh.dof(node, axis), 1 / jacobi.weights()[mesh.dof(node, axis)]});
        const auto found = std::ranges::lower_bound(kinked, node);
        if (found == kinked.end() || *found != node) continue;
        const Index kink = 3 * (found - kinked.begin()) + axis;
        kinks.push_back({firstKink_ + kink, kinkWeights_[kink] > 0 ? 1 / kinkWeights_[kink] : 0});
      }
      ties_.add(nodes);
      kinkTies_.add(kinks);
    }
  }
}

void Couplings::completeCorrection(const float* r, float* z) const {
  kernels::weigh(kinkCount(), 1, kinkWeights_.data(), r + firstKink_, z + firstKink_);
  ties_.average(z);
  kinkTies_.average(z);
}

}  // namespace fissura
