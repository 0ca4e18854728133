// Each function is described at its namesake in main/engine/cell.ts or composite.ts.
#include "binding/interior_values.hpp"
#include "binding/module.hpp"
#include "cell/paths.hpp"
#include "cell/permeability.hpp"
#include "composite/survey.hpp"

namespace fissura::binding {
namespace {

Napi::Object surveyCells(Call call) {
  const image::Labels cells = labelsOf(call[1]);
  const Survey survey = labelCells(*interiorOf(call[0], cells.dims), intOf(call[2]), cells);
  auto result = Napi::Object::New(call.Env());
  result.Set("volumes", numbersOf(call.Env(), std::span(survey.volumes).subspan(1)));
  result.Set("mixed", survey.mixed);
  result.Set("kinked", survey.kinked);
  return result;
}

Napi::Object pathsThrough(Call call) {
  const Napi::Env env = call.Env();
  const Paths paths = findPaths(labelsOf(call[0]), labelSetOf(call[1]), flagOf(call[2]), flagOf(call[3]));
  auto result = Napi::Object::New(env);
  result.Set("directions", listFrom(env, paths.directions, [&](const std::vector<Int3>& ofPiece) {
               return listFrom(env, ofPiece,
                               [&](const Int3& direction) { return numbersOf(env, direction); });
             }));
  result.Set("voxels", paths.astray.voxels);
  result.Set("pieces", paths.astray.pieces);
  return result;
}

Napi::Object flowAlong(Call call) {
  const int axis = intOf(call[1]);
  const Stokes stokes(labelsOf(call[0]), flagOf(call[2]) ? std::nullopt : std::optional(axis));
  const Flow flow = driveFlow(stokes, axis, numberOf(call[3]), listenerOf(call[4]));
  auto result = Napi::Object::New(call.Env());
  result.Set("velocity", numbersOf(call.Env(), flow.velocity));
  result.Set("iterations", flow.iterations);
  return result;
}

}  // namespace

void exportCell(Napi::Object exports) {
  define(exports, "surveyCells", surveyCells);
  define(exports, "pathsThrough", pathsThrough);
  define(exports, "flowAlong", flowAlong);
}

}  // namespace fissura::binding
