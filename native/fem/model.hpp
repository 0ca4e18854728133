#pragma once

#include <variant>

#include "fem/elements.hpp"
#include "fem/loading.hpp"

namespace fissura {

/// What becomes of the coarse levels when all moduli change. Kept as they are, they still precondition moduli
/// that only scatter about theirs, and the solution that they had is the best start for all of those.
enum class CoarseLevels : std::uint8_t { kFollow, kKeep };

/// A loaded mesh whose elements can change.
class Model {
 public:
  Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  [[nodiscard]] virtual const Mesh& mesh() const = 0;
  [[nodiscard]] virtual const Elements& stiffness() const = 0;
  [[nodiscard]] virtual const Loading& loading() const = 0;

  /// Gives an element new Lame constants or a new elasticity matrix, and returns the change of its matrix.
  virtual ElementMatrix set(Node element, const std::variant<Lame, Elasticity>& material) = 0;
  /// Gives every element a new modulus. None may have been `set`, or be a composite.
  virtual void setModuli(std::span<const float> moduli, CoarseLevels levels) = 0;
};

}  // namespace fissura
