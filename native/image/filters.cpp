#include "image/filters.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <limits>

namespace fissura::image {
namespace {

/// `add(total, weight, value)` takes one more value into a total that began as `start`.
template <class Add>
void separable(const Window& window, const Taps& alongX, const Taps& alongY, std::span<const float> alongZ,
               float start, const Add& add, std::span<const Label> wanted, std::span<float> out) {
  const Index width = window.width;
  const Index outWidth = std::ssize(alongX.first);
  const Index outHeight = std::ssize(alongY.first);
  std::vector<float> plane(width * window.height, start);
  const auto addRow = [&](float* totals, float weight, const float* values) {
    for (Index x = 0; x < width; ++x) totals[x] = add(totals[x], weight, values[x]);
  };
#pragma omp parallel
  {
#pragma omp for
    for (int y = 0; y < window.height; ++y) {
      for (std::size_t z = 0; z < alongZ.size(); ++z) {
        addRow(&plane[y * width], alongZ[z], window.slices[z] + y * width);
      }
    }
    std::vector<float> row(width);
#pragma omp for
    for (Index y = 0; y < outHeight; ++y) {
      std::fill(row.begin(), row.end(), start);
      for (int tap = alongY.starts[y], from = alongY.first[y]; tap < alongY.starts[y + 1]; ++tap, ++from) {
        addRow(row.data(), alongY.weights[tap], &plane[from * width]);
      }
      for (Index x = 0; x < outWidth; ++x) {
        if (!wanted.empty() && wanted[y * outWidth + x] == 0) {
          out[y * outWidth + x] = 0;
          continue;
        }
        float total = start;
        for (int tap = alongX.starts[x], from = alongX.first[x]; tap < alongX.starts[x + 1]; ++tap, ++from) {
          total = add(total, alongX.weights[tap], row[from]);
        }
        out[y * outWidth + x] = total;
      }
    }
  }
}

/// Filters work on so many voxels of a row at once, which lets the compiler use vector instructions.
constexpr int kLanes = 16;
using Lanes = std::array<float, kLanes>;

/// Sets the voxels to reduce(cube), where cube holds the values around each of them with x fastest.
template <class Reduce>
void filterCubes(const Window& window, std::span<float> out, const Reduce& reduce) {
  const int side = static_cast<int>(window.slices.size());
  const int radius = side / 2;
  const Index padded = window.width + side + kLanes;
#pragma omp parallel
  {
    std::vector<Lanes> cube(Index{side} * side * side);
    std::vector<float> rows(padded * side * side);
#pragma omp for
    for (int y = 0; y < window.height; ++y) {
      for (int i = 0; i < side * side; ++i) {
        const Index j = std::clamp(y + i % side - radius, 0, window.height - 1);
        const float* row = window.slices[i / side] + j * window.width;
        float* copy = rows.data() + i * padded;
        float* end = std::copy_n(row, window.width, std::fill_n(copy, radius, row[0]));
        std::fill(end, copy + padded, row[window.width - 1]);
      }
      for (int x = 0; x < window.width; x += kLanes) {
        for (int i = 0; i < std::ssize(cube); ++i) {
          std::copy_n(&rows[i / side * padded + x + i % side], kLanes, cube[i].begin());
        }
        const Lanes result = reduce(cube);
        std::copy_n(result.begin(), std::min(kLanes, window.width - x), &out[Index{y} * window.width + x]);
      }
    }
  }
}

void order(Lanes& low, Lanes& high) {
#pragma omp simd
  for (int lane = 0; lane < kLanes; ++lane) {
    const float a = low[lane];
    const float b = high[lane];
    low[lane] = a < b ? a : b;
    high[lane] = a > b ? a : b;
  }
}

/// Of over half of the values, neither the least nor the greatest can be the median. So those two are
/// dropped and one more is taken in, until one is left. There is no branch on a value.
Lanes medianOf(std::vector<Lanes>& cube) {
  const Index count = std::ssize(cube);
  const Lanes centre = cube[count / 2];
  for (Lanes& values : cube) {
#pragma omp simd
    for (int lane = 0; lane < kLanes; ++lane)
      values[lane] = std::isnan(values[lane]) ? centre[lane] : values[lane];
  }
  const Index last = count / 2 + 1;
  for (Index first = 0, next = last + 1; first < last - 1; ++first, ++next) {
    const Index half = (last - first) / 2;
    for (Index i = 0; first + i < last - i; ++i) order(cube[first + i], cube[last - i]);
    for (Index i = 1; i <= half; ++i) order(cube[first], cube[first + i]);
    for (Index i = 1; i <= half; ++i) order(cube[last - i], cube[last]);
    if (next < count) cube[last] = cube[next];
  }
  return cube[last - 1];
}

}  // namespace

void separableFilter(const Window& window, const Taps& alongX, const Taps& alongY,
                     std::span<const float> alongZ, Combine combine, std::span<const Label> wanted,
                     std::span<float> out) {
  constexpr float kInfinity = std::numeric_limits<float>::infinity();
  const auto run = [&](float start, const auto& add) {
    separable(window, alongX, alongY, alongZ, start, add, wanted, out);
  };
  if (combine == Combine::Sum) {
    run(0, [](float total, float weight, float value) { return total + weight * value; });
  } else if (combine == Combine::Min) {
    run(kInfinity, [](float least, float /*weight*/, float value) { return std::min(least, value); });
  } else {
    run(-kInfinity, [](float most, float /*weight*/, float value) { return std::max(most, value); });
  }
}

void medianFilter(const Window& window, std::span<float> out) { filterCubes(window, out, medianOf); }

void bilateralFilter(const Window& window, double sigma, double contrast, std::span<float> out) {
  const int side = static_cast<int>(window.slices.size());
  const int radius = side / 2;
  const Dims shape{side, side, side};
  std::vector<float> byDistance(shape.count());
  for (Index i = 0; i < shape.count(); ++i) {
    const auto [x, y, z] = shape.position(i);
    const int distance = squared(x - radius) + squared(y - radius) + squared(z - radius);
    byDistance[i] = static_cast<float>(std::exp(-distance / (2 * squared(sigma))));
  }
  const auto scale = static_cast<float>(-1 / (2 * squared(contrast)));
  filterCubes(window, out, [&](const std::vector<Lanes>& cube) {
    using Values = Eigen::Array<float, kLanes, 1>;
    Lanes result = cube[cube.size() / 2];
    Eigen::Map<Values> centre(result.data());
    Values change = Values::Zero();
    Values weights = Values::Zero();
    for (std::size_t i = 0; i < cube.size(); ++i) {
      const Values difference = Eigen::Map<const Values>(cube[i].data()) - centre;
      // The floor keeps clear of denormal numbers, which are slow.
      const Values weight = byDistance[i] * (scale * difference.square()).max(-40.0F).exp();
      change += weight * difference;
      weights += weight;
    }
    centre += change / weights;
    return result;
  });
}

void diffusionStep(const Window& window, double contrast, std::span<float> out) {
  // Under 1/6 the step makes no new extremes.
  constexpr float kRate = 1.0F / 7;
  const auto scale = static_cast<float>(1 / contrast);
  const Index width = window.width;
#pragma omp parallel for
  for (int y = 0; y < window.height; ++y) {
    const float* row = window.slices[1] + y * width;
    const float* before = y > 0 ? row - width : row;
    const float* after = y + 1 < window.height ? row + width : row;
    for (Index x = 0; x < width; ++x) {
      float flow = 0;
      for (const float neighbour :
           {row[std::max<Index>(x - 1, 0)], row[std::min(x + 1, width - 1)], before[x], after[x],
            window.slices[0][y * width + x], window.slices[2][y * width + x]}) {
        const float difference = neighbour - row[x];
        if (std::isfinite(difference)) flow += difference / (1 + squared(difference * scale));
      }
      out[y * width + x] = row[x] + kRate * flow;
    }
  }
}

}  // namespace fissura::image
