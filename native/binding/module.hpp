#pragma once

#include <napi.h>

/// Each file of this folder adds its own exports to the addon.
namespace fissura::binding {

void exportCell(Napi::Object exports);
void exportImageGrey(Napi::Object exports);
void exportImageLabels(Napi::Object exports);
void exportImageMeasures(Napi::Object exports);
void exportLifeline(Napi::Object exports);
void exportMapped(Napi::Object exports);
void exportMesher(Napi::Object exports);
void exportMirror(Napi::Object exports);
void exportPhaseField(Napi::Object exports);
void exportRows(Napi::Object exports);
void exportSolver(Napi::Object exports);
void exportSlices(Napi::Object exports);
void exportView(Napi::Object exports);

}  // namespace fissura::binding
