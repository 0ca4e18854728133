#pragma once

#include "binding/interior_values.hpp"
#include "damage/cracks.hpp"
#include "damage/search.hpp"
#include "hybrid/hybrid_mesh.hpp"
#include "mesh/voxel_mesh.hpp"

/// The values of main/engine/backend.ts, to and from their native forms.
namespace fissura::binding {

inline Zone zoneOf(const Napi::Value& value) {
  Zone zone{vec3Of(member(value, "from")), vec3Of(member(value, "to")), {}};
  if (const Napi::Value side = member(value, "side"); side.IsString()) {
    const std::string name = textOf(side);
    zone.side = {name.at(1) - 'x', name.at(0) == '+'};
  }
  return zone;
}

inline std::vector<Action> actionsOf(const Napi::Value& list) {
  return listOf(list, [](const Napi::Value& action) {
    Action made{textOf(member(action, "name")), zoneOf(member(action, "zone")), intOf(member(action, "axis")),
                numberOf(member(action, "value"))};
    if (const Napi::Value turn = member(action, "turn"); turn.IsObject()) {
      made.centre = vec3Of(member(turn, "centre"));
      made.gradient = vec3Of(member(turn, "gradient"));
    }
    if (const Napi::Value phase = member(action, "phase"); phase.IsNumber()) made.label = intOf(phase) + 1;
    return made;
  });
}

inline LoadCase loadCaseOf(const Napi::Value& value) {
  return {actionsOf(member(value, "displacements")), actionsOf(member(value, "forces"))};
}

inline Elastic elasticOf(const Napi::Value& value) {
  Elastic elastic{numberOf(member(value, "E")), numberOf(member(value, "nu"))};
  if (const Napi::Value law = member(value, "law"); law.IsArray()) {
    const std::vector<double> numbers = listOf(law, numberOf);
    expectSize(numbers.size(), Law::SizeAtCompileTime);
    elastic.law = Law::Map(numbers.data());
  }
  return elastic;
}

inline HybridMesh hybridMeshOf(const Napi::Value& grid) {
  const Napi::Value mesh = member(grid, "mesh");
  const auto count = [&](const char* type) { return intOf(member(member(mesh, "counts"), type)); };
  return {
      pointOf(vec3Of(member(grid, "dims"))).cwiseProduct(pointOf(vec3Of(member(grid, "spacing")))),
      pointOf(vec3Of(member(mesh, "cell"))),
      spanOf<double>(member(mesh, "points")),
      {{count("hexahedron"), count("pyramid"), count("tetrahedron")}, spanOf<Node>(member(mesh, "corners"))},
      spanOf<std::uint8_t>(member(mesh, "labels")),
      spanOf<float>(member(mesh, "volumes"))};
}

/// What the models of all back ends are made from.
struct Problem {
  explicit Problem(const Napi::Value& problem)
      : grid(member(problem, "model")),
        phases(listOf(member(problem, "materials"), elasticOf)),
        moduli(floatsOrNone(member(problem, "moduli"))),
        cases(listOf(member(problem, "cases"), loadCaseOf)) {}

  [[nodiscard]] bool isHybrid() const { return !member(grid, "mesh").IsUndefined(); }
  [[nodiscard]] VoxelMesh voxelMesh() const {
    const image::Labels voxels = labelsOf(grid);
    return {voxels.dims, voxels.spacing, voxels.values};
  }

