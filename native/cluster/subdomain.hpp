#pragma once

#include "cluster/numbering.hpp"
#include "fem/elements.hpp"

namespace fissura::cluster {

/// One rank's elements, as its preconditioner sees them. No other rank has any of them.
struct Subdomain {
  const Elements& elements;
  const Numbering& numbering;
  /// Its unknowns that supports hold.
  std::span<const Index> held;
  /// By slot: the elements that may change.
  const std::vector<bool>& inelastic;
  /// Of its mesh's corner in the whole model, in mm.
  Vec3 origin;

  [[nodiscard]] const Mesh& mesh() const { return elements.mesh(); }
  [[nodiscard]] Steps steps() const { return {mesh().dof(1, 0), mesh().dof(0, 1)}; }
};

/// Sets a solver up to approximate the inverse of the whole stiffness matrix. It is given vectors that are
/// zero on the held unknowns.
class Preconditioner {
 public:
  Preconditioner() { check(KSPCreate(PETSC_COMM_WORLD, solver_.out())); }
  Preconditioner(const Preconditioner&) = delete;
  Preconditioner& operator=(const Preconditioner&) = delete;
  virtual ~Preconditioner() = default;

  [[nodiscard]] KSP solver() const { return solver_; }

  /// An element of this rank, and the change that its material has had.
  using Change = std::pair<Node, Material>;
  /// Takes up what it cheaply can of the changes. All ranks call it together.
  virtual void follow(std::span<const Change> /*changes*/) {}
  /// The iterations from the first change after which building it anew pays.
  [[nodiscard]] virtual int lifetime() const = 0;

 private:
  Krylov solver_;
};

}  // namespace fissura::cluster
