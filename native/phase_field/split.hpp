#pragma once

#include <cstdint>

#include "fem/tensor.hpp"

namespace fissura {

enum class Split : std::uint8_t { kSpectral, kVolumetric, kRankine };

/// The part of the intact strain energy that drives a crack, for a modulus of 1.
inline double drivingEnergy(Split split, const Lame& unit, const Voigt& strain) {
  const auto square = [](double value) { return value > 0 ? value * value : 0; };
  const double trace = strain.head<3>().sum();
  Voigt tensor = strain;
  tensor.tail<3>() /= 2;
  if (split == Split::kVolumetric)
    return (unit.lambda / 2 + unit.mu / 3) * square(trace) + unit.mu * square(vonMises(tensor)) * 2 / 3;
  const PrincipalRange range = principalRange(tensor);
  if (split == Split::kRankine) return square(unit.lambda * trace + 2 * unit.mu * range.greatest) / 2;
  const double middle = trace - range.least - range.greatest;
  const double stretches = square(range.least) + square(middle) + square(range.greatest);
  return std::max(unit.lambda / 2 * square(trace) + unit.mu * stretches, 0.0);
}

}  // namespace fissura
