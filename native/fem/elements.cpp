#include "fem/elements.hpp"

#include <stdexcept>

namespace fissura {

Elements::Elements(const Mesh& mesh, std::span<const Elastic> phases, std::span<const float> moduli)
    : phases_(phases.begin(), phases.end()), lambda_(mesh.slotCount()), mu_(mesh.slotCount()) {
  for (const Elastic& phase : phases) {
    unitElasticities_.push_back(elasticityOf(phase.unitLaw()));
    const auto known = std::ranges::find_if(laws_, [&](const OwnLaw& own) { return own.law == phase.law; });
    lawOfLabel_.push_back(phase.law ? static_cast<int>(known - laws_.begin()) : -1);
    if (phase.law && known == laws_.end())
      laws_.push_back({*phase.law, unitElasticities_.back(), Buffer<float>(mesh.slotCount())});
  }
  assign(mesh, moduli);
}

void Elements::assign(const Mesh& mesh, std::span<const float> moduli) {
  if (!moduli.empty() && static_cast<Index>(moduli.size()) != mesh.elementCount()) {
    throw std::invalid_argument("There must be one modulus an element");
  }
  std::vector<Lame> perModulus;
  for (const Elastic& phase : phases_) perModulus.push_back(phase.law ? Lame{} : Lame::of(1, phase.poisson));
  mesh.layers().forEach([&](int z) {
    Index rank = mesh.elementsBelow(z);
    const Node end = mesh.layerStart(z + 1);
    for (Node element = mesh.layerStart(z); element < end; ++element) {
      const int phase = mesh.phase(element) - 1;
      if (phase < 0) continue;
      const Lame& unit = perModulus.at(phase);
      const double modulus = moduli.empty() ? phases_[phase].modulus : moduli[rank++];
      lambda_[element] = static_cast<float>(modulus * unit.lambda);
      mu_[element] = static_cast<float>(modulus * unit.mu);
      if (const int law = lawOfLabel_[phase + 1]; law >= 0)
        laws_[law].moduli[element] = static_cast<float>(modulus);
    }
  });
}

void Elements::adopt(Composites composites) {
  composites_ = std::move(composites);
  parallelRange(mesh().slotCount(), [&](Node element) {
    if (composites_.of(element) == nullptr) return;
    lambda_[element] = mu_[element] = 0;
    for (OwnLaw& own : laws_) own.moduli[element] = 0;
  });
}

const Elements::Anisotropic* Elements::anisotropic(Node element) const {
  if (mu_[element] > 0 || anisotropic_.empty()) return nullptr;
  const auto entry = anisotropic_.find(element);
  return entry == anisotropic_.end() ? nullptr : &entry->second;
}

Material Elements::material(Node element) const {
  if (mu_[element] > 0) return {lame(element), nullptr};
  if (const Anisotropic* general = anisotropic(element)) return {{}, general->matrix};
  if (const Composite* composite = composites_.of(element))
    return {{}, std::make_shared<const ElementMatrix>(composites_.matrix(*composite))};
  return {{}, nullptr, lawOf(element), modulus(element)};
}

double Elements::modulus(Node element) const {
  if (mu_[element] > 0) return lame(element).modulus();
  if (const Composite* composite = composites_.of(element)) return composite->parts.front().modulus;
  const int law = lawOf(element);
  return law < 0 ? 0 : laws_[law].moduli[element];
}

Voigt Elements::stress(Node element, const Voigt& strain) const {
  if (mu_[element] > 0) return lame(element).stress(strain);
  if (const Anisotropic* general = anisotropic(element)) return general->elasticity * strain;
  if (const Composite* composite = composites_.of(element)) return stress(composite->parts.front(), strain);
  return modulus(element) * unitElasticities_[mesh().phase(element) - 1].lazyProduct(strain);
}

double Elements::solidVolume(Node element) const {
  const Composite* composite = composites_.of(element);
  return composite != nullptr ? composite->volume() : mesh().volume(element);
}

float Elements::firmness(Node element) const {
  if (mu_[element] > 0) return mu_[element];
  const auto least = [](const Elasticity& elasticity) { return elasticity.diagonal().minCoeff(); };
  double firmness = 0;
  if (const Anisotropic* general = anisotropic(element)) {
    firmness = least(general->elasticity);
  } else if (const Composite* composite = composites_.of(element)) {
    for (const Part& part : composite->parts)
      firmness +=
          part.volume / mesh().volume(element) * part.modulus * least(unitElasticities_[part.label - 1]);
  } else if (const int law = lawOf(element); law >= 0) {
    firmness = laws_[law].moduli[element] * least(laws_[law].elasticity);
  }
  return static_cast<float>(firmness);
}

ElementVector Elements::gather(const Corners& corners, const double* u) const {
  const Mesh& nodes = mesh();
  ElementVector values;
  for (int i = 0; i < 24; ++i) values[i] = u[nodes.dof(corners[i / 3], i % 3)];
  return values;
}

Material Elements::set(Node element, const Lame& lame) {
  const Lame old = this->lame(element);
  lambda_[element] = static_cast<float>(lame.lambda);
  mu_[element] = static_cast<float>(lame.mu);
  Material change{{lambda_[element] - old.lambda, mu_[element] - old.mu}, nullptr};
  if (const auto removed = anisotropic_.extract(element)) {
    change.general = std::make_shared<ElementMatrix>(-*removed.mapped().matrix);
  }
  return change;
}

Material Elements::set(Node element, const Elasticity& elasticity) {
  Material change = set(element, Lame{});
  const auto whole = std::make_shared<const ElementMatrix>(matrix(element, elasticity));
  anisotropic_[element] = {mesh().cornersOf(element), elasticity, whole};
  change.general = change.general ? std::make_shared<const ElementMatrix>(*change.general + *whole) : whole;
  return change;
}

}  // namespace fissura
