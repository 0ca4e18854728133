#pragma once

#include <span>
#include <string>
#include <vector>

#include "mesh/mesh.hpp"

namespace fissura {

/// A value on one unknown.
struct DofValue {
  Index dof;
  double value;
};
using SparseVector = std::vector<DofValue>;

double dot(const SparseVector& sparse, const double* dense);

/// Something done to a zone along one axis: a displacement that all its nodes get, or a force spread over it.
struct Action {
  std::string name;  ///< For messages.
  Zone zone;
  int axis = 0;
  double value = 0;
  /// A displacement adds the gradient times a node's place from the centre.
  Vec3 centre{}, gradient{};
  /// A force with a label is spread over the volume of that phase, and not over the zone.
  int label = 0;
};

struct LoadCase {
  std::vector<Action> displacements;
  std::vector<Action> forces;
};

/// The actions' values spread over their nodes: forces, or the weights of a gauge. Sorted by unknown.
SparseVector spread(const Loadable& mesh, std::span<const Action> actions);

/// Load cases on the nodes. They share one matrix, so what any of them holds is held in all.
class Loading {
 public:
  /// Rigid motions that nothing holds and no force drives are pinned, which changes no stress.
  Loading(const Loadable& mesh, std::span<const LoadCase> cases);

  struct Case {
    SparseVector displacements;
    SparseVector forces;  ///< On free unknowns only.
    /// Row by row: the gradient of the displacements that all nodes start from.
    std::array<Vec3, 3> gradient{};
  };
  /// Nodes on a cell's faces, of which those in a group move alike from where they start. Nothing pins a
  /// model that has groups, so its forces must be in balance.
  using Groups = std::vector<std::vector<Node>>;
  Loading(std::vector<Case> cases, std::vector<Index> held, Groups groups)
      : cases_(std::move(cases)), held_(std::move(held)), groups_(std::move(groups)) {}

  [[nodiscard]] const Groups& groups() const { return groups_; }
  [[nodiscard]] const std::vector<Case>& cases() const { return cases_; }
  /// In ascending order.
  [[nodiscard]] const std::vector<Index>& held() const { return held_; }

 private:
  void pinRigidMotions(const Loadable& mesh);

  std::vector<Case> cases_;
  std::vector<Index> held_;
  Groups groups_;
};

}  // namespace fissura
