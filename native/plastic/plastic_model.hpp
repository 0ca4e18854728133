#pragma once

#include <deque>
#include <optional>

#include "plastic/plastic_elements.hpp"
#include "solver/voxel_model.hpp"

namespace fissura {

/// Takes a voxel model's first load case through yielding, in steps. Each is solved by the limited-memory
/// BFGS method, which starts from the elastic multigrid and so never forms a tangent.
class PlasticModel {
 public:
  /// The elastic model must have been solved.
  PlasticModel(VoxelModel& elastic, const PlasticPlan& plan);

  struct Equilibrium {
    double force;
    double storedEnergy;
    int iterations;
  };
  /// Goes to this displacement, which under forces is the one that they work on. If that does not converge it
  /// stays where it was.
  std::optional<Equilibrium> advance(double displacement, double tolerance);

  [[nodiscard]] const PlasticElements& elements() const { return elements_; }
  [[nodiscard]] const double* displacements() const { return u_.data(); }
  [[nodiscard]] std::vector<float> save();
  void restore(std::span<const float> saved, double displacement);

 private:
  /// What a move of the nodes added to the forces.
  struct Secant {
    Eigen::VectorXf move, forces;
    double curvature;
  };
  struct Trial {
    Eigen::VectorXd u, residual;
    double force = 0, energy = 0;
  };
  Trial tryAt(Eigen::VectorXd u);
  Eigen::VectorXd directionFor(Eigen::VectorXd residual, const std::deque<Secant>& secants, int& iterations);

  VoxelModel& elastic_;
  PlasticElements elements_;
  Eigen::VectorXd u_;
  /// For a unit of displacement: elastic, and in the last step.
  Eigen::VectorXd elasticRate_, rate_;
  double displacement_ = 0, lastRise_ = 0, greatestEnergy_ = 0;
};

}  // namespace fissura
