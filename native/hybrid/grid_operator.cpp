#include "hybrid/grid_operator.hpp"

#include "hybrid/hybrid_kernels.hpp"

namespace fissura {
namespace {

/// Jacobi's method is stable with springs of half the matrix; the rest is a margin for the estimate.
constexpr double kSpringShare = 0.55;

/// Equal springs on the eight corners that bound an element's matrix, by the power method.
Point springsFor(const ElementMatrix& matrix) {
  const Point diagonal =
      Eigen::Matrix<double, 3, 8>::Map(ElementVector(matrix.diagonal()).data()).rowwise().mean();
  const ElementVector weights = diagonal.cwiseInverse().replicate<8, 1>();
  ElementVector mode = ElementVector::LinSpaced(1, 24).array().square().sin();
  for (int i = 0; i < 40; ++i) mode = weights.cwiseProduct(matrix.lazyProduct(mode.normalized())).eval();
  return kSpringShare * mode.norm() * diagonal;
}

}  // namespace

GridOperator::GridOperator(const HybridStiffness& stiffness, const HeldAxes& held)
    : stiffness_(stiffness),
      held_(held),
      cells_(stiffness.mesh().counts().hexahedra),
      forces_(8 * cells_.size(), 3) {
  const HybridMesh& mesh = stiffness.mesh();
  shared_ = Hexahedron(Vec3{mesh.cell().x(), mesh.cell().y(), mesh.cell().z()})
                .stiffnessByLaw(stiffness.phases()[mesh.phase(0) - 1].unitLaw());
  sharedSprings_ = springsFor(shared_);
  for (Node element = 0; mesh.isHexahedron(element); ++element) update(element);

  for (Node node = 0; node < mesh.nodeCount(); ++node) {
    for (const Node element : mesh.elementsAt(node)) {
      if (!mesh.isHexahedron(element)) break;
      const Corners& corners = cells_[element].corners;
      rows_.push_back(static_cast<int>(std::ranges::find(corners, node) - corners.begin()) + 8 * element);
    }
    if (std::ssize(rows_) == firstRow_.back()) continue;
    nodes_.push_back(node);
    firstRow_.push_back(static_cast<int>(rows_.size()));
  }
}

void GridOperator::update(Node element) {
  const HybridMesh& mesh = stiffness_.mesh();
  const Corners corners = mesh.cornersOf(element);
  if (const Elements::Anisotropic* general = stiffness_.anisotropic(element)) {
    cells_[element] = {corners, general->matrix.get(), 1, springsFor(*general->matrix)};
    return;
  }
  const double side = (mesh.at(corners[1]) - mesh.at(corners[0])).x() / mesh.cell().x();
  const double scale = side * stiffness_.modulus(element);
  cells_[element] = {corners, &shared_, scale, scale * sharedSprings_};
}

void GridOperator::addSprings(Node element, Block& diagonal) const {
  diagonal.diagonal() += cells_[element].springs;
}

void GridOperator::addExcess(double sign, const CoarseVector& x, CoarseVector& y) {
  parallelRange(static_cast<int>(cells_.size()), [&](Index element) {
    const auto& [corners, matrix, scale, springs] = cells_[element];
    kernels::elementForces(matrix->data(), scale, corners, x.data(), &forces_(8 * element, 0));
    for (int c = 0; c < 8; ++c)
      forces_.row(8 * element + c) -= springs.transpose().cwiseProduct(x.row(corners[c]));
  });
  parallelRange(static_cast<int>(nodes_.size()), [&](int i) {
    for (int k = firstRow_[i]; k < firstRow_[i + 1]; ++k) y.row(nodes_[i]) += sign * forces_.row(rows_[k]);
  });
  held_.clear(y);
}

}  // namespace fissura
