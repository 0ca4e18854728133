#pragma once

#include "hybrid/grid_operator.hpp"
#include "hybrid/hybrid_coarse.hpp"
#include "hybrid/nodal_blocks.hpp"

namespace fissura {

/// The preconditioner of a hybrid mesh: a Gauss-Seidel sweep over its nodal blocks, the coarse levels, and a
/// sweep back. The sweeps' sums give the product with the matrix at half its cost.
class HybridCycle {
 public:
  /// Without `multigrid` it only divides by the diagonal, as a reference.
  HybridCycle(const HybridStiffness& stiffness, const HeldAxes& held, bool multigrid);

  /// z ~ inverse(K) r, and product = K z to single precision.
  void apply(const CoarseVector& r, CoarseVector& z, CoarseVector& product);
  /// Follows changes that the stiffness has already had.
  void update(std::span<const std::pair<Node, Material>> changes);
  /// Follows new moduli of all elements, and leaves the coarse levels as they are.
  void updateFinest();
  /// Lets u settle around the last changes, in steps that each remove at least this much of the error's
  /// energy. It keeps the residual true, and returns the energy that it removed.
  double relaxAroundChanges(double worth, CoarseVector& u, CoarseVector& residual) {
    return blocks_.relaxFrom(changed_, worth, onGrid_, u, residual);
  }

 private:
  void assembleRow(Node node, BlockRow& row) const;
  void coarsen();

  const HybridStiffness& stiffness_;
  const HeldAxes& held_;
  GridOperator grid_;
  /// The pyramids and tetrahedra, and the grid's springs.
  NodalBlocks blocks_;
  std::unique_ptr<HybridCoarse> coarse_;
  CoarseVector rest_;
  std::vector<Node> changed_;
  /// The nodes of hexahedra, whose rows the blocks do not have whole.
  std::vector<bool> onGrid_;
};

}  // namespace fissura
