#pragma once

#include <optional>
#include <string>

#include "cluster/gradients.hpp"
#include "solver/elastic_model.hpp"

namespace fissura::cluster {

/// One rank's piece of a model.
struct Piece {
  std::unique_ptr<Mesh> mesh;
  std::unique_ptr<Elements> elements;
  Vec3 origin{};
  /// By node: its key for a `Numbering`.
  std::vector<PetscInt> keys;
  PetscInt keyCount = 0;
  std::vector<bool> inelastic;  ///< By slot.

  /// What acts on its nodes, be they shared or not.
  std::vector<Loading::Case> cases;
  std::vector<Index> held;
  /// For each case, the forces that are spread over a phase of the whole model.
  std::vector<std::vector<Action>> bodyForces;
};

/// Solves the whole model together with the other ranks, by PETSc's flexible conjugate gradients. Its forces
/// are this rank's share, so the ranks' works add up; an energy is that of the whole.
class RankModel final : public ElasticModel {
 public:
  RankModel(Piece piece, std::string method);

  [[nodiscard]] const Mesh& mesh() const override { return *piece_.mesh; }
  [[nodiscard]] const Elements& stiffness() const override { return *piece_.elements; }
  [[nodiscard]] const Loading& loading() const override { return loading_; }
  [[nodiscard]] const double* displacements(int loadCase) const override {
    return displacements_.at(loadCase).data();
  }
  [[nodiscard]] const Numbering& numbering() const { return numbering_; }

  ElementMatrix set(Node element, const std::variant<Lame, Elasticity>& material) override;
  void setModuli(std::span<const float> moduli, CoarseLevels levels) override;
  void releaseSolver() override;

 private:
  Solution attempt(int loadCase, const ConjugateGradients::Params& params) override;
  [[nodiscard]] Subdomain subdomain() const;
  double multiply(const double* u, double* forces) const;
  void prepare();

  Piece piece_;
  std::string method_;
  Numbering numbering_;
  Loading loading_;
  std::vector<Buffer<double>> displacements_;
  Matrix assembled_;  ///< Of a hybrid mesh.
  std::unique_ptr<Preconditioner> preconditioner_;
  /// The iterations that the preconditioner has left, once an element has changed.
  std::optional<int> life_;
  std::vector<Preconditioner::Change> changes_;  ///< Since the last solve.
  std::unique_ptr<Gradients> gradients_;
};

}  // namespace fissura::cluster
