// The stiffness of a voxel, without its matrix. A 2 x 2 x 2 Hadamard transform turns the corner values of
// each component into the coefficients of x, y, z, yz, xz, xy and xyz. Those monomials are orthogonal over
// the element, so in their terms the 24 x 24 matrix has 45 non-zeros. Each lane of a vector takes one
// element.
#include "fem/element_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fem/element_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fissura::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// The coefficients of one displacement component, or the forces that do work on them.
template <class V>
struct Modes {
  V slope[3];  ///< x, y, z
  V twist[3];  ///< yz, xz, xy: each under the axis that it leaves out
  V triple;    ///< xyz
};

template <class T>
using Lanes = hn::Vec<hn::ScalableTag<T>>;

template <class T>
HWY_INLINE Lanes<T> all(T value) {
  return hn::Set(hn::ScalableTag<T>(), value);
}

/// How far ahead of the elements, in nodes, their moduli and their upper plane are fetched.
constexpr int kLookAhead = 256;

/// Into the second-level cache, which has room for a plane.
HWY_INLINE void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address, 0, 2);
#endif
}

/// Moves the corner values of a strip's elements into modes, and the modes' forces back to the corners.
template <class T>
class Transform {
  using D = hn::ScalableTag<T>;
  using V = Lanes<T>;
  static constexpr int kLanes = static_cast<int>(hn::MaxLanes(D()));
  /// Wide vectors get the corners at x + 1 by rotating their lanes, at the price of leaving the last one
  /// idle.
  static constexpr bool kRotates = kLanes > 4;

 public:
  static constexpr int kStep = kRotates ? kLanes - 1 : kLanes;

  Transform() {
    for (int lane = 0; lane < kLanes; ++lane) {
      next_[lane] = (lane + 1) % kLanes;
      previous_[lane] = (lane + kLanes - 1) % kLanes;
    }
  }

  /// The first `count` values; the other lanes get zero, and so no stiffness.
  HWY_INLINE static V moduli(const float* values, int count) {
    V loaded;
    if constexpr (std::is_same_v<T, float>) {
      loaded = hn::LoadU(D(), values);
    } else {
      loaded = hn::PromoteTo(D(), hn::LoadU(hn::Rebind<float, D>(), values));
    }
    return hn::IfThenElseZero(hn::FirstN(D(), count), loaded);
  }

  HWY_INLINE Modes<V> gather(const T* u, const std::array<Node, 4>& rows) const {
    const Face left = transformFace(u, rows);
    Face right;
    if constexpr (kRotates) {
      right = rotated(left, next_);
    } else {
      right = transformFace(u + 1, rows);
    }
    return {{right.sum - left.sum, right.y + left.y, right.z + left.z},
            {right.yz + left.yz, right.z - left.z, right.y - left.y},
            right.yz - left.yz};
  }

  HWY_INLINE void scatter(const Modes<V>& f, T* row0, T* row1, T* row2, T* row3) const {
    const Face right{f.slope[0], f.slope[1] + f.twist[2], f.slope[2] + f.twist[1], f.twist[0] + f.triple};
    const Face left{hn::Neg(f.slope[0]), f.slope[1] - f.twist[2], f.slope[2] - f.twist[1],
                    f.twist[0] - f.triple};
    if constexpr (kRotates) {
      const Face moved = rotated(right, previous_);
      addFace({moved.sum - f.slope[0], moved.y + left.y, moved.z + left.z, moved.yz + left.yz}, row0, row1,
              row2, row3);
    } else {
      addFace(left, row0, row1, row2, row3);
      addFace(right, row0 + 1, row1 + 1, row2 + 1, row3 + 1);
    }
  }

 private:
  /// The four corners at one x, transformed along y and z.
  struct Face {
    V sum, y, z, yz;
  };
  using Rotation = hwy::MakeSigned<T>[kLanes];

  HWY_INLINE static Face transformFace(const T* u, const std::array<Node, 4>& rows) {
    const V a = hn::LoadU(D(), u + rows[0]);
    const V b = hn::LoadU(D(), u + rows[1]);
    const V c = hn::LoadU(D(), u + rows[2]);
    const V d = hn::LoadU(D(), u + rows[3]);
    return {(d + c) + (b + a), (d - c) + (b - a), (d + c) - (b + a), (d - c) - (b - a)};
  }

