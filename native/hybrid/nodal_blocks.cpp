#include "hybrid/nodal_blocks.hpp"

#include <Eigen/LU>

namespace fissura {
namespace {

constexpr double kOverRelaxation = 1.3;
/// Looking at single nodes costs less than a cycle as long as they are this few of all.
constexpr int kNodesPerTurn = 4;

}  // namespace

NodalBlocks::NodalBlocks(const HybridMesh& mesh, Assemble assemble)
    : mesh_(mesh),
      assemble_(std::move(assemble)),
      columns_(mesh.columnStarts().size() - 1),
      columnOf_(mesh.nodeCount()) {
  parallelFor(static_cast<int>(columns_.size()), true, [&](int column) {
    kernels::LowerRows& rows = columns_[column];
    rows.first = mesh.columnStarts()[column];
    rows.inverses.resize(mesh.columnStarts()[column + 1] - rows.first);
    std::fill_n(columnOf_.begin() + rows.first, rows.inverses.size(), column);
    for (Node node = rows.first; node < rows.first + std::ssize(rows.inverses); ++node) store(node, rows);
    rows.entries.resize(rows.starts.back() + kernels::LowerRows::kAhead);
    rows.entries.shrink_to_fit();
  });
}

void NodalBlocks::store(Node node, kernels::LowerRows& rows) const {
  thread_local BlockRow row;
  row.clear();
  assemble_(node, row);
  const int i = node - rows.first;
  if (i + 1 == std::ssize(rows.starts)) {
    rows.entries.resize(rows.starts.back() +
                        std::ranges::count_if(row.columns, [&](Node other) { return other < node; }));
    rows.starts.push_back(static_cast<int>(rows.entries.size()));
  }
  Block diagonal = Block::Zero();
  int next = rows.starts[i];
  for (std::size_t k = 0; k < row.columns.size(); ++k) {
    const Eigen::Matrix3f rounded = row.blocks[k].cast<float>();
    diagonal += row.columns[k] == node ? row.blocks[k] : row.blocks[k] - rounded.cast<double>();
    if (row.columns[k] < node) rows.entries[next++] = {row.columns[k], rounded};
  }
  rows.inverses[i] = diagonal.inverse();
}

void NodalBlocks::refresh(std::span<const Node> nodes) {
  for (const Node node : nodes) store(node, columns_[columnOf_[node]]);
}

void NodalBlocks::refreshAll() {
  parallelRange(mesh_.nodeCount(), [&](Node node) { store(node, columns_[columnOf_[node]]); });
}

void NodalBlocks::findUpperEntries() {
  const auto forEachEntry = [&](const auto& visit) {
    for (const kernels::LowerRows& rows : columns_) {
      for (int i = 0; i < std::ssize(rows.inverses); ++i) {
        for (int k = rows.starts[i]; k < rows.starts[i + 1]; ++k) visit(rows.first + i, rows.entries[k]);
      }
    }
  };
  firstUpper_.resize(mesh_.nodeCount() + 1);
  forEachEntry([&](Node /*row*/, const auto& entry) { ++firstUpper_[entry.column + 1]; });
  std::partial_sum(firstUpper_.begin(), firstUpper_.end(), firstUpper_.begin());
  upper_.resize(firstUpper_.back());
  std::vector<Index> next = firstUpper_;
  forEachEntry([&](Node row, const auto& entry) { upper_[next[entry.column]++] = {row, &entry}; });
  isWaiting_.resize(mesh_.nodeCount());
}

double NodalBlocks::relaxFrom(std::span<const Node> nodes, double worth, const std::vector<bool>& fixed,
                              CoarseVector& x, CoarseVector& residual) {
  if (firstUpper_.empty()) findUpperEntries();
  std::vector<Node> waiting;
  const auto wake = [&](Node node) {
    if (isWaiting_[node] || fixed[node]) return;
    isWaiting_[node] = true;
    waiting.push_back(node);
  };
  std::ranges::for_each(nodes, wake);
  double removed = 0;
  const std::size_t mostTurns = mesh_.nodeCount() / kNodesPerTurn;
  for (std::size_t turn = 0; turn < waiting.size(); ++turn) {
    const Node node = waiting[turn];
    isWaiting_[node] = false;
    if (turn >= mostTurns) continue;
    const kernels::LowerRows& rows = columns_[columnOf_[node]];
    const int i = node - rows.first;
    const Point move = kOverRelaxation * (rows.inverses[i] * residual.row(node).transpose());
    const double gain = (2 - kOverRelaxation) * move.dot(residual.row(node));
    if (!(gain > worth)) continue;
    removed += gain;
    x.row(node) += move;
    residual.row(node) *= 1 - kOverRelaxation;
    for (int k = rows.starts[i]; k < rows.starts[i + 1]; ++k) {
      const auto& [column, block] = rows.entries[k];
      residual.row(column) -= move.transpose() * block.cast<double>();
      wake(column);
    }
    for (Index k = firstUpper_[node]; k < firstUpper_[node + 1]; ++k) {
      residual.row(upper_[k].row) -= upper_[k].entry->block.cast<double>() * move;
      wake(upper_[k].row);
    }
  }
  return removed;
}

template <class Work>
void NodalBlocks::forEachOfColour(int colour, const Work& work) const {
  const Partition& shares = mesh_.columnsOfColour(colour);
  shares.forEach([&](int i) { work(columns_[colour * shares.items() + i]); });
}

void NodalBlocks::sweepForward(const CoarseVector& b, CoarseVector& x, CoarseVector& residual) const {
  for (int colour = 0; colour < HybridMesh::kColours; ++colour)
    forEachOfColour(colour,
                    [&](const auto& rows) { kernels::sweepDown(rows, b.data(), x.data(), residual.data()); });
}

void NodalBlocks::sweepBackward(const CoarseVector& b, CoarseVector& x, CoarseVector& product) const {
  for (int colour = HybridMesh::kColours - 1; colour >= 0; --colour)
    forEachOfColour(colour,
                    [&](const auto& rows) { kernels::sweepUp(rows, b.data(), x.data(), product.data()); });
  for (int colour = 0; colour < HybridMesh::kColours; ++colour)
    forEachOfColour(colour, [&](const auto& rows) { kernels::addLowerRows(rows, x.data(), product.data()); });
}

void NodalBlocks::divideByDiagonal(const CoarseVector& b, CoarseVector& x) const {
  for (const kernels::LowerRows& rows : columns_) {
    for (Index i = 0; i < std::ssize(rows.inverses); ++i)
      x.row(rows.first + i) = (rows.inverses[i] * b.row(rows.first + i).transpose()).transpose();
  }
}

}  // namespace fissura
