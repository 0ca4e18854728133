#pragma once

#include <array>
#include <cstdint>
#include <numbers>

namespace fissura {

/// A crack of toughness G costs G / normal (density(d) / length + length |grad d|^2) in a unit of volume.
struct CrackLaw {
  enum class Model : std::uint8_t { kAT2, kAT1, kCohesive };
  Model model;
  float length;
  /// Of Wu's (2017) cohesive form: the terms in d^2 and d^3 that shape its softening.
  std::array<float, 2> softening;

  [[nodiscard]] float normal() const {
    if (model == Model::kCohesive) return std::numbers::pi_v<float>;
    return model == Model::kAT2 ? 2 : 8.0F / 3;
  }
  [[nodiscard]] float density(float d) const { return (linearPart() + (1 - linearPart()) * d) * d; }
  [[nodiscard]] float densitySlope(float d) const { return linearPart() + 2 * (1 - linearPart()) * d; }

  /// The share of the stiffness that is left, with its derivatives.
  struct Degradation {
    float value, slope, curvature;
  };
  /// `steepness` is the cohesive form's slope at d = 0, which sets its strength.
  [[nodiscard]] Degradation degradation(float d, float steepness) const {
    const Degradation square{(1 - d) * (1 - d), 2 * (d - 1), 2};
    if (model != Model::kCohesive) return square;
    const auto [b, c] = softening;
    const Degradation rest{steepness * d * (1 + d * (b + c * d)), steepness * (1 + d * (2 * b + 3 * c * d)),
                           steepness * (2 * b + 6 * c * d)};
    const float inverse = 1 / (square.value + rest.value);
    const float slope = (square.slope * rest.value - square.value * rest.slope) * inverse * inverse;
    const float bend = (2 * rest.value - square.value * rest.curvature) * inverse;
    return {square.value * inverse, slope, (bend - 2 * slope * (square.slope + rest.slope)) * inverse};
  }

 private:
  [[nodiscard]] float linearPart() const { return static_cast<float>(model); }
};

}  // namespace fissura
