#include <napi.h>

#include "binding/module.hpp"

namespace {

Napi::Object init(Napi::Env /*env*/, Napi::Object exports) {
  fissura::binding::exportCell(exports);
  fissura::binding::exportImageGrey(exports);
  fissura::binding::exportImageLabels(exports);
  fissura::binding::exportImageMeasures(exports);
  fissura::binding::exportLifeline(exports);
  fissura::binding::exportMapped(exports);
  fissura::binding::exportMesher(exports);
  fissura::binding::exportMirror(exports);
  fissura::binding::exportPhaseField(exports);
  fissura::binding::exportRows(exports);
  fissura::binding::exportSolver(exports);
  fissura::binding::exportSlices(exports);
  fissura::binding::exportView(exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(fissura, init)