  HWY_INLINE static Face rotated(const Face& face, const Rotation& rotation) {
    const auto lanes = hn::SetTableIndices(D(), rotation);
    return {hn::TableLookupLanes(face.sum, lanes), hn::TableLookupLanes(face.y, lanes),
            hn::TableLookupLanes(face.z, lanes), hn::TableLookupLanes(face.yz, lanes)};
  }

  HWY_INLINE static void add(V force, T* row) { hn::StoreU(hn::LoadU(D(), row) + force, D(), row); }

  HWY_INLINE static void addFace(const Face& f, T* row0, T* row1, T* row2, T* row3) {
    add((f.sum - f.z) - (f.y - f.yz), row0);
    add((f.sum + f.z) - (f.y + f.yz), row2);
    add((f.sum - f.z) + (f.y - f.yz), row1);
    add((f.sum + f.z) + (f.y + f.yz), row3);
  }

  Rotation next_, previous_;
};

/// The forces on the modes of a voxel of any shape.
template <class T>
class OblongLaw {
  using V = Lanes<T>;

 public:
  explicit OblongLaw(const Vec3& spacing) {
    // Gradients are scaled by the root of the volume, so that their products are integrals.
    const double root = std::sqrt(spacing[0] * spacing[1] * spacing[2]) / 4;
    const Vec3 g{root / spacing[0], root / spacing[1], root / spacing[2]};
    for (int i = 0; i < 3; ++i) {
      const double gj = g[(i + 1) % 3];
      const double gk = g[(i + 2) % 3];
      g_[i] = static_cast<T>(g[i]);
      third_[i] = static_cast<T>(g[i] / 3);
      across_[i] = static_cast<T>((gj * gj + gk * gk) / 3);
      coupled_[i] = static_cast<T>(gj * gk / 3);
      tripleLambda_[i] = static_cast<T>(g[i] * g[i] / 9);
      tripleMu_[i] = static_cast<T>((2 * g[i] * g[i] + gj * gj + gk * gk) / 9);
      for (int j = 0; j < 3; ++j) bending_[i][j] = static_cast<T>((2 * g[i] * g[i] + g[j] * g[j]) / 3);
    }
  }

  HWY_INLINE void operator()(const Modes<V> (&u)[3], V lambda, V mu, Modes<V> (&f)[3]) const {
    const V pressure =
        lambda * (all(g_[0]) * u[0].slope[0] + all(g_[1]) * u[1].slope[1] + all(g_[2]) * u[2].slope[2]);
    HWY_UNROLL(3)
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3;
      const int k = (i + 2) % 3;
      const V gi = all(g_[i]);
      const V gj = all(g_[j]);
      const V gk = all(g_[k]);

      f[i].slope[i] = gi * hn::MulAdd(mu + mu, gi * u[i].slope[i], pressure);
      const V shear = mu * hn::MulAdd(gk, u[j].slope[k], gj * u[k].slope[j]);
      f[j].slope[k] = gk * shear;
      f[k].slope[j] = gj * shear;

      const V tilt = lambda * hn::MulAdd(all(third_[j]), u[j].twist[k], all(third_[k]) * u[k].twist[j]);
      f[j].twist[k] = hn::MulAdd(gj, tilt, mu * all(bending_[j][i]) * u[j].twist[k]);
      f[k].twist[j] = hn::MulAdd(gk, tilt, mu * all(bending_[k][i]) * u[k].twist[j]);

      const V others = hn::MulAdd(all(coupled_[k]), u[j].twist[j], all(coupled_[j]) * u[k].twist[k]);
      f[i].twist[i] = mu * hn::MulAdd(all(across_[i]), u[i].twist[i], others);
      f[i].triple = hn::MulAdd(lambda, all(tripleLambda_[i]), mu * all(tripleMu_[i])) * u[i].triple;
    }
  }

 private:
  T g_[3], third_[3], across_[3], coupled_[3], tripleLambda_[3], tripleMu_[3], bending_[3][3];
};

