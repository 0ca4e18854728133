#include "mesh/row_starts.hpp"

#include <algorithm>
#include <stdexcept>

#include "mesh/runs.hpp"

namespace fissura {
namespace {

/// The nodes on one row of points at a time, or the elements that have their first corners there.
class RowMarks {
 public:
  RowMarks(const Voxels& voxels, bool ofNodes)
      : voxels_(voxels), reach_(ofNodes ? 1 : 0), marks_(voxels.dims.x + 1) {}

  /// 1 where there is one, and else 0.
  std::span<const std::uint8_t> at(int y, int z) {
    const Dims& dims = voxels_.dims;
    std::ranges::fill(marks_, 0);
    for (int k = z - reach_; k <= z; ++k) {
      for (int j = y - reach_; j <= y; ++j) {
        if (!dims.contains(0, j, k)) continue;
        forEachRun(voxels_.labels.subspan(dims.index(0, j, k), dims.x),
                   [&](int begin, int end) { std::fill_n(&marks_[begin], end - begin + reach_, 1); });
      }
    }
    return marks_;
  }

 private:
  Voxels voxels_;
  int reach_;
  std::vector<std::uint8_t> marks_;
};

Node countMarks(std::span<const std::uint8_t> marks) {
  return static_cast<Node>(std::ranges::count(marks, 1));
}

Dims pointsOf(const Voxels& voxels, const RowStarts& starts) {
  const Dims points{voxels.dims.x + 1, voxels.dims.y + 1, voxels.dims.z + 1};
  if (std::ssize(starts.nodes) * points.x != points.count() || starts.elements.size() != starts.nodes.size())
    throw std::invalid_argument("The rows do not fit the grid");
  return points;
}

}  // namespace

void findRowStarts(const Voxels& voxels, const RowStarts& starts) {
  const Dims points = pointsOf(voxels, starts);
  for (const bool ofNodes : {false, true}) {
    RowMarks marks(voxels, ofNodes);
    Node count = 0;
    for (Index row = 0; row < std::ssize(starts.nodes); ++row) {
      (ofNodes ? starts.nodes : starts.elements)[row] = count;
      count += countMarks(marks.at(static_cast<int>(row % points.y), static_cast<int>(row / points.y)));
    }
  }
}

Places placesOf(const Voxels& part, const Int3& from, const Voxels& whole, const RowStarts& starts) {
  const Dims points = pointsOf(whole, starts);
  Places places;
  for (const bool ofNodes : {false, true}) {
    RowMarks own(part, ofNodes);
    RowMarks all(whole, ofNodes);
    for (int z = 0; z <= part.dims.z; ++z) {
      for (int y = 0; y <= part.dims.y; ++y) {
        const auto marks = own.at(y, z);
        if (countMarks(marks) == 0) continue;
        const auto others = all.at(from[1] + y, from[2] + z);
        const Index first = points.index(0, from[1] + y, from[2] + z);
        Node place = (ofNodes ? starts.nodes : starts.elements)[first / points.x];
        int counted = 0;
        forEachRun(marks, [&](int begin, int end) {
          place += countMarks(others.subspan(counted, from[0] + begin - counted));
          for (counted = from[0] + begin; counted < from[0] + end; ++counted) {
            (ofNodes ? places.nodes : places.elements).push_back(place++);
            if (ofNodes) places.points.push_back(static_cast<double>(first + counted));
          }
        });
      }
    }
  }
  return places;
}

}  // namespace fissura