  Napi::Value grid;
  std::vector<Elastic> phases;
  std::span<const float> moduli;
  std::vector<LoadCase> cases;
};

inline std::vector<SparseVector> gaugesOf(const Napi::Value& problem, const Loadable& mesh) {
  return listOf(member(problem, "gauges"),
                [&](const Napi::Value& gauge) { return spread(mesh, actionsOf(gauge)); });
}

inline const char* nameOf(Mode mode) { return mode == kTension ? "tension" : "compression"; }

inline ByMode<double> strengthsOf(const Napi::Value& value) {
  return {numberOf(member(value, "tension")), numberOf(member(value, "compression"))};
}

inline void watchDamage(std::optional<Damage>& damage, Model& model, const Napi::Value& plan) {
  const Napi::Value kinds = member(plan, "kinds");
  damage.emplace(model, listOf(member(plan, "strengths"), strengthsOf),
                 kinds.IsUndefined() ? std::span<std::uint16_t>() : spanOf<std::uint16_t>(kinds));
}

inline CoarseLevels levelsOf(const Napi::Value& value) {
  return textOf(value) == "keep" ? CoarseLevels::kKeep : CoarseLevels::kFollow;
}

inline std::vector<bool> elasticZoneOf(const Napi::Value& plan, const Mesh& mesh) {
  std::vector<bool> elastic(mesh.slotCount());
  std::fill_n(elastic.begin(), std::min(intOf(member(plan, "elasticFirst")), mesh.slotCount()), true);
  for (const int phase : listOf(member(plan, "elasticPhases"), intOf)) {
    for (Node element = 0; element < mesh.slotCount(); ++element) {
      if (mesh.phase(element) == phase + 1) elastic[element] = true;
    }
  }
  for (const Zone& zone : listOf(member(plan, "elasticZones"), zoneOf)) {
    for (const Node element : mesh.elementsIn(zone)) elastic[element] = true;
  }
  return elastic;
}

inline Weakening weakeningOf(const Napi::Value& value, const Mesh& mesh) {
  Weakening weakening;
  weakening.element = mesh.elementNumbered(member(value, "element").As<Napi::Number>().Int64Value());
  weakening.stiffness = numberOf(member(value, "stiffness"));
  weakening.strengths = strengthsOf(member(value, "strengths"));
  weakening.softening = numberOf(member(value, "softening"));
  weakening.energy = numberOf(member(value, "energy"));
  if (const Napi::Value axis = member(value, "axis"); axis.IsNumber()) weakening.axis = intOf(axis);
  if (const Napi::Value frame = member(value, "frame"); frame.IsArray()) {
    std::vector<double> numbers = listOf(frame, numberOf);
    numbers.resize(9);
    weakening.frame = Eigen::Matrix3d::Map(numbers.data());
  }
  return weakening;
}

/// The unknowns of some items, by their places in a field.
template <class Items, class DofOf>
auto dofsFrom(Napi::Env env, const Items& items, const Loadable& mesh, const DofOf& dofOf) {
  std::vector<double> dofs(items.size());
  std::ranges::transform(items, dofs.begin(), [&](const auto& item) {
    const auto [node, axis] = mesh.nodeAndAxis(std::invoke(dofOf, item));
    return 3.0 * mesh.rankOf(node) + axis;
  });
  return arrayOf(env, dofs);
}

inline Napi::Object objectFrom(Napi::Env env, const SparseVector& vector, const Loadable& mesh) {
  std::vector<double> values(vector.size());
  std::ranges::transform(vector, values.begin(), &DofValue::value);
  auto object = Napi::Object::New(env);
  object.Set("dofs", dofsFrom(env, vector, mesh, &DofValue::dof));
  object.Set("values", arrayOf(env, values));
  return object;
}

inline Napi::Object objectFrom(Napi::Env env, const PhaseDamage& phase) {
  auto object = Napi::Object::New(env);
  object.Set("damaged", phase.damaged);
  object.Set("broken", phase.broken);
  object.Set("dissipatedEnergy", phase.dissipated);
  return object;
}

inline Napi::Object objectFrom(Napi::Env env, const Loading& loading, const Loadable& mesh) {
  auto result = Napi::Object::New(env);
  result.Set("held", dofsFrom(env, loading.held(), mesh, std::identity()));
  result.Set("cases", listFrom(env, loading.cases(), [&](const Loading::Case& loadCase) {
               auto object = Napi::Object::New(env);
               object.Set("displacements", objectFrom(env, loadCase.displacements, mesh));
               object.Set("forces", objectFrom(env, loadCase.forces, mesh));
               return object;
             }));
  return result;
}

/// With `fixedCracks`, an element that has none yet comes with the frame that its first one would fix.
inline Napi::Object objectFrom(Napi::Env env, const Candidate& candidate, const State& state,
                               bool fixedCracks) {
  auto object = Napi::Object::New(env);
  object.Set("element", static_cast<double>(state.stiffness().mesh().numberOf(candidate.element)));
  object.Set("mode", nameOf(candidate.mode));
  object.Set("utilisation", candidate.utilisation);
  if (fixedCracks) object.Set("axis", candidate.axis.value_or(candidate.mode == kTension ? 0 : 2));
  if (fixedCracks && !candidate.axis) {
    const Eigen::Matrix3d frame = principalFrame(state, candidate.element);
    object.Set("frame", numbersOf(env, std::span(frame.data(), 9)));
  }
  return object;
}

}  // namespace fissura::binding
