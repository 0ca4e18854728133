#pragma once

#include "hybrid/hybrid_cycle.hpp"
#include "solver/elastic_model.hpp"

namespace fissura {

/// Solves by flexible conjugate gradients, and keeps each load case's residual up to date as elements change.
class HybridModel final : public ElasticModel {
 public:
  HybridModel(HybridMesh mesh, std::span<const Elastic> phases, std::span<const float> moduli,
              std::span<const LoadCase> cases, Method method);

  [[nodiscard]] const HybridMesh& mesh() const override { return mesh_; }
  [[nodiscard]] const HybridStiffness& stiffness() const override { return stiffness_; }
  [[nodiscard]] const Loading& loading() const override { return loading_; }
  [[nodiscard]] const double* displacements(int loadCase) const override {
    return cases_.at(loadCase).u.data();
  }

  ElementMatrix set(Node element, const std::variant<Lame, Elasticity>& material) override;
  void setModuli(std::span<const float> moduli, CoarseLevels levels) override;
  void releaseSolver() override { solver_.reset(); }

 private:
  struct Case {
    const SparseVector& forces;
    CoarseVector u, residual;
    double energy = 0;  ///< u' K u
    /// Since the residual was last computed from the elements: the energy then, and the iterations.
    double trustedEnergy = 0;
    int drift = 0;
    CoarseVector start{};  ///< u when the levels were first kept.
  };
  struct Solver {
    Solver(const HybridStiffness& stiffness, const HeldAxes& held, Method method);
    HybridCycle cycle;
    CoarseVector z, product, p, q;
    ErrorEstimate estimate;
  };
  Solution attempt(int loadCase, const ConjugateGradients::Params& params) override;
  void relaxAroundChanges(double tolerance);
  void recompute(Case& loadCase) const;

  HybridMesh mesh_;
  HybridStiffness stiffness_;
  Loading loading_;
  HeldAxes held_;
  Method method_;
  std::vector<Case> cases_;
  std::unique_ptr<Solver> solver_;
  std::vector<std::pair<Node, Material>> changes_;  ///< Since the last solve.
};

}  // namespace fissura
