// Plain loops, which Highway compiles once for each instruction set.
#include "fem/composite_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fem/composite_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fissura::HWY_NAMESPACE {

constexpr int kLanes = MatrixBatch::kLanes;
constexpr int kRows = MatrixBatch::kRows;

template <class T>
HWY_INLINE void addBatch(const MatrixBatch& batch, const T* u, Index stride, PlaneView<T> below,
                         PlaneView<T> above) {
  T moves[kRows][kLanes] = {};
  for (int lane = 0; lane < batch.count; ++lane) {
    const std::array<Node, 4>& rows = batch.rows[lane];
    for (int axis = 0; axis < 3; ++axis) {
      const T* values = u + axis * stride;
      for (int c = 1; c < 8; ++c)
        moves[3 * c - 3 + axis][lane] = values[rows[c / 2] + c % 2] - values[rows[0]];
    }
  }
  T forces[kRows][kLanes];
  const auto* entry = batch.entries.data();
  for (int i = 0; i < kRows; ++i, ++entry) {
    T sum[kLanes] = {};
    for (int j = 0; j < i; ++j, ++entry) {
#pragma omp simd
      for (int lane = 0; lane < kLanes; ++lane) {
        sum[lane] += (*entry)[lane] * moves[j][lane];
        forces[j][lane] += (*entry)[lane] * moves[i][lane];
      }
    }
#pragma omp simd
    for (int lane = 0; lane < kLanes; ++lane) forces[i][lane] = sum[lane] + (*entry)[lane] * moves[i][lane];
  }
  for (int lane = 0; lane < batch.count; ++lane) {
    const std::array<Node, 4>& rows = batch.rows[lane];
    for (int axis = 0; axis < 3; ++axis) {
      T total = 0;
      for (int c = 1; c < 8; ++c) {
        total += forces[3 * c - 3 + axis][lane];
        *(c < 4 ? below : above).at(axis, rows[c / 2] + c % 2) += forces[3 * c - 3 + axis][lane];
      }
      *below.at(axis, rows[0]) -= total;
    }
  }
}

void addSingleBatches(std::span<const MatrixBatch> batches, const float* u, Index stride,
                      PlaneView<float> below, PlaneView<float> above) {
  for (const MatrixBatch& batch : batches) addBatch(batch, u, stride, below, above);
}

void addDoubleBatches(std::span<const MatrixBatch> batches, const double* u, Index stride,
                      PlaneView<double> below, PlaneView<double> above) {
  for (const MatrixBatch& batch : batches) addBatch(batch, u, stride, below, above);
}

}  // namespace fissura::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fissura {

HWY_EXPORT(addSingleBatches);
HWY_EXPORT(addDoubleBatches);

void addBatchForces(std::span<const MatrixBatch> batches, const float* u, Index stride,
                    PlaneView<float> below, PlaneView<float> above) {
  HWY_DYNAMIC_DISPATCH(addSingleBatches)(batches, u, stride, below, above);
}

void addBatchForces(std::span<const MatrixBatch> batches, const double* u, Index stride,
                    PlaneView<double> below, PlaneView<double> above) {
  HWY_DYNAMIC_DISPATCH(addDoubleBatches)(batches, u, stride, below, above);
}

}  // namespace fissura
#endif
