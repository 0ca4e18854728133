#pragma once

#include <span>
#include <vector>

#include "image/volume.hpp"
#include "phase_field/crack_law.hpp"
#include "phase_field/split.hpp"
#include "support/partition.hpp"

namespace fissura {

/// The damage d of a voxel model, with one value in each element and fluxes through their faces. It knows
/// no displacements: it is told strains, and gives moduli.
class PhaseField {
 public:
  enum Role : std::uint8_t { kFree, kIntact, kCracked };
  /// By element. One with no toughness takes no part, and an intact one holds its neighbours back.
  struct Cells {
    std::span<const float> moduli, toughness, steepness;
    std::span<const std::uint8_t> roles;
  };
  PhaseField(const image::Labels& voxels, CrackLaw law, Split split, std::span<const double> poissons,
             const Cells& cells);

  /// Starts a step from the accepted damage, with a guess that goes on as the last step went.
  void begin(double increment);
  /// Takes the strains of a unit load, six an element.
  void drive(std::span<const float> strains);
  /// The square of the load at which some element would take its increment if all its neighbours did too.
  [[nodiscard]] double firstSquaredLoad() const;
  /// Solves for the damage, and returns its largest rise as a share of that element's increment.
  double riseAt(double squaredLoad);
  /// Takes a damage that was solved for elsewhere.
  void propose(std::span<const float> damage);
  /// Makes the damage the new guess, and returns the most by which it left the last, as such a share.
  double takeChange();
  void accept();

  [[nodiscard]] std::span<const float> damage() const { return {damage_.data(), accepted_.size()}; }
  void restore(std::span<const float> damage);
  void writeModuli(std::span<float> moduli) const;
  /// What the cracks have cost in each phase.
  [[nodiscard]] std::vector<double> energies() const;

  /// The equation and its present step, for a device that solves it in the place of `riseAt`.
  struct Terms {
    std::span<const std::array<Node, 6>> neighbours;
    std::span<const float> toughness, accepted, inverseIncrements;
    std::span<const std::uint8_t> roles;
    std::array<float, 3> couplings;
    float overRelaxation, quiet;
  };
  [[nodiscard]] Terms terms() const {
    return {neighbours_, toughness_, accepted_,       inverseIncrements_,
            roles_,      couplings_, overRelaxation_, quiet()};
  }

 private:
  void findNeighbours(const image::Labels& voxels);
  template <class Value>
  float largestOf(const Value& value) const;
  /// Each returns its largest change.
  float relaxRow(Index row, float squaredLoad);
  float sweep(float squaredLoad);
  /// A sweep that changes no element by more than this share of its increment is the last.
  [[nodiscard]] float quiet() const;

  CrackLaw law_;
  Split split_;
  Dims dims_;
  double volume_;
  std::array<float, 3> couplings_{};
  float overRelaxation_ = 1;
  std::vector<Lame> units_;

  std::vector<Node> rowStarts_;
  Partition layers_;
  /// Where there is none, one past the last element, which has no toughness.
  std::vector<std::array<Node, 6>> neighbours_;
  std::vector<std::uint8_t> phases_, roles_;
  std::vector<float> moduli_, toughness_, steepness_;

  std::vector<float> damage_, accepted_, lastRise_, guess_, inverseIncrements_, driving_;
  std::vector<float> rowChanges_;
  double increment_ = 1, lastIncrement_ = 1;
};

}  // namespace fissura
