#include "solver/voxel_galerkin.hpp"

#include "solver/group_springs.hpp"
#include "solver/voxel_coarsening.hpp"

namespace fissura {
namespace {

/// Interpolation leaves held unknowns at zero. The coarse level sees that as springs on them, of this many
/// times their diagonal entry.
constexpr double kSupportSprings = 1.5;

void addCell(const Stiffness& stiffness, const Int3& cell, CellProjection& projection) {
  CellNodes nodes;
  findCellNodes(stiffness.mesh(), cell, nodes);
  for (int z = 0; z < kCellSize; ++z) {
    for (int y = 0; y < kCellSize; ++y) {
      for (int x = 0; x < kCellSize; ++x) {
        const Node element = nodes[kCellPoints.index(x, y, z)];
        if (element == kNoNode || stiffness.mesh().phase(element) == 0) continue;
        Corners corners;
        for (int c = 0; c < 8; ++c)
          corners[c] = nodes[kCellPoints.index(x + c % 2, y + c / 2 % 2, z + c / 4)];
        projection.add(stiffness.of(element, cellCorner(cell) + Int3{x, y, z}), corners);
      }
    }
  }
}

void addToRows(const LocalMatrix& matrix, const BlockMatrix::RowOf& rowOf) {
  for (Index a = 0; a < std::ssize(matrix.nodes); ++a) {
    BlockRow* row = rowOf(matrix.nodes[a]);
    for (Index b = 0; row != nullptr && b < std::ssize(matrix.nodes); ++b) {
      const Block block = matrix.values.block<3, 3>(3 * a, 3 * b);
      if (!block.isZero(0)) (*row)[matrix.nodes[b]] += block;
    }
  }
}

}  // namespace

CellProjection::CellProjection(const Stiffness& stiffness, const Jacobi& jacobi, const Coarsening& coarsening)
    : stiffness_(stiffness),
      jacobi_(jacobi),
      coarsening_(coarsening),
      diagonalByLambda_(stiffness.hexahedron().stiffness(Lame{1, 0}).diagonal().head<3>()),
      diagonalByMu_(stiffness.hexahedron().stiffness(Lame{0, 1}).diagonal().head<3>()),
      projection_(coarsening) {}

bool CellProjection::findParents(const Corners& corners, const Int3& offset, Corners& parents) const {
  // Corners on the cell's far faces belong to the next cell.
  int far = 0;
  for (int i = 0; i < 3; ++i) far |= offset[i] == kCellSize - 1 ? 1 << i : 0;
  const int inside = coarsening_.bodyOf(corners[7 & ~far]);
  parents = coarsening_.bodies()[inside].parents;
  for (int corner = 0; corner < 8; ++corner) {
    const int body = coarsening_.bodyOf(corners[corner]);
    if (body == inside) continue;
    const Corners& others = coarsening_.bodies()[body].parents;
    const int shift = corner & far;
    for (int c = shift; c < 8; c = (c + 1) | shift) {
      if (others[c ^ shift] != parents[c] && others[c ^ shift] != kNoNode) return false;
    }
  }
  return true;
}

void CellProjection::add(const ElementStiffness& element, const Corners& corners) {
  addSupports(element, corners);
  const Int3 offset{element.voxel[0] % kCellSize, element.voxel[1] % kCellSize, element.voxel[2] % kCellSize};
  Corners parents;
  if (element.general || !findParents(corners, offset, parents)) {
    std::array<Int3, 8> positions;
    for (int c = 0; c < 8; ++c) positions[c] = element.voxel + cornerOffset(c);
    projection_.addFine(corners, positions, stiffness_.matrix(element));
    return;
  }
  auto integral = std::ranges::find_if(integrals_, [&](const Integral& known) {
    return known.parents == parents && known.law == element.law;
  });
  if (integral == integrals_.end())
    integral = integrals_.insert(integral, {parents, element.law, {kCellSize, stiffness_.mesh().spacing()}});
  integral->sum.add(offset, element.law < 0 ? element.lame : Lame{element.modulus, 0});
}

void CellProjection::addSupports(const ElementStiffness& element, const Corners& corners) {
  for (int c = 0; c < 8; ++c) {
    const int held = jacobi_.heldAxes(corners[c]);
    if (held == 0) continue;
    Eigen::Vector3d springs = element.lame.lambda * diagonalByLambda_ + element.lame.mu * diagonalByMu_;
    if (element.general) springs += element.general->diagonal().segment<3>(Index{3} * c);
    if (element.law >= 0)
      springs += element.modulus * stiffness_.matrixOfLaw(element.law).diagonal().segment<3>(Index{3} * c);
    for (int axis = 0; axis < 3; ++axis) springs[axis] *= kSupportSprings * ((held >> axis) & 1);
    projection_.addSprings(corners[c], element.voxel + cornerOffset(c), springs);
  }
}

const LocalMatrix& CellProjection::finish() {
  for (const auto& [parents, law, sum] : integrals_)
    projection_.addCoarse(parents, law < 0 ? sum.matrix() : sum.matrix(stiffness_.laws()[law].law));
  integrals_.clear();
  return projection_.sum();
}

void CellProjection::clear() { projection_.clear(); }

BlockMatrix projectVoxels(const Stiffness& stiffness, const Jacobi& jacobi, const Loading::Groups& groups,
                          const Coarsening& coarsening) {
  const GroupSprings springs(stiffness.mesh(), jacobi, groups, coarsening);
  return {coarsening.coarse(), [&](int z, const BlockMatrix::RowOf& rowOf) {
            springs.addLayer(z, rowOf);
            CellProjection projection(stiffness, jacobi, coarsening);
            const Dims& cells = coarsening.cells();
            for (Index cell = cells.index(0, 0, z); cell < cells.index(0, 0, z + 1); ++cell) {
              if (coarsening.firstBody(cell) == coarsening.firstBody(cell + 1)) continue;
              addCell(stiffness, cells.position(cell), projection);
              addToRows(projection.finish(), rowOf);
              projection.clear();
            }
          }};
}

}  // namespace fissura
