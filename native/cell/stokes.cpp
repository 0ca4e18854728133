#include "cell/stokes.hpp"

namespace fissura {
namespace {

constexpr int kPressure = 3;

Int3 moved(Int3 at, int axis, int to) {
  at[axis] = to;
  return at;
}

}  // namespace

Stokes::Stokes(const image::Labels& labels, std::optional<int> along)
    : dims_{labels.dims.x * (along == 0 ? 2 : 1), labels.dims.y * (along == 1 ? 2 : 1),
            labels.dims.z * (along == 2 ? 2 : 1)},
      diagonal_(4 * dims_.count()),
      planes_(std::vector<Index>(dims_.z, dims_.index(0, 0, 1)), 4000) {
  for (int axis = 0; axis < 3; ++axis) {
    isSealed_[axis] = along && along != axis;
    inverseSpacing_[axis] = static_cast<float>(1 / labels.spacing[axis]);
  }
  const auto isFluid = [&](Int3 at) {
    for (int i = 0; i < 3; ++i) at[i] = std::min(at[i], 2 * labels.dims[i] - 1 - at[i]);
    return labels.at(at[0], at[1], at[2]) == image::kVoid;
  };
  const auto fluidSides = [&](const Int3& at, int axis) {
    return (isFluid(at) ? 1 : 0) + (isFluid(moved(at, axis, neighbour(at[axis], -1, axis, axis))) ? 1 : 0);
  };
  image::forEachVoxel(dims_, [&](Index voxel) {
    const Int3 at = dims_.position(voxel);
    for (int component = 0; component < 3; ++component) {
      if (fluidSides(at, component) < 2 || (isSealed_[component] && at[component] == 0)) continue;
      for (int side = 0; side < 6; ++side) {
        const int axis = side / 2;
        const Int3 next = moved(at, axis, neighbour(at[axis], 2 * (side % 2) - 1, axis, component));
        // A face between two solid voxels lies half a voxel inside the wall.
        const float weight = fluidSides(next, component) == 0 ? 2 : 1;
        diagonal_[component * voxels() + voxel] += weight * inverseSpacing_[axis] * inverseSpacing_[axis];
      }
    }
  });
  image::forEachVoxel(dims_, [&](Index voxel) {
    const Int3 at = dims_.position(voxel);
    for (int side = 0; side < 6; ++side) {
      const int axis = side / 2;
      const auto [x, y, z] = moved(at, axis, neighbour(at[axis], side % 2, axis, axis));
      if (const float ofFace = diagonal_[axis * voxels() + dims_.index(x, y, z)]; ofFace > 0)
        diagonal_[kPressure * voxels() + voxel] += inverseSpacing_[axis] * inverseSpacing_[axis] / ofFace;
    }
  });
}

int Stokes::neighbour(int at, int step, int axis, int component) const {
  if (isSealed_[axis] && component != axis) return std::clamp(at + step, 0, dims_[axis] - 1);
  return (at + step + dims_[axis]) % dims_[axis];
}

double Stokes::multiplyRow(int component, int y, int z, const Field& in, float scale, float keep,
                           Field& out) const {
  const auto rowOf = [&](int of, int stepY, int stepZ, int as) {
    return &in[of * voxels() + dims_.index(0, neighbour(y, stepY, 1, as), neighbour(z, stepZ, 2, as))];
  };
  const float* own = rowOf(component, 0, 0, component);
  const float* diagonal = diagonal_.data() + (own - in.data());
  float* result = out.data() + (own - in.data());
  const float gx = inverseSpacing_[0];
  const float gy = inverseSpacing_[1];
  const float gz = inverseSpacing_[2];

  // `product(x, before, after)` is the row of A, with the places of the neighbours along x.
  const auto apply = [&](const auto& product) {
    const auto at = [&](int x, int before, int after) {
      // Arithmetic in place of a branch, so that the loop takes vectors.
      const auto exists = static_cast<float>(diagonal[x] > 0);
      result[x] =
          scale * exists * product(x, before, after) / (diagonal[x] + (1 - exists)) - keep * result[x];
      return own[x] * diagonal[x] * result[x];
    };
    const int as = component == kPressure ? 0 : component;
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int x = 1; x < dims_.x - 1; ++x) sum += at(x, x - 1, x + 1);
    for (int x = 0; x < dims_.x; x += std::max(dims_.x - 1, 1))
      sum += at(x, neighbour(x, -1, 0, as), neighbour(x, 1, 0, as));
    return sum;
  };

  if (component == kPressure) {
    const std::array flows{rowOf(0, 0, 0, 0), rowOf(1, 0, 0, 1), rowOf(1, 1, 0, 1), rowOf(2, 0, 0, 2),
                           rowOf(2, 0, 1, 2)};
    return apply([&](int x, int /*before*/, int after) {
      return gx * (flows[0][x] - flows[0][after]) + gy * (flows[1][x] - flows[2][x]) +
             gz * (flows[3][x] - flows[4][x]);
    });
  }
  const std::array around{rowOf(component, -1, 0, component), rowOf(component, 1, 0, component),
                          rowOf(component, 0, -1, component), rowOf(component, 0, 1, component)};
  const float* pressure = rowOf(kPressure, 0, 0, component);
  const float* behind = rowOf(kPressure, component == 1 ? -1 : 0, component == 2 ? -1 : 0, component);
  const float slope = inverseSpacing_[component];
  const auto viscous = [&](int x, int before, int after) {
    return diagonal[x] * own[x] - gx * gx * (own[before] + own[after]) -
           gy * gy * (around[0][x] + around[1][x]) - gz * gz * (around[2][x] + around[3][x]);
  };
  if (component == 0)
    return apply([&](int x, int before, int after) {
      return viscous(x, before, after) + slope * (pressure[x] - pressure[before]);
    });
  return apply([&](int x, int before, int after) {
    return viscous(x, before, after) + slope * (pressure[x] - behind[x]);
  });
}

double Stokes::multiply(const Field& in, float scale, float keep, Field& out) const {
  return planes_.sum([&](int z) {
    double sum = 0;
    for (int y = 0; y < dims_.y; ++y) {
      for (int component = 0; component <= kPressure; ++component)
        sum += multiplyRow(component, y, z, in, scale, keep, out);
    }
    return sum;
  });
}

}  // namespace fissura
