#pragma once

#include "hybrid/hybrid_kernels.hpp"
#include "hybrid/hybrid_mesh.hpp"

namespace fissura {

/// A symmetric matrix L + D + L' of 3 x 3 blocks on the nodes of a hybrid mesh. Its sweeps wait for memory,
/// so it keeps only L, in single precision. What is rounded off goes to D, so that translations still take no
/// force.
class NodalBlocks {
 public:
  /// Sums a node's whole row into an empty one. It is called from several threads.
  using Assemble = std::function<void(Node node, BlockRow& row)>;

  NodalBlocks(const HybridMesh& mesh, Assemble assemble);

  /// Assembles these rows again. Their columns must be the same as before.
  void refresh(std::span<const Node> nodes);
  void refreshAll();

  /// A forward Gauss-Seidel sweep from x = 0, and the residual that it leaves.
  void sweepForward(const CoarseVector& b, CoarseVector& x, CoarseVector& residual) const;
  /// A backward sweep, and A x after it. The product must start as zero.
  void sweepBackward(const CoarseVector& b, CoarseVector& x, CoarseVector& product) const;
  /// Relaxes single nodes, from these outwards, while one would lower the error's energy by more than
  /// `worth`. It keeps the residual true, and returns the energy that it removed. `fixed` nodes are left
  /// alone.
  double relaxFrom(std::span<const Node> nodes, double worth, const std::vector<bool>& fixed, CoarseVector& x,
                   CoarseVector& residual);
  void divideByDiagonal(const CoarseVector& b, CoarseVector& x) const;

 private:
  /// Assembles a row that the rows before it have made room for.
  void store(Node node, kernels::LowerRows& rows) const;
  void findUpperEntries();
  template <class Work>
  void forEachOfColour(int colour, const Work& work) const;

  const HybridMesh& mesh_;
  Assemble assemble_;
  std::vector<kernels::LowerRows> columns_;
  std::vector<int> columnOf_;

  /// For each node, the later rows that have it as a column. Only `relaxFrom` needs them.
  struct Upper {
    Node row;
    const kernels::LowerRows::Entry* entry;
  };
  std::vector<Upper> upper_;
  std::vector<Index> firstUpper_;
  std::vector<bool> isWaiting_;
};

}  // namespace fissura
