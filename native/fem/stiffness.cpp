#include "fem/stiffness.hpp"

namespace fissura {

Stiffness::Stiffness(const VoxelMesh& mesh, std::span<const Elastic> phases, std::span<const float> moduli,
                     const Interior* interior)
    : Elements(mesh, phases, moduli),
      mesh_(mesh),
      hexahedron_(mesh.spacing()),
      hasIsotropicPhase_(std::ranges::any_of(phases, [](const Elastic& phase) { return !phase.law; })),
      planeStride_((mesh.largestLayer() / kPadding + 2) * kPadding) {
  for (const OwnLaw& own : laws()) lawMatrices_.push_back(hexahedron_.stiffnessByLaw(own.law));
  if (interior != nullptr) adopt({mesh, *interior, phases});
  for (int part = 0; part < mesh.planes().parts(); ++part) {
    scratch_.emplace_back(Buffer<float>(6 * planeStride_), Buffer<double>(6 * planeStride_));
  }
}

ElementMatrix Stiffness::matrix(const Material& material) const {
  ElementMatrix matrix = hexahedron_.stiffness(material.lame);
  if (material.general) matrix += *material.general;
  if (material.law >= 0) matrix += material.modulus * lawMatrices_[material.law];
  return matrix;
}

}  // namespace fissura
