#pragma once

#include <limits>

#include "damage/damage.hpp"

namespace fissura {

/// An element, or one axis of a cracked one, and how near it is to its strength.
struct Candidate {
  Node element;
  Mode mode;
  double utilisation;  ///< Equivalent stress over strength.
  std::optional<int> axis;
};

/// Those within `band` of the greatest utilisation and those from `above` on, but no more than `most`.
struct Selection {
  double band = 0;
  double above = std::numeric_limits<double>::infinity();
  double most = std::numeric_limits<double>::infinity();
};

/// Finds the elements that are nearest to their strength.
///
/// The elements are split into an inelastic zone, which is searched, and an elastic one, which is passed over
/// until the analysis asks it to yield the elements that have reached their strength.
class Search {
 public:
  /// `elastic` marks the elements of the elastic zone.
  Search(const Elements& stiffness, const Damage& damage, Criterion criterion, std::vector<bool> elastic);

  /// The selected candidates of the inelastic zone, the greatest utilisation first.
  [[nodiscard]] std::vector<Candidate> critical(const State& state, const Selection& selection);
  /// If an elastic element has reached its strength, those near theirs join the inelastic zone. Returns how
  /// many. `isDue` says that one on another rank has.
  Index grow(const State& state, bool isDue = false);
  void makeInelastic(Node element);

 private:
  class Shortlist;
  std::vector<Candidate> search(const State& state, bool elastic, const Selection& selection);
  void searchLayer(const State& state, bool elastic, int z, int part, Shortlist& shortlist);
  void searchFixedCracks(const State& state, int z, Shortlist& shortlist) const;
  void findStrips();

  const Elements& stiffness_;
  const Damage& damage_;
  Criterion criterion_;
  std::vector<bool> elastic_;
  /// For the inelastic and the elastic zone, each layer's strips; empty when they must be found again.
  std::array<std::vector<std::vector<Strip>>, 2> strips_;
  std::vector<Buffer<float>> strains_, bounds_;  ///< One a thread.
};

/// The principal directions of an element's stress, as columns, from the most tensile to the most
/// compressive.
Eigen::Matrix3d principalFrame(const State& state, Node element);

}  // namespace fissura
