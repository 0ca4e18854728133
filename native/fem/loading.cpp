#include "fem/loading.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Geometry>
#include <algorithm>
#include <map>

#include "fem/hexahedron.hpp"
#include "support/error.hpp"

namespace fissura {
namespace {

/// Beside rigid motions of size 1.
constexpr double kNegligible = 1e-6;
constexpr const char* kUnsupported =
    "The loads would move or turn the whole specimen. Add a support that holds it.";

std::vector<WeightedNode> someNodes(std::vector<WeightedNode> nodes, const Action& action) {
  if (nodes.empty()) throw InputError("There is no solid at " + action.name + ". Move it onto the specimen.");
  return nodes;
}

SparseVector sparse(const std::map<Index, double>& values) {
  SparseVector vector;
  vector.reserve(values.size());
  for (const auto& [dof, value] : values) vector.push_back({dof, value});
  return vector;
}

SparseVector prescribe(const Loadable& mesh, std::span<const Action> actions) {
  std::map<Index, double> values;
  for (const Action& action : actions) {
    for (const auto& [node, weight] : someNodes(mesh.heldNodes(action.zone), action)) {
      const double value =
          action.value + pointOf(action.gradient).dot(pointOf(mesh.point(node)) - pointOf(action.centre));
      if (values.emplace(mesh.dof(node, action.axis), value).first->second != value) {
        throw InputError("Nodes at " + action.name +
                         " are given two different displacements. Move it clear " +
                         "of the other supports and loads.");
      }
    }
  }
  return sparse(values);
}

/// How far an unknown moves in each of the three translations and three rotations.
Voigt rigidMotions(const Loadable& mesh, Index dof) {
  const auto [node, axis] = mesh.nodeAndAxis(dof);
  const Point size = pointOf(mesh.size());
  const Point arm = pointOf(mesh.point(node)) - size / 2;
  Voigt motions;
  motions << Eigen::Vector3d::Unit(axis), arm.cross(Eigen::Vector3d::Unit(axis)) / size.norm();
  return motions;
}

/// Whether some rigid motion gives all the held unknowns their values, which then strain nothing.
bool movesRigidly(const Loadable& mesh, const SparseVector& displacements) {
  Elasticity normal = Elasticity::Zero();
  Voigt right = Voigt::Zero();
  double size = 0;
  for (const auto& [dof, value] : displacements) {
    const Voigt motions = rigidMotions(mesh, dof);
    normal += motions * motions.transpose();
    right += value * motions;
    size += value * value;
  }
  normal.diagonal().array() += 1e-14 * normal.trace();
  return size > 0 && size - right.dot(normal.ldlt().solve(right)) < 1e-10 * size;
}

}  // namespace

double dot(const SparseVector& sparse, const double* dense) {
  double sum = 0;
  for (const auto& [dof, value] : sparse) sum += value * dense[dof];
  return sum;
}

SparseVector spread(const Loadable& mesh, std::span<const Action> actions) {
  std::map<Index, double> values;
  for (const Action& action : actions) {
    const auto shares = action.label > 0 ? mesh.sharesOfPhase(action.label) : mesh.nodalShares(action.zone);
    for (const auto& [node, weight] : someNodes(shares, action)) {
      values[mesh.dof(node, action.axis)] += weight * action.value;
    }
  }
  return sparse(values);
}

Loading::Loading(const Loadable& mesh, std::span<const LoadCase> cases) {
  for (const LoadCase& loadCase : cases) {
    cases_.push_back({prescribe(mesh, loadCase.displacements), spread(mesh, loadCase.forces)});
    if (movesRigidly(mesh, cases_.back().displacements)) throw InputError(kUnsupported);
    for (const DofValue& displacement : cases_.back().displacements) held_.push_back(displacement.dof);
  }
  pinRigidMotions(mesh);
  std::ranges::sort(held_);
  held_.erase(std::unique(held_.begin(), held_.end()), held_.end());
  for (Case& loadCase : cases_) {
    if (loadCase.forces.empty()) continue;
    std::erase_if(loadCase.forces,
                  [&](const DofValue& force) { return std::ranges::binary_search(held_, force.dof); });
    if (loadCase.forces.empty()) {
      throw InputError(
          "A force or preload acts only where the specimen is held, so it would do nothing. Move it clear of "
          "the supports and the ends.");
    }
  }
}

void Loading::pinRigidMotions(const Loadable& mesh) {
  // Projects onto the rigid motions that nothing resists yet.
  Elasticity unresisted = Elasticity::Identity();
  const auto resist = [&](Index dof) {
    const Voigt resisted = unresisted * rigidMotions(mesh, dof);
    if (resisted.norm() > kNegligible) unresisted -= resisted * resisted.transpose() / resisted.squaredNorm();
  };
  std::ranges::for_each(held_, resist);

  for (Index freest = 0; unresisted.diagonal().maxCoeff(&freest) > 0.1;) {
    const Voigt loose = unresisted.col(freest).normalized();

    // The pin goes where the loose motion is largest, among the nodes that are held or loaded anyway.
    DofValue pin{0, 0};
    const auto consider = [&](Index dof) {
      for (int axis = 0; axis < 3; ++axis) {
        const Index candidate = mesh.dof(mesh.nodeAndAxis(dof).first, axis);
        const double motion = std::abs(loose.dot(rigidMotions(mesh, candidate)));
        if (motion > pin.value * 1.001) pin = {candidate, motion};
      }
    };
    std::ranges::for_each(held_, consider);
    for (const Case& loadCase : cases_) {
      double work = 0;
      double size = 0;
      for (const auto& [dof, force] : loadCase.forces) {
        work += force * loose.dot(rigidMotions(mesh, dof));
        size += std::abs(force);
        consider(dof);
      }
      if (std::abs(work) > kNegligible * size) {
        throw InputError(kUnsupported);
      }
    }
    // Everything acts on one line, so any node off it will do.
    for (const Node node : mesh.firstCorners()) {
      if (pin.value < kNegligible) consider(mesh.dof(node, 0));
    }
    held_.push_back(pin.dof);
    resist(pin.dof);
  }
}

}  // namespace fissura
