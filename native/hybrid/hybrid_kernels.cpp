#include "hybrid/hybrid_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "hybrid/hybrid_kernels.cpp"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fissura::kernels::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
using Triple = Eigen::Vector3d;
using Entry = LowerRows::Entry;

constexpr Index kAhead = LowerRows::kAhead;

HWY_INLINE std::span<const Entry> entriesOf(const LowerRows& rows, int i) {
  return {rows.entries.data() + rows.starts[i], rows.entries.data() + rows.starts[i + 1]};
}

template <class T>
HWY_INLINE auto at(T* vector, Index node) {
  return Triple::Map(vector + 3 * node);
}

using Four = hn::CappedTag<double, 4>;

/// A row of a block fills three lanes; what the fourth picks up is dropped.
template <class D>
HWY_INLINE auto rowOf(D d, const Entry& entry, Index row) {
  return hn::PromoteTo(d, hn::LoadU(hn::Rebind<float, D>(), entry.block.data() + 3 * row));
}

/// Meanwhile it fetches the values of x and `next` that the entries `ahead` will need.
HWY_INLINE Triple gather(std::span<const Entry> entries, const double* x, const double* next, Index ahead) {
  const Four d;
  if constexpr (hn::MaxLanes(d) == 4) {
    hn::Vec<Four> sums[3] = {hn::Zero(d), hn::Zero(d), hn::Zero(d)};
    for (const Entry& entry : entries) {
      hwy::Prefetch(&entry + 3 * ahead);
      const Index soon = 3 * Index{(&entry)[ahead].column} + 1;
      hwy::Prefetch(x + soon);
      hwy::Prefetch(next + soon);
      const auto values = hn::MaskedLoad(hn::FirstN(d, 3), d, x + 3 * Index{entry.column});
      for (Index i = 0; i < 3; ++i) sums[i] = hn::MulAdd(rowOf(d, entry, i), values, sums[i]);
    }
    return {hn::GetLane(hn::SumOfLanes(d, sums[0])), hn::GetLane(hn::SumOfLanes(d, sums[1])),
            hn::GetLane(hn::SumOfLanes(d, sums[2]))};
  } else {
    Triple sum = Triple::Zero();
    for (const Entry& entry : entries) sum += entry.block.cast<double>() * at(x, entry.column);
    return sum;
  }
}

template <class D = Four>
HWY_INLINE void scatter(std::span<const Entry> entries, const Triple& x, double* y) {
  const D d;
  if constexpr (hn::MaxLanes(d) == 4) {
    const hn::Half<D> two;
    const hn::Vec<D> values[3] = {hn::Set(d, x[0]), hn::Set(d, x[1]), hn::Set(d, x[2])};
    for (const Entry& entry : entries) {
      auto sum = rowOf(d, entry, 0) * values[0];
      for (Index i = 1; i < 3; ++i) sum = hn::MulAdd(rowOf(d, entry, i), values[i], sum);
      double* out = y + 3 * Index{entry.column};
      hn::StoreU(hn::LoadU(two, out) + hn::LowerHalf(two, sum), two, out);
      out[2] += hn::GetLane(UpperHalf(two, sum));
    }
  } else {
    for (const Entry& entry : entries) at(y, entry.column) += entry.block.cast<double>().transpose() * x;
  }
}

HWY_FLATTEN void sweepDown(const LowerRows& rows, const double* b, double* x, double* r) {
  for (int i = 0; i < std::ssize(rows.inverses); ++i) {
    const Index node = rows.first + i;
    const Triple solved = rows.inverses[i] * (at(b, node) - gather(entriesOf(rows, i), x, r, kAhead));
    at(x, node) = solved;
    at(r, node).setZero();
    scatter(entriesOf(rows, i), -solved, r);
  }
}

HWY_FLATTEN void sweepUp(const LowerRows& rows, const double* b, double* x, double* y) {
  for (auto i = static_cast<int>(rows.inverses.size()) - 1; i >= 0; --i) {
    const Index node = rows.first + i;
    const Triple kept = at(b, node) - gather(entriesOf(rows, i), x, y, -kAhead);
    const Triple solved = rows.inverses[i] * (kept - at(y, node));
    at(x, node) = solved;
    at(y, node) = kept;
    scatter(entriesOf(rows, i), solved, y);
  }
}

HWY_FLATTEN void addLowerRows(const LowerRows& rows, const double* x, double* y) {
  for (int i = 0; i < std::ssize(rows.inverses); ++i)
    at(y, rows.first + i) += gather(entriesOf(rows, i), x, x, kAhead);
}

void elementForces(const double* matrix, double scale, const Corners& corners, const double* x,
                   double* forces) {
  const hn::CappedTag<double, 8> d;
  constexpr Index kLanes = hn::MaxLanes(d);
  hn::Vec<decltype(d)> sums[24 / kLanes];
  for (auto& sum : sums) sum = hn::Zero(d);
  for (const Node corner : corners) {
    for (Index axis = 0; axis < 3; ++axis, matrix += 24) {
      const auto value = hn::Set(d, x[3 * Index{corner} + axis]);
      for (Index i = 0; i < 24 / kLanes; ++i)
        sums[i] = hn::MulAdd(hn::LoadU(d, matrix + i * kLanes), value, sums[i]);
    }
  }
  for (Index i = 0; i < 24 / kLanes; ++i) hn::StoreU(sums[i] * hn::Set(d, scale), d, forces + i * kLanes);
}

