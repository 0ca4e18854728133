#pragma once

#include <span>
#include <vector>

#include "support/grid.hpp"

/// Where a part of some voxels stands in the fields of the whole, found from its own rows alone.
namespace fissura {

struct Voxels {
  Dims dims;
  std::span<const std::uint8_t> labels;
};

/// For each row of grid points along x: how many nodes and elements come before it.
struct RowStarts {
  std::span<Node> nodes, elements;
};

void findRowStarts(const Voxels& voxels, const RowStarts& starts);

struct Places {
  std::vector<Node> elements, nodes;
  /// The nodes' indices in the whole grid of points.
  std::vector<double> points;
};

/// The part's grid begins at the voxel `from`.
Places placesOf(const Voxels& part, const Int3& from, const Voxels& whole, const RowStarts& starts);

}  // namespace fissura