/// The same for a cube, whose constants all fold into lambda and mu.
template <class T>
struct CubeLaw {
  using V = Lanes<T>;
  T size;

  HWY_INLINE void operator()(const Modes<V> (&u)[3], V lambda, V mu, Modes<V> (&f)[3]) const {
    const V shear = mu * all(size / 16);
    const V pressure = lambda * all(size / 16) * (u[0].slope[0] + u[1].slope[1] + u[2].slope[2]);
    const V warp = mu * all(size / 48);
    const V warps = u[0].twist[0] + u[1].twist[1] + u[2].twist[2];
    const V triple = hn::MulAdd(lambda, all(size / 144), mu * all(size / 36));
    HWY_UNROLL(3)
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3;
      const int k = (i + 2) % 3;
      f[i].slope[i] = hn::MulAdd(shear + shear, u[i].slope[i], pressure);
      f[j].slope[k] = f[k].slope[j] = shear * (u[j].slope[k] + u[k].slope[j]);
      const V tilt = lambda * all(size / 48) * (u[j].twist[k] + u[k].twist[j]);
      f[j].twist[k] = hn::MulAdd(shear, u[j].twist[k], tilt);
      f[k].twist[j] = hn::MulAdd(shear, u[k].twist[j], tilt);
      f[i].twist[i] = warp * (u[i].twist[i] + warps);
      f[i].triple = triple * u[i].triple;
    }
  }
};

/// The same for any law, which ties the slopes, the twists and the triples of all three components.
template <class T>
class GeneralLaw {
  using V = Lanes<T>;

 public:
  GeneralLaw(const Vec3& spacing, const double* law) {
    const double root = std::sqrt(spacing[0] * spacing[1] * spacing[2]) / 4;
    for (int row = 0; row < 9; ++row) {
      for (int column = 0; column < 9; ++column) {
        const auto [k, i] = std::pair(row / 3, row % 3);
        const auto [l, j] = std::pair(column / 3, column % 3);
        const double entry = law[9 * row + column] * root / spacing[i] * root / spacing[j];
        slopes_[row][column] = static_cast<T>(entry);
        // A twist's slope along one of its axes varies along the other.
        for (int along = 0; along < 3; ++along) {
          if (along != i && along != j)
            twists_[3 * k + 3 - along - i][3 * l + 3 - along - j] += static_cast<T>(entry / 3);
        }
        if (i == j) triples_[k][l] += static_cast<T>(entry / 9);
      }
    }
  }

  HWY_INLINE void operator()(const Modes<V> (&u)[3], V /*lambda*/, V scale, Modes<V> (&f)[3]) const {
    for (int k = 0; k < 3; ++k) {
      for (int i = 0; i < 3; ++i) {
        V slope = all(T{});
        V twist = slope;
        HWY_UNROLL(9)
        for (int j = 0; j < 9; ++j) {
          slope = hn::MulAdd(all(slopes_[3 * k + i][j]), u[j / 3].slope[j % 3], slope);
          twist = hn::MulAdd(all(twists_[3 * k + i][j]), u[j / 3].twist[j % 3], twist);
        }
        f[k].slope[i] = scale * slope;
        f[k].twist[i] = scale * twist;
      }
      f[k].triple = scale * (all(triples_[k][0]) * u[0].triple + all(triples_[k][1]) * u[1].triple +
                             all(triples_[k][2]) * u[2].triple);
    }
  }

 private:
  T slopes_[9][9]{}, twists_[9][9]{}, triples_[3][3]{};
};

