#pragma once

#include "fem/hexahedron.hpp"

namespace fissura {

/// Plasticity with Hill's surface in two pieces, after Charlebois, Jirasek and Zysset (2010). With no fabric,
/// equal strengths and an interaction of 1/2 it is von Mises'.
struct YieldLaw {
  double poisson = 0;
  /// Yield stresses over the modulus. With none it stays elastic.
  double tension = 0, compression = 0;
  /// How a normal stress lowers the yield stress across it, in compression.
  double interaction = 0;
  /// The accumulated plastic strain k grows by this times the norm of the plastic strain.
  double measure = 1;
  /// The surface has the size 1 + linear k + saturation (1 - exp(-rate k)).
  double linear = 0, saturation = 0, rate = 0;
  /// The damage is greatestDamage (1 - exp(-damageRate k)).
  double greatestDamage = 0, damageRate = 0;
};

/// That law in one element, in the axes of its fabric.
class Yielding {
 public:
  /// Along each axis the modulus is scaled by the square of `stiffer`, and the yield stresses by that of
  /// `stronger`.
  Yielding(const YieldLaw& law, double modulus, const Point& stiffer, const Point& stronger);

  struct History {
    Voigt plasticStrain;
    double accumulated;
  };
  /// Gives the undamaged stress at a strain, and moves the history there by one implicit step.
  Voigt stress(const Voigt& strain, History& history) const;

 private:
  struct Return {
    Voigt stress, flow;
  };
  /// The stress that is left of an elastic strain when the plastic strain grows by `multiplier` flow.
  [[nodiscard]] Return relaxed(const Voigt& strain, double multiplier) const;

  const YieldLaw& law_;
  Eigen::Matrix3d compliance_, stiffness_;
  Point shearCompliance_, weights_, shearWeights_;
  /// The yield function is that of the weighted normal stresses: on their squares, and on the square of their
  /// sum where that is positive or not.
  double onSquares_ = 0, onTension_ = 0, onCompression_ = 0;
};

}  // namespace fissura
