#pragma once

#include <set>
#include <vector>

#include "image/pieces.hpp"

namespace fissura {

/// The ways through a cell that its face-connected pieces offer.
struct Paths {
  /// For each kind of piece, up to three independent directions, in cell lengths along each axis.
  std::set<std::vector<Int3>> directions;
  /// The pieces that lead nowhere.
  image::Removed astray;
};

/// In a periodic cell pieces join across the faces, and a path leads to the same place in another cell. In
/// any other, it joins two opposite faces. With `drop`, the pieces that lead nowhere become void.
Paths findPaths(const image::Labels& labels, const image::LabelSet& members, bool periodic, bool drop);

}  // namespace fissura
