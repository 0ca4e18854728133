#pragma once

#include <span>
#include <string>

#include "mesh/mesh.hpp"

namespace fissura {

/// One layer of elements, as the vector kernels read it.
struct Layer {
  std::span<const Strip> strips;
  const float* lambda;  ///< By element.
  const float* mu;
  Vec3 spacing;
  Index stride;  ///< Between the components of a nodal vector.
  /// Nodal vectors whose lower plane is needed next. Fetching it meanwhile hides the wait for memory.
  std::span<const float* const> upcoming{};
  /// The 81 numbers of a `Law`, which `mu` then scales. Without one the elements are isotropic.
  const double* law = nullptr;
};

/// Values of one plane of nodes or one layer of elements, component by component.
template <class T>
struct PlaneView {
  T* values;
  Index stride;
  Node first;

  [[nodiscard]] T* at(int component, Node node) const { return values + component * stride + (node - first); }
};

/// Adds the elements' nodal forces K u to the planes below and above them.
void addLayerForces(const Layer& layer, const float* u, PlaneView<float> below, PlaneView<float> above);
void addLayerForces(const Layer& layer, const double* u, PlaneView<double> below, PlaneView<double> above);

/// Writes the six strains of weight u at each element's centre. Slots without an element get arbitrary finite
/// values.
void layerStrains(const Layer& layer, const double* u, double weight, PlaneView<float> out);

/// The instruction set that the kernels chose on this processor.
std::string vectorInstructions();

}  // namespace fissura
