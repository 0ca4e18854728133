#pragma once

#include "binding/image.hpp"
#include "composite/coarse_interior.hpp"
#include "composite/smooth_interior.hpp"

namespace fissura::binding {

inline std::span<const float> floatsOrNone(const Napi::Value& value) {
  return value.IsUndefined() ? std::span<float>() : spanOf<float>(value);
}

/// An `Interior` of main/engine/composite.ts, for a grid of so many cells. It is of use while that value
/// lasts.
inline std::unique_ptr<Interior> interiorOf(const Napi::Value& value, const Dims& cells) {
  if (value.IsUndefined()) return nullptr;
  const image::Labels voxels = labelsOf(member(value, "voxels"));
  if (textOf(member(value, "kind")) == "coarse")
    return std::make_unique<CoarseInterior>(voxels, floatsOrNone(member(value, "moduli")), cells);
  const std::span<const float> grey = floatsOrNone(member(value, "grey"));
  if (!grey.empty()) expectSize(grey.size(), cells.count());
  expectSize(voxels.values.size(), cells.count());
  return std::make_unique<SmoothInterior>(voxels, grey, listOf(member(value, "ranges"), rangeOf),
                                          flagOf(member(value, "periodic")));
}

}  // namespace fissura::binding
