#pragma once

#include <span>
#include <vector>

#include "fem/elements.hpp"

namespace fissura {

/// A loaded state of the model: a weighted sum of the load cases' displacements.
class State {
 public:
  struct Term {
    const double* displacements;
    double weight;
  };
  State(const Elements& stiffness, std::vector<Term> terms)
      : stiffness_(stiffness), terms_(std::move(terms)) {}

  [[nodiscard]] const Elements& stiffness() const { return stiffness_; }
  [[nodiscard]] double displacement(Index dof) const;
  [[nodiscard]] ElementVector displacements(const Corners& corners) const;
  [[nodiscard]] Voigt strain(Node element, const Corners& corners) const {
    return stiffness_.centreStrain(element, displacements(corners));
  }

  /// The mean in one part of a composite element.
  [[nodiscard]] Voigt strain(const Composite& composite, const Part& part) const;

  /// A thread's room for `strains`.
  static Buffer<float> makeScratch(const Mesh& mesh);
  /// The centre strains of some strips of layer z, which stay in the scratch.
  PlaneView<float> strains(int z, std::span<const Strip> strips, Buffer<float>& scratch) const;

  /// Calls `visit(rank, element, strain)` for every element, from several threads. A composite element's
  /// strain is that of its largest part.
  template <class Visit>
  void forEachStrain(const Visit& visit) const {
    const Mesh& mesh = stiffness_.mesh();
    mesh.layers().run([&](int /*part*/, int begin, int end) {
      Buffer<float> scratch = makeScratch(mesh);
      for (int z = begin; z < end; ++z) {
        const PlaneView<float> layer = strains(z, mesh.strips(z), scratch);
        Index rank = mesh.elementsBelow(z);
        const Node last = mesh.layerStart(z + 1);
        for (Node element = layer.first; element < last; ++element) {
          if (mesh.phase(element) == 0) continue;
          const Composite* mixed = stiffness_.composites().of(element);
          visit(rank++, element, mixed ? strain(*mixed, mixed->parts.front()) : strainOf(layer, element));
        }
      }
    });
  }

  static Voigt strainOf(const PlaneView<float>& layer, Node element) {
    Voigt strain;
    for (int c = 0; c < 6; ++c) strain[c] = *layer.at(c, element);
    return strain;
  }

 private:
  const Elements& stiffness_;
  std::vector<Term> terms_;
};

}  // namespace fissura
