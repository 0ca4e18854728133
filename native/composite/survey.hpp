#pragma once

#include "fem/interior.hpp"
#include "image/volume.hpp"

namespace fissura {

struct Survey {
  /// By label, in cells.
  std::vector<double> volumes;
  /// The elements that are not one material throughout, and those of them that have kinks.
  Index mixed = 0, kinked = 0;
};

/// Gives each cell that holds some solid the label of its largest part.
Survey labelCells(const Interior& interior, int phases, const image::Labels& cells);

}  // namespace fissura
