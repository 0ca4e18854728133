#pragma once

#include <span>
#include <string_view>

#include "fem/stiffness.hpp"
#include "plastic/yield_law.hpp"

namespace fissura {

struct PlasticPlan {
  /// By phase.
  std::vector<YieldLaw> laws;
  /// Unless empty, by element: a factor on its yield stresses; and fifteen numbers of its fabric, which are
  /// `Yielding`'s two vectors and then its three axes.
  std::span<const float> strengths, fabrics;
  /// Damage follows (1 - overlap) k + overlap times the mean of k within the radius.
  double radius = 0, overlap = 0;
  /// Flow that keeps the volume would lock the elements, unless each has only its mean change of volume.
  bool meanDilatation = false;
};

/// The forces of voxel elements that yield at their eight Gauss points, and each have one damage.
class PlasticElements {
 public:
  /// The moduli are the stiffness's, as they are now.
  PlasticElements(const Stiffness& stiffness, const PlasticPlan& plan);

  /// Writes the internal forces at a displacement, from the accepted history. Returns the elastic energy.
  double forces(const Eigen::VectorXd& u, Eigen::VectorXd& internal);
  /// Makes the history of the last forces the accepted one.
  void accept() { accepted_ = trial_; }
  /// For each element, those of its points and then the strain that its damage has followed.
  [[nodiscard]] std::vector<float>& history() { return accepted_; }

  /// The rest are at the last forces.
  [[nodiscard]] std::vector<float> damagedModuli() const;
  /// Returns whether it knows the name.
  [[nodiscard]] bool writeField(std::string_view name, std::span<float> out) const;

 private:
  struct Element {
    Corners corners;
    Int3 voxel;
    int phase;
    float modulus;
    /// Undamaged; the last three are means.
    Eigen::Matrix<float, 3, 8> forces;
    Eigen::Matrix<float, 6, 1> stress;
    float energy = 0, accumulated = 0;
    float damage = 0;
  };
  void integrate(Index rank, const Eigen::VectorXd& u);
  [[nodiscard]] double meanAround(const Element& element) const;
  void damage(Index rank);

  const Stiffness& stiffness_;
  const VoxelMesh& mesh_;
  std::vector<YieldLaw> laws_;
  std::vector<float> strengths_, fabrics_;
  double overlap_;
  bool meanDilatation_;
  std::array<Eigen::Matrix<double, 3, 8>, 8> slopes_;
  Eigen::Matrix<double, 3, 8> meanSlopes_;

  std::vector<Element> elements_;
  std::vector<float> accepted_, trial_;
  /// With a radius: the weights within it, and by voxel the accumulated strain, which is negative where there
  /// is no damage.
  std::vector<std::pair<Int3, float>> weights_;
  std::vector<float> accumulated_;
};

}  // namespace fissura
