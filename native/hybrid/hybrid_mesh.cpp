#include "hybrid/hybrid_mesh.hpp"

#include <bit>
#include <stdexcept>

namespace fissura {

HybridMesh::HybridMesh(const Point& size, Point cell, std::span<const double> points, const CellTable& cells,
                       std::span<const std::uint8_t> labels, std::span<const float> volumes)
    : size_{size.x(), size.y(), size.z()},
      cell_(std::move(cell)),
      counts_(cells.counts),
      corners_(cells.corners.begin(), cells.corners.end()),
      labels_(labels.begin(), labels.end()),
      volumes_(volumes.begin(), volumes.end()) {
  for (std::size_t i = 0; i + 2 < points.size(); i += 3) points_.emplace_back(&points[i]);
  if (std::ssize(corners_) != counts_.corners() || std::ssize(labels) != counts_.total() ||
      labels.size() != volumes.size() || labels.empty() ||
      std::ranges::any_of(corners_, [&](Node node) { return node < 0 || node >= std::ssize(points_); })) {
    throw std::invalid_argument("The arrays of the hybrid mesh do not fit together");
  }
  findElementsAtNodes();
  numberByColumns();
  findElementsAtNodes();
  for (Node first = 0; first < std::ssize(labels_); first += kLayer)
    strips_.push_back({{first, 0, 0, 0}, std::min(kLayer, static_cast<Node>(labels_.size()) - first)});
  layers_ = Partition(std::vector<Index>(strips_.size(), 1), 4);
}

void HybridMesh::findElementsAtNodes() {
  firstAt_.assign(points_.size() + 1, 0);
  for (const Node node : corners_) ++firstAt_[node + 1];
  std::partial_sum(firstAt_.begin(), firstAt_.end(), firstAt_.begin());
  elementsAt_.resize(corners_.size());
  std::vector<Index> next = firstAt_;
  for (Node element = 0; element < std::ssize(labels_); ++element) {
    for (const Node node : nodesOf(element)) elementsAt_[next[node]++] = element;
  }
}

/// Sorts a few nodes into rounds of which none needs another, and those by how many nodes before them they do
/// need. The processor then overlaps their rows, and guesses their lengths. `rounds` is -1 for nodes yet to
/// come, and leaves as kEarlier for these.
void HybridMesh::orderForSweeps(std::span<Node> nodes, std::vector<int>& rounds) const {
  constexpr int kEarlier = 64;
  std::vector<std::vector<Node>> neighbours(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    std::uint64_t taken = 0;
    for (const Node element : elementsAt(nodes[i])) {
      for (const Node other : isHexahedron(element) ? std::span<const Node>() : nodesOf(element)) {
        if (std::ranges::find(neighbours[i], other) == neighbours[i].end()) neighbours[i].push_back(other);
        if (rounds[other] >= 0 && rounds[other] < kEarlier - 1) taken |= std::uint64_t{1} << rounds[other];
      }
    }
    rounds[nodes[i]] = std::countr_one(taken);
  }
  std::vector<std::array<Index, 3>> keys;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const int own = rounds[nodes[i]];
    const auto isBefore = [&](Node other) {
      return rounds[other] == kEarlier || (rounds[other] >= 0 && rounds[other] < own);
    };
    keys.push_back({own, std::ranges::count_if(neighbours[i], isBefore), nodes[i]});
  }
  std::ranges::sort(keys);
  for (std::size_t i = 0; i < nodes.size(); ++i) rounds[nodes[i] = static_cast<Node>(keys[i][2])] = kEarlier;
}

void HybridMesh::numberByColumns() {
  Point reach = cell_;
  for (auto element = static_cast<Node>(counts_.hexahedra); element < counts_.total(); ++element) {
    for (const Node a : nodesOf(element)) {
      for (const Node b : nodesOf(element)) reach = reach.cwiseMax(points_[a] - points_[b]);
    }
  }
  // Columns come in bundles of two by two, which have the four colours.
  const auto bundlesAlong = [&](int axis) {
    return std::max(1, static_cast<int>(size_[axis] / (4 * reach[axis]) + 1e-6));
  };
  const Dims bundles{1, bundlesAlong(1), bundlesAlong(2)};
  const auto across = [&](Node node, int axis) {
    return std::clamp(static_cast<int>(points_[node][axis] / size_[axis] * 2 * bundles[axis]), 0,
                      2 * bundles[axis] - 1);
  };
  std::vector<std::vector<Node>> members(kColours * bundles.count());
  for (Node node = 0; node < std::ssize(points_); ++node) {
    const int y = across(node, 1);
    const int z = across(node, 2);
    members[(2 * (z % 2) + y % 2) * bundles.count() + bundles.index(0, y / 2, z / 2)].push_back(node);
  }
  std::vector<Index> inBundle(bundles.count());
  for (int colour = 0; colour < kColours; ++colour) {
    std::vector<Index> sizes;
    for (const auto& column : std::span(members).subspan(colour * bundles.count(), bundles.count())) {
      ranks_.insert(ranks_.end(), column.begin(), column.end());
      columnStarts_.push_back(static_cast<Node>(ranks_.size()));
      inBundle[sizes.size()] += std::ssize(column);
      sizes.push_back(std::ssize(column));
    }
    columnsOfColour_[colour] = Partition(sizes, 300);
  }
  bundles_ = Partition(inBundle, 4 * Index{kLayer});
  std::vector<int> rounds(ranks_.size(), -1);
  for (std::size_t column = 0; column < members.size(); ++column) {
    for (Node first = columnStarts_[column]; first < columnStarts_[column + 1]; first += kLayer)
      orderForSweeps(std::span(ranks_).subspan(first, std::min(kLayer, columnStarts_[column + 1] - first)),
                     rounds);
  }
  std::vector<Node> numbers(ranks_.size());
  const std::vector<Point> byRank = points_;
  for (Node node = 0; node < std::ssize(ranks_); ++node) {
    numbers[ranks_[node]] = node;
    points_[node] = byRank[ranks_[node]];
  }
  for (Node& node : corners_) node = numbers[node];
}

Corners HybridMesh::cornersOf(Node element) const {
  const std::span<const Node> nodes = nodesOf(element);
  Corners corners;
  corners.fill(nodes.back());
  std::ranges::copy(nodes, corners.begin());
  if (isTetrahedron(element)) return corners;
  std::swap(corners[2], corners[3]);
  std::swap(corners[6], corners[7]);
  return corners;
}

}  // namespace fissura
