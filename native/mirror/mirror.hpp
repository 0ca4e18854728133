#pragma once

#include "fem/model.hpp"
#include "hybrid/hybrid_coarse.hpp"
#include "solver/voxel_hierarchy.hpp"

namespace fissura {

/// The host's copy of a model that a GPU solves. It has no displacements. It knows the elements' materials,
/// and from them sets up the coarse levels and keeps those up to date.
class Mirror : public Model {
 public:
  /// Builds the coarse levels anew.
  virtual void coarsen() = 0;
  virtual void releaseHierarchy() = 0;
  /// The coarse levels, which have followed every change.
  virtual Hierarchy& hierarchy() = 0;
  /// The nodes' positions in the units of the first coarsening.
  [[nodiscard]] virtual std::vector<Int3> places() const = 0;
};

class VoxelMirror final : public Mirror {
 public:
  VoxelMirror(VoxelMesh mesh, std::span<const Elastic> phases, std::span<const float> moduli,
              std::span<const LoadCase> cases);

  [[nodiscard]] const VoxelMesh& mesh() const override { return mesh_; }
  [[nodiscard]] const Stiffness& stiffness() const override { return stiffness_; }
  [[nodiscard]] const Loading& loading() const override { return loading_; }
  [[nodiscard]] const Jacobi& jacobi() const { return jacobi_; }
  ElementMatrix set(Node element, const std::variant<Lame, Elasticity>& material) override;
  void setModuli(std::span<const float> moduli, CoarseLevels levels) override;

  void coarsen() override;
  void releaseHierarchy() override;
  Hierarchy& hierarchy() override;
  [[nodiscard]] std::vector<Int3> places() const override;

 private:
  VoxelMesh mesh_;
  Stiffness stiffness_;
  Loading loading_;
  Jacobi jacobi_;
  std::unique_ptr<VoxelHierarchy> hierarchy_;
  std::vector<ElementStiffness> changes_;
};

class HybridMirror final : public Mirror {
 public:
  HybridMirror(HybridMesh mesh, std::span<const Elastic> phases, std::span<const float> moduli,
               std::span<const LoadCase> cases);

  [[nodiscard]] const HybridMesh& mesh() const override { return mesh_; }
  [[nodiscard]] const HybridStiffness& stiffness() const override { return stiffness_; }
  [[nodiscard]] const Loading& loading() const override { return loading_; }
  ElementMatrix set(Node element, const std::variant<Lame, Elasticity>& material) override;
  void setModuli(std::span<const float> moduli, CoarseLevels levels) override;

  void coarsen() override;
  void releaseHierarchy() override;
  Hierarchy& hierarchy() override;
  [[nodiscard]] std::vector<Int3> places() const override { return hierarchy_->places(); }

 private:
  HybridMesh mesh_;
  HybridStiffness stiffness_;
  Loading loading_;
  HeldAxes held_;
  std::unique_ptr<HybridCoarse> hierarchy_;
  std::vector<std::pair<Node, Material>> changes_;
};

}  // namespace fissura
