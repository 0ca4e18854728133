#pragma once

#include <cstdint>
#include <vector>

#include "solver/preconditioner.hpp"

namespace fissura {

/// Divides by the diagonal: the plain reference preconditioner, and the base of the multigrid's smoother.
///
/// Each diagonal entry gets the absolute sum of its row of the node's 3 x 3 block. That changes nothing
/// inside a solid, and on a rough surface keeps the largest eigenvalue near that of the inside.
class Jacobi final : public Preconditioner {
 public:
  Jacobi(const Stiffness& stiffness, std::span<const Index> held);

  void apply(const float* r, float* z) override;
  /// Follows changes that the stiffness has already had.
  void update(std::span<const ElementStiffness> changes);
  void updateAll();

  /// The inverse diagonal, scaled so that no eigenvalue of weights K is much over 1; zero on held unknowns.
  [[nodiscard]] const float* weights() const { return weights_.data(); }
  /// Bit i is set where the node is held along axis i.
  [[nodiscard]] int heldAxes(Node node) const { return heldAxes_[node]; }
  /// By label, what an element's diagonal is multiplied by.
  [[nodiscard]] const std::vector<float>& largestEigenvalues() const { return largestEigenvalue_; }

 private:
  void weighNode(Node node, const Corners& around);

  const Stiffness& stiffness_;
  std::vector<std::uint8_t> heldAxes_;
  std::array<Eigen::Matrix3f, 8> byLambda_, byMu_;  ///< Each corner's block.
  std::vector<float> largestEigenvalue_;            ///< By phase.
  std::vector<Eigen::Matrix<float, 24, 1>> springsOfLaw_;
  Buffer<float> weights_;
};

}  // namespace fissura
