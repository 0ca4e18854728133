#include "fem/fields.hpp"

#include <bit>
#include <stdexcept>

#include "fem/tensor.hpp"

namespace fissura {
namespace {

/// Writes `value(strain, stress)`, a number or a tensor, for each element.
template <class Value>
void writeElements(const State& state, std::span<float> out, const Value& value) {
  constexpr bool kScalar = std::is_arithmetic_v<decltype(value(Voigt(), Voigt()))>;
  expectSize(out, state.stiffness().mesh().elementCount() * (kScalar ? 1 : 6));
  state.forEachStrain([&](Index rank, Node element, const Voigt& strain) {
    const auto result = value(strain, state.stiffness().stress(element, strain));
    if constexpr (kScalar) {
      out[rank] = static_cast<float>(result);
    } else {
      Eigen::Matrix<float, 6, 1>::Map(&out[6 * rank]) = result.template cast<float>();
    }
  });
}

void writeDisplacements(const State& state, std::span<float> out) {
  const Mesh& mesh = state.stiffness().mesh();
  expectSize(out, 3 * Index{mesh.nodeCount()});
  parallelRange(mesh.nodeCount(), [&](Node node) {
    for (int i = 0; i < 3; ++i)
      out[3 * mesh.rankOf(node) + i] = static_cast<float>(state.displacement(mesh.dof(node, i)));
  });
}

}  // namespace

void expectSize(std::span<const float> out, Index size) {
  if (std::ssize(out) != size) throw std::invalid_argument("The array for a field has the wrong size");
}

bool writeElasticField(const State& state, std::string_view name, std::span<float> out) {
  using Tensor = const Voigt&;
  if (name == "displacement") {
    writeDisplacements(state, out);
  } else if (name == "strain") {
    writeElements(state, out, [](Tensor strain, Tensor /*stress*/) { return strain; });
  } else if (name == "stress") {
    writeElements(state, out, [](Tensor /*strain*/, Tensor stress) { return stress; });
  } else if (name == "vonMises") {
    writeElements(state, out, [](Tensor /*strain*/, Tensor stress) { return vonMises(stress); });
  } else if (name == "maxPrincipalStress") {
    writeElements(state, out,
                  [](Tensor /*strain*/, Tensor stress) { return principalRange(stress).greatest; });
  } else if (name == "energyDensity") {
    writeElements(state, out, [](Tensor strain, Tensor stress) { return strain.dot(stress) / 2; });
  } else if (name == "solidShare") {
    const Elements& elements = state.stiffness();
    expectSize(out, elements.mesh().elementCount());
    state.forEachStrain([&](Index rank, Node element, Tensor /*strain*/) {
      out[rank] = static_cast<float>(elements.solidVolume(element) / elements.mesh().volume(element));
    });
  } else {
    return false;
  }
  return true;
}

double energyAtCentres(const State& state) {
  const Elements& elements = state.stiffness();
  std::vector<float> energies(elements.mesh().elementCount());
  state.forEachStrain([&](Index rank, Node element, const Voigt& strain) {
    energies[rank] = static_cast<float>(elements.mesh().volume(element) *
                                        strain.dot(elements.stress(element, strain)) / 2);
  });
  return std::accumulate(energies.begin(), energies.end(), 0.0);
}

double effectiveStrainExceededBy(const State& state, double share, const std::vector<bool>& counted) {
  const Elements& elements = state.stiffness();
  struct Sample {
    float square, volume;
  };
  Buffer<Sample> buffer(elements.mesh().elementCount());
  const std::span samples(buffer.data(), buffer.size());
  state.forEachStrain([&](Index rank, Node element, const Voigt& strain) {
    if (!counted.at(elements.mesh().phase(element))) return;
    samples[rank] = {
        static_cast<float>(strain.dot(elements.stress(element, strain)) / elements.modulus(element)),
        static_cast<float>(elements.solidVolume(element))};
  });
  const auto volumeOf = [](auto begin, auto end) {
    return std::accumulate(begin, end, 0.0,
                           [](double sum, const Sample& sample) { return sum + sample.volume; });
  };

  // The bits of positive floats are in the order of their values, so a histogram leaves few to sort.
  const auto binOf = [](const Sample& sample) {
    return sample.square > 0 ? std::bit_cast<std::uint32_t>(sample.square) >> 19 : 0;
  };
  std::vector<double> bins(1 << 12);
  for (const Sample& sample : samples) bins[binOf(sample)] += sample.volume;
  double wanted = share * std::accumulate(bins.begin(), bins.end(), 0.0) * (1 - 1e-12);
  std::size_t bin = bins.size() - 1;
  for (; bin > 0 && (bins[bin] == 0 || bins[bin] < wanted); --bin) wanted -= bins[bin];

  // Halves that bin's samples until one is left: the first with which the most strained make up the share.
  auto begin = samples.begin();
  auto end = std::remove_if(begin, samples.end(), [&](const Sample& sample) { return binOf(sample) != bin; });
  while (end - begin > 1) {
    const auto middle = begin + (end - begin) / 2;
    std::nth_element(begin, middle, end,
                     [](const Sample& a, const Sample& b) { return a.square > b.square; });
    const double above = volumeOf(begin, middle);
    (above >= wanted ? end : begin) = middle;
    if (above < wanted) wanted -= above;
  }
  return std::sqrt(begin->square);
}

}  // namespace fissura
