#pragma once

#include "mesh/mesh.hpp"
#include "support/cells.hpp"
#include "support/point.hpp"

namespace fissura {

/// Hexahedra, pyramids and tetrahedra, as the mesher made them. The nodes are numbered anew, for the
/// smoother.
class HybridMesh final : public Mesh {
 public:
  /// `cell` is the mesher's finest.
  HybridMesh(const Point& size, Point cell, std::span<const double> points, const CellTable& cells,
             std::span<const std::uint8_t> labels, std::span<const float> volumes);

  [[nodiscard]] const Point& cell() const { return cell_; }
  [[nodiscard]] const Point& at(Node node) const { return points_[node]; }
  [[nodiscard]] const CellCounts& counts() const { return counts_; }
  [[nodiscard]] bool isHexahedron(Node element) const { return element < counts_.hexahedra; }
  [[nodiscard]] bool isTetrahedron(Node element) const {
    return element >= counts_.hexahedra + counts_.pyramids;
  }
  /// In VTK's order.
  [[nodiscard]] std::span<const Node> nodesOf(Node element) const {
    return CellTable{counts_, corners_}[element];
  }
  [[nodiscard]] std::span<const Node> elementsAt(Node node) const {
    return std::span(elementsAt_).subspan(firstAt_[node], firstAt_[node + 1] - firstAt_[node]);
  }

  /// The nodes are numbered in columns along x, colour after colour, with as many of each colour. Two columns
  /// of a colour have no neighbour in common but through hexahedra, so threads can sweep them at once.
  static constexpr int kColours = 4;
  [[nodiscard]] const std::vector<Node>& columnStarts() const { return columnStarts_; }
  [[nodiscard]] const Partition& columnsOfColour(int colour) const { return columnsOfColour_[colour]; }

  /// Sums `term(firstNode, count)` over the columns, each on the thread that sweeps it and has it in its
  /// cache.
  template <class Term>
  auto sumOverNodes(const Term& term) const {
    return bundles_.sum([&](int bundle) {
      const auto of = [&](int colour) {
        const int column = colour * bundles_.items() + bundle;
        return term(columnStarts_[column], columnStarts_[column + 1] - columnStarts_[column]);
      };
      auto sum = of(0);
      for (int colour = 1; colour < kColours; ++colour) sum += of(colour);
      return sum;
    });
  }

  [[nodiscard]] Vec3 size() const override { return size_; }
  [[nodiscard]] Node nodeCount() const override { return static_cast<Node>(points_.size()); }
  [[nodiscard]] Index elementCount() const override { return counts_.total(); }
  [[nodiscard]] Node slotCount() const override { return static_cast<Node>(counts_.total()); }
  [[nodiscard]] Index vectorSize() const override { return 3 * Index{nodeCount()}; }
  [[nodiscard]] Index dof(Node node, int axis) const override { return 3 * Index{node} + axis; }
  [[nodiscard]] std::pair<Node, int> nodeAndAxis(Index dof) const override { return {dof / 3, dof % 3}; }
  [[nodiscard]] Vec3 point(Node node) const override { return {at(node).x(), at(node).y(), at(node).z()}; }
  [[nodiscard]] Index rankOf(Node node) const override { return ranks_[node]; }
  [[nodiscard]] int phase(Node element) const override { return labels_[element]; }
  [[nodiscard]] Corners cornersOf(Node element) const override;
  [[nodiscard]] double volume(Node element) const override { return volumes_[element]; }
  [[nodiscard]] Index numberOf(Node element) const override { return element; }
  [[nodiscard]] Node elementNumbered(Index number) const override {
    return number >= 0 && number < elementCount() ? static_cast<Node>(number) : kNoNode;
  }

  [[nodiscard]] const Partition& layers() const override { return layers_; }
  [[nodiscard]] Node layerStart(int z) const override { return std::min(z * kLayer, slotCount()); }
  [[nodiscard]] int largestLayer() const override { return kLayer; }
  [[nodiscard]] Index elementsBelow(int z) const override { return layerStart(z); }
  [[nodiscard]] std::span<const Strip> strips(int z) const override { return {&strips_[z], 1}; }

  [[nodiscard]] std::vector<WeightedNode> nodalShares(const Zone& zone) const override;
  [[nodiscard]] std::vector<WeightedNode> heldNodes(const Zone& zone) const override;
  [[nodiscard]] std::vector<Node> elementsIn(const Zone& zone) const override;

 private:
  /// A layer is this many consecutive elements, whose strains fit the first cache.
  static constexpr int kLayer = 1024;
  void findElementsAtNodes();
  void numberByColumns();
  void orderForSweeps(std::span<Node> nodes, std::vector<int>& rounds) const;

  Vec3 size_;
  Point cell_;
  std::vector<Point> points_;
  CellCounts counts_;
  std::vector<Node> corners_;
  std::vector<std::uint8_t> labels_;
  std::vector<float> volumes_;
  std::vector<Node> ranks_;
  std::vector<Node> columnStarts_{0};
  std::array<Partition, kColours> columnsOfColour_;
  std::vector<Index> firstAt_;
  std::vector<Node> elementsAt_;
  std::vector<Strip> strips_;
  Partition layers_, bundles_;
};

}  // namespace fissura
