#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "mesh/mesh.hpp"

namespace fissura {

/// `Loadable::nodalShares` on a grid of voxels. `cornersOf` gives nothing for a void.
std::vector<WeightedNode> sharesOnGrid(const Zone& zone, const Dims& dims, const Vec3& spacing,
                                       const std::function<std::optional<Corners>(const Int3&)>& cornersOf);

/// One hexahedron a solid voxel. Only their corners are numbered, in grid order, so voids cost next to
/// nothing. An element is known by its corner 0, and arrays of element values have a slot for every node.
class VoxelMesh final : public Mesh {
 public:
  /// `labels` has 0 for void, and else the voxel's phase.
  VoxelMesh(Dims dims, Vec3 spacing, std::span<const std::uint8_t> labels);

  [[nodiscard]] const Dims& dims() const { return dims_; }
  [[nodiscard]] const Vec3& spacing() const { return spacing_; }
  [[nodiscard]] Vec3 size() const override { return pointAt({dims_.x, dims_.y, dims_.z}); }
  [[nodiscard]] Node nodeCount() const override { return planeStart_.back(); }
  [[nodiscard]] Index elementCount() const override { return elementsBelow_.back(); }
  [[nodiscard]] Node slotCount() const override { return nodeCount(); }

  /// Nodal vectors hold all x components, then all y, then all z, each this far from the last.
  [[nodiscard]] Index stride() const { return stride_; }
  [[nodiscard]] Index vectorSize() const override { return 3 * stride_; }
  [[nodiscard]] Index dof(Node node, int axis) const override { return axis * stride_ + node; }
  [[nodiscard]] std::pair<Node, int> nodeAndAxis(Index dof) const override {
    return {dof % stride_, dof / stride_};
  }
  [[nodiscard]] Vec3 point(Node node) const override { return pointAt(position(node)); }
  [[nodiscard]] Index rankOf(Node node) const override { return node; }

  /// The node at a grid point, or kNoNode.
  [[nodiscard]] Node nodeAt(const Int3& at) const {
    if (at[0] < 0 || at[1] < 0 || at[2] < 0 || at[0] > dims_.x || at[1] > dims_.y || at[2] > dims_.z) {
      return kNoNode;
    }
    const Index word = words_.index(at[0] / 64, at[1], at[2]);
    const std::uint64_t bit = std::uint64_t{1} << (at[0] % 64);
    return (present_[word] & bit) != 0 ? before_[word] + bitCount(present_[word] & (bit - 1)) : kNoNode;
  }
  /// The element in a voxel, or kNoNode.
  [[nodiscard]] Node elementAt(const Int3& at) const {
    const Node node = nodeAt(at);
    return node != kNoNode && phases_[node] != 0 ? node : kNoNode;
  }
  /// The nodes at consecutive grid points from `at` along x, which lies in the grid.
  void nodesAlong(const Int3& at, std::span<Node> nodes) const;
  [[nodiscard]] Int3 position(Node node) const;
  [[nodiscard]] Corners corners(const Int3& voxel) const;
  [[nodiscard]] Corners cornersOf(Node element) const override { return corners(position(element)); }
  [[nodiscard]] int phase(Node element) const override { return phases_[element]; }
  [[nodiscard]] double volume(Node /*element*/) const override {
    return spacing_[0] * spacing_[1] * spacing_[2];
  }
  /// An element's number is the index of its voxel.
  [[nodiscard]] Index numberOf(Node element) const override {
    const auto [x, y, z] = position(element);
    return dims_.index(x, y, z);
  }
  [[nodiscard]] Node elementNumbered(Index number) const override {
    return elementAt(dims_.position(number));
  }

  /// Plane z holds the nodes from planeStart(z) to planeStart(z + 1); layer z, the elements above it.
  [[nodiscard]] Node planeStart(int z) const { return planeStart_[z]; }
  [[nodiscard]] int planeSize(int z) const { return planeStart_[z + 1] - planeStart_[z]; }
  [[nodiscard]] Node layerStart(int z) const override { return planeStart_[z]; }
  [[nodiscard]] int largestLayer() const override { return largestPlane_; }
  [[nodiscard]] Index elementsBelow(int z) const override { return elementsBelow_[z]; }
  [[nodiscard]] std::span<const Strip> strips(int z) const override { return strips_[z]; }
  /// The planes, shared among the threads.
  [[nodiscard]] const Partition& planes() const { return planes_; }
  [[nodiscard]] const Partition& layers() const override { return planes_; }

  [[nodiscard]] std::vector<WeightedNode> nodalShares(const Zone& zone) const override;
  [[nodiscard]] std::vector<Node> elementsIn(const Zone& zone) const override;

  /// Calls `visit(node, position)` in order.
  template <class Visit>
  void forEachNode(int z, const Visit& visit) const {
    Node node = planeStart_[z];
    for (int y = 0; y < words_.y; ++y) {
      for (int w = 0; w < words_.x; ++w) {
        for (auto bits = present_[words_.index(w, y, z)]; bits != 0; bits &= bits - 1) {
          visit(node++, Int3{64 * w + std::countr_zero(bits), y, z});
        }
      }
    }
  }

  /// Calls `visit(corners)` for the elements of a layer, in order.
  template <class Visit>
  void forEachElement(int z, const Visit& visit) const {
    for (const auto& [rows, length] : strips_[z]) {
      for (int i = 0; i < length; ++i) {
        if (phases_[rows[0] + i] == 0) continue;
        Corners corners;
        for (int c = 0; c < 8; ++c) corners[c] = rows[c / 2] + i + c % 2;
        visit(corners);
      }
    }
  }

 private:
  /// std::popcount is a library call where the compiler may not assume the instruction.
  static int bitCount(std::uint64_t bits) {
    bits -= (bits >> 1) & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
    return static_cast<int>((((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
  }

  [[nodiscard]] Vec3 pointAt(const Int3& at) const {
    return {at[0] * spacing_[0], at[1] * spacing_[1], at[2] * spacing_[2]};
  }
  void numberNodes(std::span<const std::uint8_t> labels);
  Index findStrips(int z, std::span<const std::uint8_t> labels);

  Dims dims_;
  Vec3 spacing_;
  Dims words_;                          ///< The grid of points, with 64 along x in a word.
  std::vector<std::uint64_t> present_;  ///< Which points are nodes.
  std::vector<Node> before_;            ///< The number of nodes in earlier words.
  std::vector<Node> planeStart_;
  std::vector<Index> elementsBelow_;
  std::vector<std::uint8_t> phases_;
  std::vector<std::vector<Strip>> strips_;
  Partition planes_;
  Index stride_ = 0;
  int largestPlane_ = 0;
};

}  // namespace fissura
