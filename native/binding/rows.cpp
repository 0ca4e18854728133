// main/engine/cluster/rows.ts describes these.
#include "binding/image.hpp"
#include "binding/module.hpp"
#include "mesh/row_starts.hpp"

namespace fissura::binding {
namespace {

Voxels voxelsOf(const Napi::Value& model) {
  const image::Labels labels = labelsOf(model);
  return {labels.dims, labels.values};
}

RowStarts rowStartsOf(const Napi::Value& value) {
  return {spanOf<Node>(member(value, "nodes")), spanOf<Node>(member(value, "elements"))};
}

Napi::Object placesOfPart(Call call) {
  const Dims from = dimsOf(call[1]);
  const Places places =
      placesOf(voxelsOf(call[0]), {from.x, from.y, from.z}, voxelsOf(call[2]), rowStartsOf(call[3]));
  auto result = Napi::Object::New(call.Env());
  result.Set("elementPlaces", arrayOf(call.Env(), places.elements));
  result.Set("nodePlaces", arrayOf(call.Env(), places.nodes));
  result.Set("points", arrayOf(call.Env(), places.points));
  return result;
}

}  // namespace

void exportRows(Napi::Object exports) {
  define(exports, "findRowStarts", [](Call call) { findRowStarts(voxelsOf(call[0]), rowStartsOf(call[1])); });
  define(exports, "placesOfPart", placesOfPart);
}

}  // namespace fissura::binding
