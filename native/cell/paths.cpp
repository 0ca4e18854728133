#include "cell/paths.hpp"

#include <Eigen/Geometry>

#include "support/point.hpp"

namespace fissura {
namespace {

constexpr int kNoPiece = -1;

/// For each axis, the piece of each voxel on its lower and its upper face.
using FacePieces = std::array<std::array<std::vector<int>, 2>, 3>;

FacePieces piecesOnFaces(const image::Pieces& pieces, const Dims& dims) {
  FacePieces faces;
  for (int axis = 0; axis < 3; ++axis)
    faces[axis].fill(std::vector<int>(dims.count() / dims[axis], kNoPiece));
  pieces.forEachRun([&](Index row, int from, int to, std::uint32_t piece) {
    const auto [x, y, z] = dims.position(row * dims.x);
    for (const int upper : {0, 1}) {
      if (upper == 1 ? to == dims.x : from == 0) faces[0][upper][row] = static_cast<int>(piece);
      if (y == upper * (dims.y - 1))
        std::fill_n(&faces[1][upper][Index{z} * dims.x + from], to - from, piece);
      if (z == upper * (dims.z - 1))
        std::fill_n(&faces[2][upper][Index{y} * dims.x + from], to - from, piece);
    }
  });
  return faces;
}

void addIfIndependent(std::vector<Int3>& directions, const Int3& direction) {
  const Point added = pointOf(direction);
  const double size = directions.empty() ? added.norm()
                      : directions.size() == 1
                          ? added.cross(pointOf(directions[0])).norm()
                          : added.cross(pointOf(directions[0])).dot(pointOf(directions[1]));
  if (directions.size() < 3 && size != 0) directions.push_back(direction);
}

/// Walks from piece to piece across the faces. Coming back to a piece in another cell than before is a path.
std::vector<std::vector<Int3>> periodicDirections(const FacePieces& faces, std::size_t count) {
  std::vector<std::set<std::pair<int, Int3>>> crossings(count);
  for (int axis = 0; axis < 3; ++axis) {
    const auto& [lower, upper] = faces[axis];
    for (std::size_t i = 0; i < lower.size(); ++i) {
      if (lower[i] == kNoPiece || upper[i] == kNoPiece) continue;
      crossings[upper[i]].emplace(lower[i], cornerOffset(1 << axis));
      crossings[lower[i]].emplace(upper[i], Int3{} - cornerOffset(1 << axis));
    }
  }
  std::vector<std::vector<Int3>> directions(count);
  std::vector<std::optional<Int3>> cellOf(count);
  for (std::size_t start = 0; start < count; ++start) {
    if (cellOf[start]) continue;
    cellOf[start] = Int3{};
    std::vector<std::size_t> joined{start};
    for (std::size_t i = 0; i < joined.size(); ++i) {
      for (const auto& [other, step] : crossings[joined[i]]) {
        const Int3 cell = cellOf[joined[i]].value_or(Int3{}) + step;
        if (!cellOf[other]) joined.push_back(other);
        addIfIndependent(directions[start], cell - *(cellOf[other] = cellOf[other].value_or(cell)));
      }
    }
    for (const std::size_t piece : joined) directions[piece] = directions[start];
  }
  return directions;
}

std::vector<std::vector<Int3>> directionsBetweenFaces(const FacePieces& faces, std::size_t count) {
  std::vector<std::vector<Int3>> directions(count);
  for (int axis = 0; axis < 3; ++axis) {
    const std::set<int> lower(faces[axis][0].begin(), faces[axis][0].end());
    for (const int piece : faces[axis][1]) {
      if (piece != kNoPiece && lower.contains(piece))
        addIfIndependent(directions[piece], cornerOffset(1 << axis));
    }
  }
  return directions;
}

}  // namespace

Paths findPaths(const image::Labels& labels, const image::LabelSet& members, bool periodic, bool drop) {
  const image::Pieces pieces(labels, members, image::Contact::Face);
  const FacePieces faces = piecesOnFaces(pieces, labels.dims);
  const std::size_t count = pieces.sizes().size();
  const auto directions = periodic ? periodicDirections(faces, count) : directionsBetweenFaces(faces, count);
  Paths paths;
  for (std::size_t piece = 0; piece < count; ++piece) {
    if (!directions[piece].empty()) {
      paths.directions.insert(directions[piece]);
    } else {
      paths.astray.voxels += pieces.sizes()[piece];
      ++paths.astray.pieces;
    }
  }
  if (drop)
    std::ignore = pieces.relabel([&](Index piece) { return directions[piece].empty(); }, image::kVoid);
  return paths;
}

}  // namespace fissura
