#pragma once

#include <functional>

#include "cell/stokes.hpp"

namespace fissura {

struct Flow {
  /// The mean over the whole cell, in mm2: a column of the permeability.
  Vec3 velocity{};
  int iterations = 0;
};

/// Drives the fluid along an axis with a unit force on a unit of volume, until the residual has fallen to
/// `tolerance`, which `onIteration` is told of. Throws if it does not.
Flow driveFlow(const Stokes& stokes, int axis, double tolerance,
               const std::function<void(double)>& onIteration);

}  // namespace fissura
