#pragma once

#include <span>
#include <string_view>

#include "fem/state.hpp"

namespace fissura {

/// Writes a field of the elastic state in node or element order, components interleaved: `displacement`,
/// `strain`, `stress`, `vonMises`, `maxPrincipalStress`, `energyDensity` or `solidShare`. Returns false for
/// any other name.
bool writeElasticField(const State& state, std::string_view name, std::span<float> out);

/// The strain sqrt(2 U / E) that `share` of the volume exceeds, as FAIM finds it: without interpolation.
/// Only the phases whose labels are marked in `counted` take part.
double effectiveStrainExceededBy(const State& state, double share, const std::vector<bool>& counted);

/// The strain energy that the elements' centres show, which leaves out the bending of single elements.
double energyAtCentres(const State& state);

/// Throws unless `out` has room for just this many values.
void expectSize(std::span<const float> out, Index size);

}  // namespace fissura
