#pragma once

#include "fem/elements.hpp"
#include "mesh/voxel_mesh.hpp"

namespace fissura {

/// The material of the element in a voxel, or a change of it.
struct ElementStiffness : Material {
  Int3 voxel;
};

/// The stiffness matrix K of a voxel mesh, which is never assembled.
class Stiffness final : public Elements {
 public:
  Stiffness(const VoxelMesh& mesh, std::span<const Elastic> phases, std::span<const float> moduli = {},
            const Interior* interior = nullptr);

  [[nodiscard]] const VoxelMesh& mesh() const override { return mesh_; }
  [[nodiscard]] const Hexahedron& hexahedron() const { return hexahedron_; }
  [[nodiscard]] Layer layer(int z) const override {
    return {mesh_.strips(z), lambdas(), mus(), mesh_.spacing(), mesh_.stride()};
  }
  void strains(const Layer& layer, const double* u, double weight, PlaneView<float> out) const override {
    layerStrains(layer, u, weight, out);
  }
  [[nodiscard]] Voigt centreStrain(Node /*element*/, const ElementVector& displacements) const override {
    return hexahedron_.centreStrain(displacements);
  }
  [[nodiscard]] ElementMatrix matrix(Node /*element*/, const Elasticity& elasticity) const override {
    return hexahedron_.stiffness(elasticity);
  }
  [[nodiscard]] ElementMatrix matrix(Node /*element*/, const Material& material) const override {
    return matrix(material);
  }
  [[nodiscard]] ElementMatrix matrix(const Material& material) const;
  /// For a modulus of 1.
  [[nodiscard]] const ElementMatrix& matrixOfLaw(int law) const { return lawMatrices_[law]; }
  [[nodiscard]] ElementStiffness of(Node element, const Int3& voxel) const {
    return {material(element), voxel};
  }

  template <class T>
  [[nodiscard]] ElementVector gather(const Corners& corners, const T* u) const {
    ElementVector values;
    for (int i = 0; i < 24; ++i) values[i] = u[mesh_.dof(corners[i / 3], i % 3)];
    return values;
  }

  /// Computes K u, but for the kinks, a plane at a time and hands each component of it to `take(z, firstDof,
  /// count, forces)` while it is still in the cache. `take` must leave the forces zero, and u as it is.
  /// `upcoming` names the other vectors that it uses.
  template <class T, class Take>
  void sweep(const T* u, std::initializer_list<const float*> upcoming, const Take& take) const {
    mesh_.planes().run([&](int part, int begin, int end) {
      T* scratch = std::get<Buffer<T>>(scratch_[part]).data();
      PlaneView<T> below{scratch, planeStride_, 0};
      PlaneView<T> above{scratch + 3 * planeStride_, planeStride_, 0};
      // Each thread repeats the layer under its first plane, so that none writes to another's.
      for (int z = std::max(begin - 1, 0); z < end; ++z) {
        below.first = mesh_.planeStart(z);
        above.first = mesh_.planeStart(z + 1);
        addForces(z, u, upcoming, below, above);
        for (int c = 0; c < 3; ++c) {
          T* forces = below.at(c, below.first);
          if (z >= begin) {
            take(z, mesh_.dof(below.first, c), mesh_.planeSize(z), forces);
          } else {
            std::fill_n(forces, mesh_.planeSize(z), T{});
          }
        }
        std::swap(below, above);
      }
      if (end <= mesh_.dims().z) {
        for (int c = 0; c < 3; ++c) std::fill_n(below.at(c, below.first), mesh_.planeSize(end), T{});
      }
    });
  }

 private:
  template <class T>
  void addForces(int z, const T* u, std::span<const float* const> upcoming, PlaneView<T> below,
                 PlaneView<T> above) const {
    Layer elements = layer(z);
    elements.upcoming = upcoming;
    if (hasIsotropicPhase_) addLayerForces(elements, u, below, above);
    for (const OwnLaw& own : laws()) {
      elements.law = own.law.data();
      elements.lambda = elements.mu = own.moduli.data();
      addLayerForces(elements, u, below, above);
    }
    addBatchForces(composites().batches(z), u, mesh_.stride(), below, above);

    const auto end = anisotropics().lower_bound(above.first);
    for (auto entry = anisotropics().lower_bound(below.first); entry != end; ++entry) {
      const auto& [corners, elasticity, matrix] = entry->second;
      const ElementVector forces = matrix->lazyProduct(gather(corners, u));
      for (int i = 0; i < 24; ++i)
        *(i < 12 ? below : above).at(i % 3, corners[i / 3]) += static_cast<T>(forces[i]);
    }
  }

  const VoxelMesh& mesh_;
  Hexahedron hexahedron_;
  std::vector<ElementMatrix> lawMatrices_;
  bool hasIsotropicPhase_;
  Index planeStride_;
  /// Two planes of forces a thread, zero between sweeps.
  mutable std::vector<std::tuple<Buffer<float>, Buffer<double>>> scratch_;
};

}  // namespace fissura
