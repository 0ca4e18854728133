#include "composite/survey.hpp"

#include <numeric>

#include "support/parallel.hpp"

namespace fissura {

Survey labelCells(const Interior& interior, int phases, const image::Labels& cells) {
  const Dims& dims = cells.dims;
  std::vector<Survey> layers(dims.z, Survey{std::vector<double>(phases + 1)});
  parallelFor(dims.z, true, [&](int z) {
    std::vector<double> shares(phases + 1);
    for (Index i = dims.index(0, 0, z); i < dims.index(0, 0, z + 1); ++i) {
      std::ranges::fill(shares, 0);
      const bool kinked = interior.measure(dims.position(i), shares);
      shares[image::kVoid] = 0;
      const auto largest = std::ranges::max_element(shares);
      const bool isSolid = std::accumulate(shares.begin(), shares.end(), 0.0) >= Interior::kLeastShare;
      cells[i] = isSolid ? largest - shares.begin() : image::kVoid;
      if (!isSolid) continue;
      for (int label = 1; label <= phases; ++label) layers[z].volumes[label] += shares[label];
      layers[z].mixed += *largest < 1 - 1e-9 ? 1 : 0;
      layers[z].kinked += kinked ? 1 : 0;
    }
  });
  Survey whole{std::vector<double>(phases + 1)};
  for (const auto& [volumes, mixed, kinked] : layers) {
    for (int label = 1; label <= phases; ++label) whole.volumes[label] += volumes[label];
    whole.mixed += mixed;
    whole.kinked += kinked;
  }
  return whole;
}

}  // namespace fissura
