#include "hybrid/hybrid_stiffness.hpp"

#include <Eigen/LU>

#include "fem/tensor.hpp"

namespace fissura {
namespace {

/// Forces are summed in this many parts whatever the number of threads, so that their rounding is the same.
constexpr int kForceParts = 4;

/// How corners 1 to 3 of a tetrahedron move against corner 0, as columns.
Eigen::Matrix3d relativeMoves(const Node* nodes, const double* u) {
  Eigen::Matrix3d moves;
  for (int i = 0; i < 3; ++i)
    moves.col(i) = Point::Map(u + 3 * Index{nodes[i + 1]}) - Point::Map(u + 3 * Index{nodes[0]});
  return moves;
}

}  // namespace

Tetrahedron::Tetrahedron(const HybridMesh& mesh, Node element) {
  const Eigen::Matrix3d edges = relativeMoves(mesh.nodesOf(element).data(), mesh.at(0).data());
  gradients.rightCols<3>() = edges.inverse().transpose();
  gradients.col(0) = -gradients.rightCols<3>().rowwise().sum();
  volume = edges.determinant() / 6;
}

Block Tetrahedron::block(const Lame& lame, int a, int b) const {
  const Block outer = (volume * gradients.col(a)) * gradients.col(b).transpose();
  Block block = lame.lambda * outer + lame.mu * outer.transpose();
  block.diagonal().array() += lame.mu * outer.trace();
  return block;
}

HybridStiffness::HybridStiffness(const HybridMesh& mesh, std::span<const Elastic> phases,
                                 std::span<const float> moduli)
    : Elements(mesh, phases, moduli),
      mesh_(mesh),
      gradients_(mesh.counts().tetrahedra + 1, kernels::Gradients::Zero()) {
  // Their corners lie on the lattice of half cells.
  std::map<std::array<int, 24>, std::uint16_t> known;
  for (Node element = 0; element < mesh.slotCount() && !mesh.isTetrahedron(element); ++element) {
    const Corners corners = mesh.cornersOf(element);
    Hexahedron::Points points;
    for (int c = 0; c < 8; ++c) points.col(c) = mesh.at(corners[c]) - mesh.at(corners[0]);
    std::array<int, 24> key{};
    for (int i = 0; i < 24; ++i)
      key[i] = static_cast<int>(std::lround(2 * points(i % 3, i / 3) / mesh.cell()[i % 3]));
    const auto [entry, isNew] = known.try_emplace(key, shapes_.size());
    if (isNew) shapes_.emplace_back(points);
    shapeOf_.push_back(entry->second);
  }
  parallelRange(static_cast<int>(mesh.counts().tetrahedra), [&](int i) {
    gradients_[i] =
        Tetrahedron(mesh, static_cast<Node>(i + shapeOf_.size())).gradients.rightCols<3>().cast<float>();
  });
}

void HybridStiffness::strains(const Layer& layer, const double* u, double weight,
                              PlaneView<float> out) const {
  const auto firstTetrahedron = static_cast<Node>(shapeOf_.size());
  for (const auto& [rows, length] : layer.strips) {
    const Node end = rows[0] + length;
    Node element = rows[0];
    for (; element < std::min(end, firstTetrahedron); ++element) {
      const Corners corners = mesh_.cornersOf(element);
      ElementVector moves;
      for (Index c = 0; c < 8; ++c) moves.segment<3>(3 * c) = Point::Map(u + mesh_.dof(corners[c], 0));
      const Voigt strain = weight * shapeOf(element).centreStrain(moves);
      for (int c = 0; c < 6; ++c) *out.at(c, element) = static_cast<float>(strain[c]);
    }
    if (element == end) continue;
    kernels::tetrahedronStrains(std::span(gradients_).subspan(element - firstTetrahedron, end - element),
                                mesh_.nodesOf(element).data(), u, weight, element, out);
  }
}

Voigt HybridStiffness::centreStrain(Node element, const ElementVector& displacements) const {
  if (!mesh_.isTetrahedron(element)) return shapeOf(element).centreStrain(displacements);
  const auto moves = Eigen::Matrix<double, 3, 4>::Map(displacements.data());
  return strainOf(moves.lazyProduct(Tetrahedron(mesh_, element).gradients.transpose()));
}

ElementMatrix HybridStiffness::matrix(Node element, const Elasticity& elasticity) const {
  if (!mesh_.isTetrahedron(element)) return shapeOf(element).stiffness(elasticity);
  const Tetrahedron shape(mesh_, element);
  Hexahedron::Points gradients = Hexahedron::Points::Zero();
  gradients.leftCols<4>() = shape.gradients;
  const StrainMatrix strain = strainMatrix(gradients);
  const StrainMatrix stress = shape.volume * elasticity.lazyProduct(strain);
  return strain.transpose().lazyProduct(stress);
}

ElementMatrix HybridStiffness::matrix(Node element, const Material& material) const {
  if (material.law >= 0)
    return matrix(element, Elasticity(material.modulus * laws()[material.law].elasticity));
  ElementMatrix matrix = material.general ? *material.general : ElementMatrix::Zero();
  if (!mesh_.isTetrahedron(element)) return matrix + shapeOf(element).stiffness(material.lame);
  const Tetrahedron shape(mesh_, element);
  for (int a = 0; a < 4; ++a) {
    for (int b = 0; b < 4; ++b)
      matrix.block<3, 3>(3 * Index{a}, 3 * Index{b}) += shape.block(material.lame, a, b);
  }
  return matrix;
}

void HybridStiffness::addToRow(Node element, Node node, BlockRow& row) const {
  const Lame own = lame(element);
  if (mesh_.isTetrahedron(element) && own.mu > 0) {
    const std::span<const Node> nodes = mesh_.nodesOf(element);
    const auto a = static_cast<int>(std::ranges::find(nodes, node) - nodes.begin());
    const Tetrahedron shape(mesh_, element);
    for (int b = 0; b < 4; ++b) row[nodes[b]] += shape.block(own, a, b);
    return;
  }
  const Corners corners = mesh_.cornersOf(element);
  const auto addBlocks = [&](const auto& blockAt) {
    for (Index a = 0; a < 8; ++a) {
      for (Index b = 0; b < 8 && corners[a] == node; ++b) row[corners[b]] += blockAt(a, b);
    }
  };
  if (own.mu > 0) {
    addBlocks([&](Index a, Index b) { return shapeOf(element).block(own, a, b); });
  } else {
    const ElementMatrix whole = matrix(element, material(element));
    addBlocks([&](Index a, Index b) { return whole.block<3, 3>(3 * a, 3 * b); });
  }
}

void HybridStiffness::addForces(Node element, const CoarseVector& u, CoarseVector& forces) const {
  if (mesh_.isTetrahedron(element)) {
    const std::span<const Node> nodes = mesh_.nodesOf(element);
    const Tetrahedron shape(mesh_, element);
    const Voigt strain = strainOf(
        relativeMoves(nodes.data(), u.data()).lazyProduct(shape.gradients.rightCols<3>().transpose()));
    const Eigen::Matrix3d tensor = shape.volume * stressTensor(stress(element, strain));
    for (int c = 0; c < 4; ++c) forces.row(nodes[c]) += (tensor * shape.gradients.col(c)).transpose();
    return;
  }
  const Corners corners = mesh_.cornersOf(element);
  const ElementVector own = matrix(element, material(element)).lazyProduct(gather(corners, u.data()));
  for (Index c = 0; c < 8; ++c) forces.row(corners[c]) += own.segment<3>(3 * c).transpose();
}

CoarseVector HybridStiffness::forces(const CoarseVector& u) const {
  std::array<CoarseVector, kForceParts> parts;
  parallelFor(kForceParts, true, [&](int part) {
    parts[part].setZero(u.rows(), 3);
    for (int z = part; z < mesh_.layers().items(); z += kForceParts) {
      for (Node element = mesh_.layerStart(z); element < mesh_.layerStart(z + 1); ++element)
        addForces(element, u, parts[part]);
    }
  });
  for (int part = 1; part < kForceParts; ++part) parts[0] += parts[part];
  return std::move(parts[0]);
}

}  // namespace fissura
