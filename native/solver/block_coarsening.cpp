#include "solver/block_coarsening.hpp"

namespace fissura {
namespace {

constexpr int kFactor = 2;
constexpr Index kRowsWorthAThread = 1500;

Int3 cellOf(const Int3& at) { return {at[0] / kFactor, at[1] / kFactor, at[2] / kFactor}; }

void describeCell(const BlockMatrix& matrix, const Int3& cell, CellGraph& graph) {
  const CoarseNodes& nodes = matrix.nodes();
  const Int3 corner{kFactor * cell[0], kFactor * cell[1], kFactor * cell[2]};
  const auto order = [](const Int3& at) { return std::pair(at[1], at[0]); };
  for (int z = corner[2]; z < std::min(corner[2] + kFactor, nodes.points.z); ++z) {
    const auto begin = nodes.positions.begin() + nodes.planes[z].begin;
    const auto end = nodes.positions.begin() + nodes.planes[z].end;
    for (int y = corner[1]; y < corner[1] + kFactor; ++y) {
      auto at = std::ranges::lower_bound(begin, end, std::pair(y, corner[0]), {}, order);
      for (; at != end && order(*at) < std::pair(y, corner[0] + kFactor); ++at) {
        graph.vertices.push_back({static_cast<Node>(at - nodes.positions.begin()), *at - corner, 0});
      }
    }
  }
  for (int i = 0; i < std::ssize(graph.vertices); ++i) {
    CellGraph::Vertex& vertex = graph.vertices[i];
    matrix.forEachInRow(vertex.node, [&](Node column, const Block& block) {
      if (column < vertex.node) return;
      const auto strength = static_cast<float>(block.norm());
      if (column == vertex.node) {
        vertex.peak = strength;
      } else if (cellOf(nodes.positions[column]) != cell) {
        graph.outer.push_back({i, column, strength});
      } else {
        const auto other = std::ranges::find(graph.vertices, column, &CellGraph::Vertex::node);
        graph.inner.push_back({i, static_cast<int>(other - graph.vertices.begin()), strength});
      }
    });
  }
}

}  // namespace

Coarsening coarsenBlocks(const BlockMatrix& matrix) {
  /// Inside a solid the strongest blocks off the diagonal are about a fifth of that on it.
  constexpr float kWeakShare = 0.02F;
  return {matrix.nodes().points,
          matrix.nodes().count(),
          kFactor,
          kWeakShare,
          [&](const Int3& cell, CellGraph& graph) { describeCell(matrix, cell, graph); },
          (matrix.nodes().colours + 3) / 2,
          matrix.nodes().wraps};
}

BlockTransfer::BlockTransfer(const CoarseNodes& fine, const Coarsening& coarsening)
    : coarse_(coarsening.coarse()), parents_(fine.count(), coarse_.count()) {
  std::vector<std::pair<Node, double>> row;
  for (Node node = 0; node < fine.count(); ++node) {
    row.clear();
    coarsening.forEachParent(node, fine.positions[node],
                             [&](Node parent, double weight) { row.emplace_back(parent, weight); });
    std::ranges::sort(row);
    parents_.startVec(node);
    for (const auto& [parent, weight] : row) parents_.insertBack(node, parent) = weight;
  }
  parents_.finalize();
  parents_.data().squeeze();
  children_ = parents_.transpose();
}

void BlockTransfer::addProduct(const Weights& weights, const CoarseVector& in, CoarseVector& out) {
  const Index rows = weights.rows();
  const auto parts = static_cast<int>(std::clamp<Index>(rows / kRowsWorthAThread, 1, threadCount()));
  parallelFor(parts, true, [&](int part) {
    for (Index row = rows * part / parts; row < rows * (part + 1) / parts; ++row) {
      Eigen::RowVector3d sum = out.row(row);
      for (Weights::InnerIterator entry(weights, row); entry; ++entry)
        sum += entry.value() * in.row(entry.col());
      out.row(row) = sum;
    }
  });
}

void BlockTransfer::restrict(const CoarseVector& fine, CoarseVector& coarse) const {
  coarse.setZero();
  addProduct(children_, fine, coarse);
}

void BlockTransfer::interpolate(const CoarseVector& coarse, CoarseVector& fine) const {
  addProduct(parents_, coarse, fine);
}

BlockMatrix BlockTransfer::project(const BlockMatrix& matrix) const {
  const auto addRow = [&](Node node, BlockRow& half, const BlockMatrix::RowOf& rowOf) {
    half.clear();
    matrix.forEachInRow(node, [&](Node column, const Block& block) {
      for (Weights::InnerIterator parent(parents_, column); parent; ++parent) {
        half[parent.index()] += parent.value() * block;
      }
    });
    for (Weights::InnerIterator parent(parents_, node); parent; ++parent) {
      BlockRow* row = rowOf(parent.index());
      for (std::size_t k = 0; row != nullptr && k < half.columns.size(); ++k) {
        (*row)[half.columns[k]] += parent.value() * half.blocks[k];
      }
    }
  };
  return {coarse_, [&](int layer, const BlockMatrix::RowOf& rowOf) {
            const CoarseNodes& fine = matrix.nodes();
            BlockRow half;
            for (int z = kFactor * layer; z < std::min(kFactor * (layer + 1), fine.points.z); ++z) {
              for (Node node = fine.planes[z].begin; node < fine.planes[z].end; ++node)
                addRow(node, half, rowOf);
            }
          }};
}

}  // namespace fissura