HWY_FLATTEN OnCorners restrictToCorners(std::span<const CellMember> members, const double* r) {
  const hn::CappedTag<double, 4> d;
  OnCorners sums = OnCorners::Zero();
  for (const CellMember& member : members) {
    hwy::Prefetch(r + 3 * Index{(&member)[CellMember::kAhead].node} + 1);
    const std::array<double, 8> weights = member.weights();
    for (Index axis = 0; axis < 3; ++axis) {
      for (Index c = 0; c < 8; c += hn::MaxLanes(d)) {
        const auto value = hn::Set(d, r[3 * Index{member.node} + axis]);
        hn::StoreU(hn::MulAdd(hn::LoadU(d, &weights[c]), value, hn::LoadU(d, &sums(c, axis))), d,
                   &sums(c, axis));
      }
    }
  }
  return sums;
}

HWY_FLATTEN void interpolateCorners(std::span<const CellMember> members, const OnCorners& values, double* x) {
  for (const CellMember& member : members) {
    hwy::Prefetch(x + 3 * Index{(&member)[CellMember::kAhead].node} + 1);
    const auto& t = member.share;
    for (Index axis = 0; axis < 3; ++axis) {
      const auto along = [&](Index c) {
        return values(c, axis) + t[0] * (values(c + 1, axis) - values(c, axis));
      };
      const auto across = [&](Index c) { return along(c) + t[1] * (along(c + 2) - along(c)); };
      x[3 * Index{member.node} + axis] += across(0) + t[2] * (across(4) - across(0));
    }
  }
}

/// The columns of the displacement's gradient, each with a spare fourth value.
HWY_INLINE std::array<std::array<float, 4>, 3> gradientIn(const Gradients& ofCorners, const Node* corners,
                                                          const double* u) {
  std::array<std::array<float, 4>, 3> h{};
  const hn::CappedTag<double, 4> d;
  if constexpr (hn::MaxLanes(d) == 4) {
    const hn::Rebind<float, decltype(d)> single;
    const auto load = [&](Index c) { return hn::MaskedLoad(hn::FirstN(d, 3), d, u + 3 * Index{corners[c]}); };
    const auto origin = load(0);
    const hn::Vec<decltype(single)> moves[3] = {hn::DemoteTo(single, load(1) - origin),
                                                hn::DemoteTo(single, load(2) - origin),
                                                hn::DemoteTo(single, load(3) - origin)};
    for (Index j = 0; j < 3; ++j) {
      auto sum = hn::Zero(single);
      for (Index c = 0; c < 3; ++c) sum = hn::MulAdd(hn::Set(single, ofCorners(j, c)), moves[c], sum);
      hn::StoreU(sum, single, h[j].data());
    }
  } else {
    for (Index c = 0; c < 3; ++c) {
      const Eigen::Vector3f move = (at(u, corners[c + 1]) - at(u, corners[0])).cast<float>();
      for (Index j = 0; j < 3; ++j) Eigen::Vector3f::Map(h[j].data()) += ofCorners(j, c) * move;
    }
  }
  return h;
}

HWY_FLATTEN void tetrahedronStrains(std::span<const Gradients> gradients, const Node* corners,
                                    const double* u, double weight, Node first, PlaneView<float> out) {
  const auto scale = static_cast<float>(weight);
  float* strain = out.at(0, first);
  for (const Gradients& ofCorners : gradients) {
    hwy::Prefetch(&ofCorners + 4 * kAhead);
    hwy::Prefetch(corners + 32 * kAhead);
    for (Index c = 0; c < 4 && &gradients.back() - &ofCorners >= kAhead; ++c)
      hwy::Prefetch(u + 3 * Index{corners[4 * kAhead + c]} + 1);
    const auto h = gradientIn(ofCorners, corners, u);
    for (Index i = 0; i < 3; ++i) {
      strain[i * out.stride] = scale * h[i][i];
      strain[(3 + i) * out.stride] = scale * (h[(i + 1) % 3][(i + 2) % 3] + h[(i + 2) % 3][(i + 1) % 3]);
    }
    ++strain;
    corners += 4;
  }
}

}  // namespace fissura::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fissura::kernels {

HWY_EXPORT(sweepDown);
HWY_EXPORT(sweepUp);
HWY_EXPORT(addLowerRows);
HWY_EXPORT(elementForces);
HWY_EXPORT(restrictToCorners);
HWY_EXPORT(interpolateCorners);
HWY_EXPORT(tetrahedronStrains);

void sweepDown(const LowerRows& rows, const double* b, double* x, double* r) {
  HWY_DYNAMIC_DISPATCH(sweepDown)(rows, b, x, r);
}
void sweepUp(const LowerRows& rows, const double* b, double* x, double* y) {
  HWY_DYNAMIC_DISPATCH(sweepUp)(rows, b, x, y);
}
void addLowerRows(const LowerRows& rows, const double* x, double* y) {
  HWY_DYNAMIC_DISPATCH(addLowerRows)(rows, x, y);
}
void elementForces(const double* matrix, double scale, const Corners& corners, const double* x,
                   double* forces) {
  HWY_DYNAMIC_DISPATCH(elementForces)(matrix, scale, corners, x, forces);
}
void tetrahedronStrains(std::span<const Gradients> gradients, const Node* corners, const double* u,
                        double weight, Node first, PlaneView<float> out) {
  HWY_DYNAMIC_DISPATCH(tetrahedronStrains)(gradients, corners, u, weight, first, out);
}
OnCorners restrictToCorners(std::span<const CellMember> members, const double* r) {
  return HWY_DYNAMIC_DISPATCH(restrictToCorners)(members, r);
}
void interpolateCorners(std::span<const CellMember> members, const OnCorners& values, double* x) {
  HWY_DYNAMIC_DISPATCH(interpolateCorners)(members, values, x);
}

}  // namespace fissura::kernels
#endif
