#include "fem/state.hpp"

#include "fem/tensor.hpp"

namespace fissura {

double State::displacement(Index dof) const {
  double sum = 0;
  for (const auto& [u, weight] : terms_) sum += weight * u[dof];
  return sum;
}

ElementVector State::displacements(const Corners& corners) const {
  ElementVector sum = ElementVector::Zero();
  for (const auto& [u, weight] : terms_) sum += weight * stiffness_.gather(corners, u);
  return sum;
}

Voigt State::strain(const Composite& composite, const Part& part) const {
  Eigen::Matrix<double, 3, 16> values = Eigen::Matrix<double, 3, 16>::Zero();
  values.leftCols<8>() = displacements(composite.corners).reshaped(3, 8);
  // The slopes are rounded, and would give a translation a strain.
  values.leftCols<8>().colwise() -= Point(values.col(0));
  for (int i = 0; composite.kinks && i < 24; ++i)
    values(i % 3, 8 + i / 3) = displacement((*composite.kinks)[i / 3] + i % 3);
  return fissura::strainOf(values.lazyProduct(part.slopes.cast<double>().transpose()));
}

Buffer<float> State::makeScratch(const Mesh& mesh) {
  return Buffer<float>(12 * (mesh.largestLayer() + kPadding));
}

PlaneView<float> State::strains(int z, std::span<const Strip> strips, Buffer<float>& scratch) const {
  const Mesh& mesh = stiffness_.mesh();
  const Index stride = scratch.size() / 12;
  const PlaneView<float> sum{scratch.data(), stride, mesh.layerStart(z)};
  const PlaneView<float> term{scratch.data() + 6 * stride, stride, sum.first};
  Layer layer = stiffness_.layer(z);
  layer.strips = strips;

  stiffness_.strains(layer, terms_.front().displacements, terms_.front().weight, sum);
  for (const auto& [u, weight] : std::span(terms_).subspan(1)) {
    stiffness_.strains(layer, u, weight, term);
    for (int c = 0; c < 6; ++c) {
      for (const auto& [rows, length] : strips) {
        Eigen::ArrayXf::Map(sum.at(c, rows[0]), length) += Eigen::ArrayXf::Map(term.at(c, rows[0]), length);
      }
    }
  }
  return sum;
}

}  // namespace fissura
