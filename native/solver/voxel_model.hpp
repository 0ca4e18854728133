#pragma once

#include <map>
#include <memory>

#include "solver/elastic_model.hpp"

namespace fissura {

class VoxelModel final : public ElasticModel {
 public:
  VoxelModel(VoxelMesh mesh, std::span<const Elastic> phases, std::span<const float> moduli,
             std::span<const LoadCase> cases, Method method);
  /// For any loading, and for composite elements.
  VoxelModel(VoxelMesh mesh, std::span<const Elastic> phases, std::span<const float> moduli,
             const std::function<Loading(const VoxelMesh&)>& loadingOf, Method method,
             const Interior* interior);
  VoxelModel(const VoxelModel&) = delete;
  VoxelModel& operator=(const VoxelModel&) = delete;
  ~VoxelModel() override;

  [[nodiscard]] const VoxelMesh& mesh() const override { return mesh_; }
  [[nodiscard]] const Stiffness& stiffness() const override { return stiffness_; }
  [[nodiscard]] const Loading& loading() const override { return loading_; }
  [[nodiscard]] const double* displacements(int loadCase) const override {
    return displacements_.at(loadCase).data();
  }

  ElementMatrix set(Node element, const std::variant<Lame, Elasticity>& material) override;
  void setModuli(std::span<const float> moduli, CoarseLevels levels) override;
  void releaseSolver() override;
  /// Solves for other forces than the load cases', with nothing moved. The model must have been solved.
  Solution answer(const SparseVector& forces, double* u, const ConjugateGradients::Params& params);

 private:
  struct Solver;
  Solution attempt(int loadCase, const ConjugateGradients::Params& params) override;
  void returnToStart();
  void relaxAroundChanges();
  Solution iterate(int loadCase, const ConjugateGradients::Params& params);
  [[nodiscard]] std::vector<Int3> crackedVoxels() const;

  VoxelMesh mesh_;
  Stiffness stiffness_;
  Loading loading_;
  Method method_;
  std::vector<Buffer<double>> displacements_;
  std::vector<Buffer<double>> starts_;  ///< The displacements when the levels were first kept.
  std::unique_ptr<Solver> solver_;
  std::map<Node, float> firstFirmness_;    ///< Of the elements that have changed.
  std::vector<ElementStiffness> changes_;  ///< Since the last solve.
};

}  // namespace fissura
