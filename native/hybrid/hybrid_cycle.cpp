#include "hybrid/hybrid_cycle.hpp"

namespace fissura {

HybridCycle::HybridCycle(const HybridStiffness& stiffness, const HeldAxes& held, bool multigrid)
    : stiffness_(stiffness),
      held_(held),
      grid_(stiffness, held),
      blocks_(stiffness.mesh(), [this](Node node, BlockRow& row) { assembleRow(node, row); }),
      rest_(stiffness.mesh().nodeCount(), 3),
      onGrid_(stiffness.mesh().nodeCount()) {
  for (Node element = 0; stiffness.mesh().isHexahedron(element); ++element) {
    for (const Node node : stiffness.mesh().nodesOf(element)) onGrid_[node] = true;
  }
  if (multigrid) coarsen();
}

void HybridCycle::assembleRow(Node node, BlockRow& row) const {
  for (const Node element : stiffness_.mesh().elementsAt(node)) {
    if (stiffness_.mesh().isHexahedron(element)) {
      grid_.addSprings(element, row[node]);
    } else {
      stiffness_.addToRow(element, node, row);
    }
  }
  held_.untie(node, row);
}

void HybridCycle::update(std::span<const std::pair<Node, Material>> changes) {
  const HybridMesh& mesh = stiffness_.mesh();
  changed_.clear();
  for (const auto& [element, change] : changes) {
    if (mesh.isHexahedron(element)) grid_.update(element);
    changed_.insert(changed_.end(), mesh.nodesOf(element).begin(), mesh.nodesOf(element).end());
  }
  std::ranges::sort(changed_);
  changed_.erase(std::unique(changed_.begin(), changed_.end()), changed_.end());
  parallelFor(coarse_ ? 2 : 1, changes.size() > 3,
              [&](int task) { task == 0 ? blocks_.refresh(changed_) : coarse_->add(changes); });
}

void HybridCycle::updateFinest() {
  for (Node element = 0; stiffness_.mesh().isHexahedron(element); ++element) grid_.update(element);
  blocks_.refreshAll();
}

void HybridCycle::coarsen() {
  coarse_.reset();
  coarse_ = std::make_unique<HybridCoarse>(stiffness_, held_, directNodesFor(stiffness_.mesh()));
}

void HybridCycle::apply(const CoarseVector& r, CoarseVector& z, CoarseVector& product) {
  if (!coarse_) {
    blocks_.divideByDiagonal(r, z);
    product = stiffness_.forces(z);
    held_.clear(product);
    return;
  }
  if (coarse_->age() == Hierarchy::Age::kSpent) coarsen();
  blocks_.sweepForward(r, z, rest_);
  grid_.addExcess(-1, z, rest_);
  coarse_->correct(rest_, z);
  stiffness_.mesh().sumOverNodes([&](Index first, Index rows) {
    product.middleRows(first, rows).setZero();
    rest_.middleRows(first, rows) = r.middleRows(first, rows);
    return 0;
  });
  grid_.addExcess(-1, z, rest_);
  blocks_.sweepBackward(rest_, z, product);
  grid_.addExcess(1, z, product);
}

}  // namespace fissura
