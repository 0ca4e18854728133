#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "image/volume.hpp"

/// Each filter makes one slice from the slices around it, so that a scan can stream through it.
namespace fissura::image {

/// Neighbouring slices of values. Past a scan's sides its outermost voxels are taken to repeat.
struct Window {
  std::vector<const float*> slices;
  int width = 0, height = 0;
};

/// For each output position along an axis, the weights of a run of input positions.
struct Taps {
  std::span<const std::int32_t> first;
  /// Position i has the weights from starts[i] up to starts[i + 1].
  std::span<const std::int32_t> starts;
  std::span<const float> weights;
};

enum class Combine : std::uint8_t { Sum, Min, Max };

/// A weighted sum, or an extreme, taken along z, y and x in turn. `alongZ` weighs the window's slices.
/// Where `wanted` is given and is zero, the result is 0.
void separableFilter(const Window& window, const Taps& alongX, const Taps& alongY,
                     std::span<const float> alongZ, Combine combine, std::span<const Label> wanted,
                     std::span<float> out);

/// The median of a cube that is as wide as the window is deep.
void medianFilter(const Window& window, std::span<float> out);

/// The mean of a cube that is as wide as the window is deep, weighted by Gaussians of the distance in voxels
/// and of the difference in value (Tomasi and Manduchi 1998).
void bilateralFilter(const Window& window, double sigma, double contrast, std::span<float> out);

/// One explicit step of diffusion that stops at differences above the contrast (Perona and Malik 1990).
/// The window is three slices deep.
void diffusionStep(const Window& window, double contrast, std::span<float> out);

}  // namespace fissura::image
