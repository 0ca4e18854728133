#pragma once

#include <map>
#include <memory>

#include "fem/composites.hpp"
#include "support/buffer.hpp"

namespace fissura {

/// An element's material, or a change of it: an isotropic part, and rarely the matrix of a general one.
struct Material {
  Lame lame;
  std::shared_ptr<const ElementMatrix> general;
  /// In a phase with a law of its own: its place among the laws, and the modulus that scales it.
  int law = -1;
  double modulus = 0;
};

/// The elements of a mesh with their materials. Each kind of mesh adds their shapes.
class Elements {
 public:
  /// `phases` starts with label 1. `moduli`, unless empty, replaces their modulus element by element.
  Elements(const Mesh& mesh, std::span<const Elastic> phases, std::span<const float> moduli);
  Elements(const Elements&) = delete;
  Elements& operator=(const Elements&) = delete;
  virtual ~Elements() = default;

  [[nodiscard]] virtual const Mesh& mesh() const = 0;
  [[nodiscard]] virtual Layer layer(int z) const = 0;
  /// Writes the six strains of weight u at the centres of the layer's elements. Empty slots get arbitrary
  /// finite values.
  virtual void strains(const Layer& layer, const double* u, double weight, PlaneView<float> out) const = 0;
  [[nodiscard]] virtual Voigt centreStrain(Node element, const ElementVector& displacements) const = 0;
  [[nodiscard]] virtual ElementMatrix matrix(Node element, const Elasticity& elasticity) const = 0;
  [[nodiscard]] virtual ElementMatrix matrix(Node element, const Material& material) const = 0;

  /// An element that has left the vector kernels, whose Lame constants are then zero.
  struct Anisotropic {
    Corners corners;
    Elasticity elasticity;
    std::shared_ptr<const ElementMatrix> matrix;
  };
  /// A law that some phases have in place of Hooke's isotropic one. Their Lame constants are zero too.
  struct OwnLaw {
    Law law;
    Elasticity elasticity;
    Buffer<float> moduli;  ///< Zero in all other elements.
  };
  [[nodiscard]] const std::vector<OwnLaw>& laws() const { return laws_; }
  /// The place of an element's law among those, or -1.
  [[nodiscard]] int lawOf(Node element) const {
    return laws_.empty() ? -1 : lawOfLabel_[mesh().phase(element)];
  }
  /// These have neither Lame constants nor a law's modulus.
  [[nodiscard]] const Composites& composites() const { return composites_; }
  /// Of a nodal vector with the composites' kinks.
  [[nodiscard]] Index vectorSize() const {
    return mesh().vectorSize() + std::ssize(composites_.kinkDiagonal());
  }

  [[nodiscard]] const std::vector<Elastic>& phases() const { return phases_; }
  [[nodiscard]] Lame lame(Node element) const { return {lambda_[element], mu_[element]}; }
  [[nodiscard]] const Anisotropic* anisotropic(Node element) const;
  [[nodiscard]] bool isIsotropic() const { return anisotropic_.empty(); }
  [[nodiscard]] Material material(Node element) const;
  /// Of a composite element, these two give its largest part's.
  [[nodiscard]] double modulus(Node element) const;
  [[nodiscard]] Voigt stress(Node element, const Voigt& strain) const;
  [[nodiscard]] Voigt stress(const Part& part, const Voigt& strain) const {
    return part.modulus * unitElasticities_[part.label - 1].lazyProduct(strain);
  }
  [[nodiscard]] double solidVolume(Node element) const;
  /// How firmly an element ties its corners together: its least shear modulus.
  [[nodiscard]] float firmness(Node element) const;
  [[nodiscard]] ElementVector gather(const Corners& corners, const double* u) const;

  /// Each gives an element a new material and returns the change.
  Material set(Node element, const Lame& lame);
  Material set(Node element, const Elasticity& elasticity);
  void setModuli(std::span<const float> moduli) { assign(mesh(), moduli); }

 protected:
  [[nodiscard]] const float* lambdas() const { return lambda_.data(); }
  [[nodiscard]] const float* mus() const { return mu_.data(); }
  [[nodiscard]] const std::map<Node, Anisotropic>& anisotropics() const { return anisotropic_; }
  /// Takes their elements from the vector kernels.
  void adopt(Composites composites);

 private:
  void assign(const Mesh& mesh, std::span<const float> moduli);

  std::vector<Elastic> phases_;
  Buffer<float> lambda_, mu_;
  std::map<Node, Anisotropic> anisotropic_;
  std::vector<Elasticity> unitElasticities_;
  std::vector<OwnLaw> laws_;
  std::vector<int> lawOfLabel_{-1};
  Composites composites_;
};

}  // namespace fissura
