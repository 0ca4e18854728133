#include "solver/jacobi.hpp"

#include "solver/vector_kernels.hpp"

namespace fissura {
namespace {

/// The largest eigenvalue of a lone element's matrix over its weighted diagonal, or of a boundless solid's.
double largestInSolid(const ElementMatrix& matrix) {
  double largest = largestEigenvalue(matrix, blockRowSums(matrix), 300);
  // In a solid the stiffest modes are planes of nodes that move towards each other in pairs.
  for (int axis = 0; axis < 3; ++axis) {
    ElementVector mode = ElementVector::Zero();
    for (int c = 0; c < 8; ++c) mode[3 * c + axis] = 2 * cornerOffset(c)[axis] - 1;
    largest = std::max(largest, mode.dot(matrix * mode) / (8 * matrix(axis, axis)));
  }
  return largest;
}

}  // namespace

Jacobi::Jacobi(const Stiffness& stiffness, std::span<const Index> held)
    : stiffness_(stiffness),
      heldAxes_(stiffness.mesh().nodeCount()),
      weights_(stiffness.mesh().vectorSize()) {
  const VoxelMesh& mesh = stiffness.mesh();
  for (const Index dof : held) heldAxes_[dof % mesh.stride()] |= 1 << (dof / mesh.stride());

  const Hexahedron& hexahedron = stiffness.hexahedron();
  for (Index c = 0; c < 8; ++c) {
    byLambda_[c] = hexahedron.stiffness(Lame{1, 0}).block<3, 3>(3 * c, 3 * c).cast<float>();
    byMu_[c] = hexahedron.stiffness(Lame{0, 1}).block<3, 3>(3 * c, 3 * c).cast<float>();
  }
  largestEigenvalue_.push_back(0);
  for (const Elastic& phase : stiffness.phases()) {
    const double eigenvalue = largestInSolid(hexahedron.stiffness(Lame::of(1, phase.poisson)));
    largestEigenvalue_.push_back(static_cast<float>(eigenvalue));
  }
  for (int law = 0; law < std::ssize(stiffness.laws()); ++law) {
    const ElementMatrix& matrix = stiffness.matrixOfLaw(law);
    springsOfLaw_.emplace_back((largestInSolid(matrix) * blockRowSums(matrix)).cast<float>());
  }
  updateAll();
}

void Jacobi::updateAll() {
  const VoxelMesh& mesh = stiffness_.mesh();
  mesh.planes().forEach([&](int z) {
    // For each node of the plane, the elements that have it as their corner c.
    const Node first = mesh.planeStart(z);
    Corners none;
    none.fill(kNoNode);
    std::vector<Corners> around(mesh.planeSize(z), none);
    for (int upper = 0; upper <= std::min(z, 1); ++upper) {
      mesh.forEachElement(z - upper, [&](const Corners& corners) {
        for (int c = 4 * upper; c < 4 * upper + 4; ++c) around[corners[c] - first][c] = corners[0];
      });
    }
    for (int i = 0; i < mesh.planeSize(z); ++i) weighNode(first + i, around[i]);
  });
}

void Jacobi::weighNode(Node node, const Corners& around) {
  const VoxelMesh& mesh = stiffness_.mesh();
  Eigen::Matrix3f block = Eigen::Matrix3f::Zero();
  Eigen::Vector3f rowSums = Eigen::Vector3f::Zero();
  for (Index c = 0; c < 8; ++c) {
    const Node element = around[c];
    if (element == kNoNode) continue;
    const Lame lame = stiffness_.lame(element);
    if (lame.mu > 0) {
      const double eigenvalue = largestEigenvalue_[mesh.phase(element)];
      block += static_cast<float>(eigenvalue * lame.lambda) * byLambda_[c] +
               static_cast<float>(eigenvalue * lame.mu) * byMu_[c];
    } else if (const Composite* composite = stiffness_.composites().of(element)) {
      rowSums += composite->springs.segment<3>(3 * c);
    } else if (const int law = stiffness_.lawOf(element); law >= 0) {
      rowSums += stiffness_.laws()[law].moduli[element] * springsOfLaw_[law].segment<3>(3 * c);
    } else {
      // Gershgorin's bound holds for any material.
      rowSums += stiffness_.anisotropic(element)
                     ->matrix->middleCols<3>(3 * c)
                     .cwiseAbs()
                     .colwise()
                     .sum()
                     .cast<float>();
    }
  }
  rowSums += block.cwiseAbs().rowwise().sum();
  for (int axis = 0; axis < 3; ++axis) {
    weights_[mesh.dof(node, axis)] = ((heldAxes_[node] >> axis) & 1) != 0 ? 0 : 1 / rowSums[axis];
  }
}

void Jacobi::apply(const float* r, float* z) {
  forEachPiece(stiffness_.mesh(), [&](Index i, int n) { kernels::weigh(n, 1, weights() + i, r + i, z + i); });
}

void Jacobi::update(std::span<const ElementStiffness> changes) {
  const VoxelMesh& mesh = stiffness_.mesh();
  for (const ElementStiffness& change : changes) {
    for (int corner = 0; corner < 8; ++corner) {
      const Int3 point = change.voxel + cornerOffset(corner);
      Corners around;
      for (int c = 0; c < 8; ++c) around[c] = mesh.elementAt(point - cornerOffset(c));
      weighNode(mesh.nodeAt(point), around);
    }
  }
}

}  // namespace fissura