template <class T, class Law>
HWY_INLINE void addForces(const Layer& layer, const Law& law, const T* u, PlaneView<T> below,
                          PlaneView<T> above) {
  using V = Lanes<T>;
  constexpr int kStep = Transform<T>::kStep;
  const Transform<T> transform;
  const Index stride = layer.stride;
  for (const auto [rows, length] : layer.strips) {
    for (int i = 0; i < length; i += kStep) {
      const int count = std::min(length - i, kStep);
      const Modes<V> modes[3] = {transform.gather(u + i, rows), transform.gather(u + stride + i, rows),
                                 transform.gather(u + 2 * stride + i, rows)};
      for (const float* vector : layer.upcoming) {
        for (int c = 0; c < 3; ++c) prefetch(vector + c * stride + rows[0] + i);
      }
      for (int c = 0; c < 3; ++c) prefetch(u + c * stride + rows[3] + i + kLookAhead);
      for (const float* moduli : {layer.lambda, layer.mu}) prefetch(moduli + rows[0] + i + kLookAhead);
      Modes<V> forces[3];
      law(modes, transform.moduli(layer.lambda + rows[0] + i, count),
          transform.moduli(layer.mu + rows[0] + i, count), forces);
      HWY_UNROLL(3)
      for (int c = 0; c < 3; ++c) {
        transform.scatter(forces[c], below.at(c, rows[0] + i), below.at(c, rows[1] + i),
                          above.at(c, rows[2] + i), above.at(c, rows[3] + i));
      }
    }
  }
}

template <class T>
HWY_INLINE void addForces(const Layer& layer, const T* u, PlaneView<T> below, PlaneView<T> above) {
  const auto [x, y, z] = layer.spacing;
  if (layer.law != nullptr) {
    addForces(layer, GeneralLaw<T>(layer.spacing, layer.law), u, below, above);
  } else if (x == y && y == z) {
    addForces(layer, CubeLaw<T>{static_cast<T>(x)}, u, below, above);
  } else {
    addForces(layer, OblongLaw<T>(layer.spacing), u, below, above);
  }
}

void addSingleForces(const Layer& layer, const float* u, PlaneView<float> below, PlaneView<float> above) {
  addForces(layer, u, below, above);
}

void addDoubleForces(const Layer& layer, const double* u, PlaneView<double> below, PlaneView<double> above) {
  addForces(layer, u, below, above);
}

void strains(const Layer& layer, const double* u, double weight, PlaneView<float> out) {
  const hn::ScalableTag<double> d;
  const hn::Rebind<float, decltype(d)> single;
  using V = hn::Vec<decltype(d)>;
  const Transform<double> transform;
  const V g[3] = {hn::Set(d, weight / 4 / layer.spacing[0]), hn::Set(d, weight / 4 / layer.spacing[1]),
                  hn::Set(d, weight / 4 / layer.spacing[2])};
  for (const auto [rows, length] : layer.strips) {
    for (int i = 0; i < length; i += Transform<double>::kStep) {
      const Modes<V> modes[3] = {transform.gather(u + i, rows), transform.gather(u + layer.stride + i, rows),
                                 transform.gather(u + 2 * layer.stride + i, rows)};
      HWY_UNROLL(3)
      for (int c = 0; c < 3; ++c) {
        const int j = (c + 1) % 3;
        const int k = (c + 2) % 3;
        const V shear = g[k] * modes[j].slope[k] + g[j] * modes[k].slope[j];
        hn::StoreU(hn::DemoteTo(single, g[c] * modes[c].slope[c]), single, out.at(c, rows[0] + i));
        hn::StoreU(hn::DemoteTo(single, shear), single, out.at(3 + c, rows[0] + i));
      }
    }
  }
}

const char* targetName() { return hwy::TargetName(HWY_TARGET); }

}  // namespace fissura::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fissura {

HWY_EXPORT(addSingleForces);
HWY_EXPORT(addDoubleForces);
HWY_EXPORT(strains);
HWY_EXPORT(targetName);

void addLayerForces(const Layer& layer, const float* u, PlaneView<float> below, PlaneView<float> above) {
  HWY_DYNAMIC_DISPATCH(addSingleForces)(layer, u, below, above);
}

void addLayerForces(const Layer& layer, const double* u, PlaneView<double> below, PlaneView<double> above) {
  HWY_DYNAMIC_DISPATCH(addDoubleForces)(layer, u, below, above);
}

void layerStrains(const Layer& layer, const double* u, double weight, PlaneView<float> out) {
  HWY_DYNAMIC_DISPATCH(strains)(layer, u, weight, out);
}

std::string vectorInstructions() { return HWY_DYNAMIC_DISPATCH(targetName)(); }

}  // namespace fissura
#endif
