#pragma once

#include <span>
#include <vector>

#include "mesh/zone.hpp"
#include "support/partition.hpp"

namespace fissura {

/// Consecutive elements, from `rows[0]` on. In a voxel mesh their corners are consecutive too, in each of the
/// four rows of nodes that they touch, so vector kernels take a strip with plain loads. It may span a few
/// voids, whose stiffness is zero.
struct Strip {
  std::array<Node, 4> rows;
  int length;
};

/// What supports, loads and gauges need to know of a model.
class Loadable {
 public:
  virtual ~Loadable() = default;

  [[nodiscard]] virtual Vec3 size() const = 0;
  [[nodiscard]] virtual Index dof(Node node, int axis) const = 0;
  [[nodiscard]] virtual std::pair<Node, int> nodeAndAxis(Index dof) const = 0;
  [[nodiscard]] virtual Vec3 point(Node node) const = 0;
  /// A node's place in a field.
  [[nodiscard]] virtual Index rankOf(Node node) const = 0;
  /// Those of the first element.
  [[nodiscard]] virtual Corners firstCorners() const = 0;

  /// The nodes' shares in a quantity that is spread evenly over the zone; none if it holds no solid.
  [[nodiscard]] virtual std::vector<WeightedNode> nodalShares(const Zone& zone) const = 0;
  /// The same over the volume of a phase.
  [[nodiscard]] virtual std::vector<WeightedNode> sharesOfPhase(int label) const = 0;
  /// The nodes that a displacement of the zone moves.
  [[nodiscard]] virtual std::vector<WeightedNode> heldNodes(const Zone& zone) const {
    return nodalShares(zone);
  }

 protected:
  Loadable() = default;
  Loadable(const Loadable&) = default;
  Loadable(Loadable&&) = default;
  Loadable& operator=(const Loadable&) = default;
  Loadable& operator=(Loadable&&) = default;
};

/// What fields and damage need to know besides. Arrays of element values have a slot for each element, and
/// may have empty slots between them.
class Mesh : public Loadable {
 public:
  [[nodiscard]] virtual Node nodeCount() const = 0;
  [[nodiscard]] virtual Index elementCount() const = 0;
  [[nodiscard]] virtual Node slotCount() const = 0;
  [[nodiscard]] virtual Index vectorSize() const = 0;

  /// The element's label; 0 for an empty slot.
  [[nodiscard]] virtual int phase(Node element) const = 0;
  /// An element with fewer than eight repeats its last.
  [[nodiscard]] virtual Corners cornersOf(Node element) const = 0;
  [[nodiscard]] virtual double volume(Node element) const = 0;
  /// Between an element's slot and its number in a log of events. kNoNode where a number has no element.
  [[nodiscard]] virtual Index numberOf(Node element) const = 0;
  [[nodiscard]] virtual Node elementNumbered(Index number) const = 0;

  /// The slots come in layers, which are shared among the threads.
  [[nodiscard]] virtual const Partition& layers() const = 0;
  [[nodiscard]] virtual Node layerStart(int z) const = 0;
  [[nodiscard]] virtual int largestLayer() const = 0;
  [[nodiscard]] virtual Index elementsBelow(int z) const = 0;
  [[nodiscard]] virtual std::span<const Strip> strips(int z) const = 0;

  /// The elements whose centres lie in the zone's box.
  [[nodiscard]] virtual std::vector<Node> elementsIn(const Zone& zone) const = 0;

  [[nodiscard]] Corners firstCorners() const override { return cornersOf(0); }
  /// Each element's volume goes to its nodes in equal parts.
  [[nodiscard]] std::vector<WeightedNode> sharesOfPhase(int label) const override;
};

}  // namespace fissura
