#pragma once

#include <span>
#include <vector>

#include "fem/law.hpp"

namespace fissura {

/// What one phase fills of an element.
struct Part {
  int label;
  float volume, modulus;
  /// The mean slopes of the eight shape functions, and of the eight kinks.
  Eigen::Matrix<float, 3, 16> slopes;
};

/// An element that is not one material throughout.
struct Contents {
  /// The largest first.
  std::vector<Part> parts;
  ElementMatrix matrix;
  /// Where two solids meet, each corner has a kink: a further shape function that is zero on all nodes and
  /// bends at the interface. These are its columns of the matrix, with the corners' rows above the kinks'.
  std::optional<Eigen::Matrix<double, 48, 24>> kinks;
};

/// What lies within the cells of a grid.
class Interior {
 public:
  /// A cell with less solid than this is left out.
  static constexpr double kLeastShare = 1e-3;

  Interior() = default;
  Interior(const Interior&) = delete;
  Interior& operator=(const Interior&) = delete;
  virtual ~Interior() = default;

  /// The share of a cell that each label fills. `shares` comes as zeros, with one for every label.
  /// Returns whether two solids meet in it at a kink. It is called from several threads, as is `integrate`.
  virtual bool measure(const Int3& cell, std::span<double> shares) const = 0;
  /// Nothing for a cell that is one material throughout. `laws` are the phases', for a modulus of 1.
  [[nodiscard]] virtual std::optional<Contents> integrate(const Int3& cell, std::span<const Elastic> phases,
                                                          std::span<const Law> laws) const = 0;
};

}  // namespace fissura
