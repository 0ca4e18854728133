#include "solver/block_matrix.hpp"

#include <Eigen/LU>

#include "solver/block_kernels.hpp"

namespace fissura {
namespace {

constexpr Index kNodesWorthAThread = 100;

}  // namespace

Block& BlockRow::operator[](Node column) {
  const auto known = std::ranges::find(columns, column);
  if (known != columns.end()) return blocks[known - columns.begin()];
  columns.push_back(column);
  return blocks.emplace_back(Block::Zero());
}

void BlockRow::clear() {
  columns.clear();
  blocks.clear();
}

BlockMatrix::BlockMatrix(const CoarseNodes& nodes, const AddLayer& addLayer)
    : nodes_(nodes), planes_(nodes.planes.size()) {
  std::vector<Index> sizes;
  for (const auto& [begin, end] : nodes.planes) sizes.push_back(end - begin);
  partition_ = Partition(sizes, kNodesWorthAThread);

  partition_.run([&](int /*part*/, int begin, int end) {
    std::array<std::vector<BlockRow>, 2> open;  // By the parity of the plane.
    const RowOf rowOf = [&](Node node) {
      const int z = nodes.positions[node][2];
      return z >= begin && z < end ? &open[z % 2][node - nodes.planes[z].begin] : nullptr;
    };
    for (auto& rows : open) rows.resize(*std::max_element(sizes.begin() + begin, sizes.begin() + end));
    for (int z = std::max(begin - 1, 0); z < end; ++z) {
      if (z + 1 < nodes.points.z) addLayer(z, rowOf);
      if (z < begin) continue;
      planes_[z].first = nodes.planes[z].begin;
      store(std::span(open[z % 2]).first(sizes[z]), planes_[z]);
    }
  });
}

void BlockMatrix::store(std::span<BlockRow> rows, Plane& plane) {
  for (const BlockRow& row : rows)
    plane.starts.push_back(plane.starts.back() + static_cast<int>(row.columns.size()));
  plane.columns.reserve(plane.starts.back());
  plane.blocks.reserve(plane.starts.back() + 1);
  plane.diagonals.reserve(rows.size());
  plane.inverses.reserve(rows.size());

  std::vector<std::pair<Node, int>> order;
  Node node = plane.first;
  for (BlockRow& row : rows) {
    order.clear();
    for (int k = 0; k < std::ssize(row.columns); ++k) order.emplace_back(row.columns[k], k);
    std::ranges::sort(order);
    for (const auto& [column, k] : order) {
      if (column == node) {
        plane.diagonals.push_back(static_cast<int>(plane.columns.size()));
        plane.inverses.emplace_back(row.blocks[k].inverse());
      }
      plane.columns.push_back(column);
      plane.blocks.push_back(row.blocks[k]);
    }
    row.clear();
    ++node;
  }
  plane.blocks.emplace_back(Block::Zero());
}

Index BlockMatrix::blockCount() const {
  Index count = 0;
  for (const Plane& plane : planes_) count += plane.starts.back();
  return count;
}

void BlockMatrix::add(const LocalMatrix& change) {
  for (Index a = 0; a < std::ssize(change.nodes); ++a) {
    Plane& plane = planes_[nodes_.positions[change.nodes[a]][2]];
    const int i = change.nodes[a] - plane.first;
    const auto end = plane.columns.begin() + plane.starts[i + 1];
    for (Index b = 0; b < std::ssize(change.nodes); ++b) {
      const auto column = std::lower_bound(plane.columns.begin() + plane.starts[i], end, change.nodes[b]);
      if (column == end || *column != change.nodes[b]) continue;
      plane.blocks[column - plane.columns.begin()] += change.values.block<3, 3>(3 * a, 3 * b);
    }
    plane.inverses[i] = plane.blocks[plane.diagonals[i]].inverse();
  }
}

void BlockMatrix::freeze() {
  partition_.forEach([&](int z) {
    Plane& plane = planes_[z];
    plane.rounded.reserve(plane.blocks.size());
    for (const Block& block : plane.blocks) plane.rounded.emplace_back(block.cast<float>());
    for (int i = 0; i < std::ssize(plane.inverses); ++i) {
      Block diagonal = plane.blocks[plane.diagonals[i]];
      for (int k = plane.starts[i]; k < plane.starts[i + 1]; ++k) {
        if (k != plane.diagonals[i]) diagonal += plane.blocks[k] - plane.rounded[k].cast<double>();
      }
      plane.inverses[i] = diagonal.inverse();
    }
    plane.blocks = std::vector<Block>();
  });
}

template <class Work>
void BlockMatrix::forEachPlane(int colour, const Work& work) const {
  partition_.forEach([&](int z) {
    if (nodes_.colourOf(z) == colour) work(planes_[z]);
  });
}

void BlockMatrix::sweepForward(const CoarseVector& b, CoarseVector& x, CoarseVector& residual) const {
  for (int colour = 0; colour < nodes_.colourCount(); ++colour)
    forEachPlane(colour, [&](const Plane& plane) { kernels::solveLower(plane, b.data(), x.data()); });
  partition_.forEach([&](int z) { kernels::negateUpper(planes_[z], x.data(), residual.data()); });
}

void BlockMatrix::sweepBackward(const CoarseVector& b, CoarseVector& x, CoarseVector& product) const {
  for (int colour = nodes_.colourCount() - 1; colour >= 0; --colour) {
    forEachPlane(colour,
                 [&](const Plane& plane) { kernels::solveUpper(plane, b.data(), x.data(), product.data()); });
  }
  partition_.forEach([&](int z) { kernels::addLower(planes_[z], x.data(), product.data()); });
}

}  // namespace fissura
