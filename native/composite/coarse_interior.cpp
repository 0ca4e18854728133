#include "composite/coarse_interior.hpp"

#include <map>

#include "solver/cell_integral.hpp"

namespace fissura {

CoarseInterior::CoarseInterior(const image::Labels& voxels, std::span<const float> moduli, const Dims& cells)
    : voxels_(voxels), moduli_(moduli), cells_(cells) {
  if (moduli.empty()) return;
  Index solid = 0;
  for (Index row = 0; row < voxels.rows(); ++row) {
    for (Index cell = 0, x = 0; cell < cells.x; ++cell) {
      solidBefore_.push_back(solid);
      for (; x < (cell + 1) * voxels.dims.x / cells.x; ++x) solid += voxels.row(row)[x] != 0 ? 1 : 0;
    }
  }
  if (solid != std::ssize(moduli)) throw std::invalid_argument("There must be one modulus a solid voxel");
}

template <class Visit>
void CoarseInterior::forEachSolid(const Int3& cell, const Visit& visit) const {
  Int3 first{};
  Int3 end{};
  for (int i = 0; i < 3; ++i) {
    first[i] = static_cast<int>(Index{cell[i]} * voxels_.dims[i] / cells_[i]);
    end[i] = static_cast<int>((Index{cell[i] + 1} * voxels_.dims[i] + cells_[i] - 1) / cells_[i]);
  }
  const Point scale = pointOf(Int3{cells_.x, cells_.y, cells_.z})
                          .cwiseQuotient(pointOf(Int3{voxels_.dims.x, voxels_.dims.y, voxels_.dims.z}));
  const auto place = [&](int axis, int voxel) {
    return std::clamp(voxel * scale[axis] - cell[axis], 0.0, 1.0);
  };
  for (int z = first[2]; z < end[2]; ++z) {
    for (int y = first[1]; y < end[1]; ++y) {
      Index rank = moduli_.empty() ? 0 : solidBefore_[(Index{z} * voxels_.dims.y + y) * cells_.x + cell[0]];
      for (int x = first[0]; x < end[0]; ++x) {
        if (const int label = voxels_.at(x, y, z); label != image::kVoid)
          visit(label, rank++, Vec3{place(0, x), place(1, y), place(2, z)},
                Vec3{place(0, x + 1), place(1, y + 1), place(2, z + 1)});
      }
    }
  }
}

bool CoarseInterior::measure(const Int3& cell, std::span<double> shares) const {
  forEachSolid(cell, [&](int label, Index /*rank*/, const Vec3& from, const Vec3& to) {
    shares[label] += (pointOf(to) - pointOf(from)).prod();
  });
  return false;
}

std::optional<Contents> CoarseInterior::integrate(const Int3& cell, std::span<const Elastic> phases,
                                                  std::span<const Law> laws) const {
  Vec3 size{};
  for (int i = 0; i < 3; ++i) size[i] = voxels_.spacing[i] * voxels_.dims[i] / cells_[i];
  struct Sums {
    CellIntegral integral;
    double share = 0, moduli = 0;
  };
  std::map<int, Sums> byLabel;
  forEachSolid(cell, [&](int label, Index rank, const Vec3& from, const Vec3& to) {
    auto entry = byLabel.find(label);
    if (entry == byLabel.end()) entry = byLabel.emplace(label, Sums{{1, size}}).first;
    const double share = (pointOf(to) - pointOf(from)).prod();
    const double modulus = moduli_.empty() ? phases[label - 1].modulus : moduli_[rank];
    entry->second.integral.add(from, to, modulus);
    entry->second.share += share;
    entry->second.moduli += share * modulus;
  });
  if (moduli_.empty() && byLabel.size() == 1 && byLabel.begin()->second.share > 1 - 1e-9) return std::nullopt;

  Contents contents{{}, ElementMatrix::Zero(), {}};
  for (const auto& [label, sums] : byLabel) {
    Part part{label, static_cast<float>(sums.share * pointOf(size).prod()),
              static_cast<float>(sums.moduli / sums.share), decltype(Part::slopes)::Zero()};
    part.slopes.leftCols<8>() = sums.integral.meanSlopes().cast<float>();
    contents.parts.push_back(part);
    contents.matrix += sums.integral.matrix(laws[label - 1]);
  }
  std::ranges::stable_sort(contents.parts, std::greater{}, &Part::volume);
  return contents;
}

}  // namespace fissura
