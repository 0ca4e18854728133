#pragma once

#include "fem/loading.hpp"
#include "solver/jacobi.hpp"
#include "solver/ties.hpp"

namespace fissura {

/// What joins the unknowns of a voxel model besides a sweep of its elements: ties between nodes, and the
/// kinks of composite elements. A kink is confined to the elements around its node, so its diagonal
/// preconditions it.
class Couplings {
 public:
  Couplings(const Stiffness& stiffness, const Jacobi& jacobi, const Loading::Groups& groups);

  [[nodiscard]] bool exist() const { return !ties_.empty() || kinkCount() > 0; }
  [[nodiscard]] int kinkCount() const { return static_cast<int>(kinkWeights_.size()); }
  /// Those of the nodes' own unknowns.
  [[nodiscard]] const Ties& ties() const { return ties_; }

  /// Makes K u of a sweep's forces, and returns what that adds to u' K u.
  template <class T>
  double completeProduct(const T* u, T* forces) const {
    std::fill_n(forces + firstKink_, kinkCount(), T{});
    const double energy = composites_.addKinkForces(u, forces);
    ties_.share(forces);
    kinkTies_.share(forces);
    return energy;
  }

  /// Adds what a preconditioner of the nodes leaves out.
  void completeCorrection(const float* r, float* z) const;

 private:
  const Composites& composites_;
  Index firstKink_;
  std::vector<float> kinkWeights_;
  Ties ties_, kinkTies_;
};

}  // namespace fissura
