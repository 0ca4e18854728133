#include "fem/composites.hpp"

namespace fissura {
namespace {

/// A sliver of solid hardly holds its element's far corners. It gets this share of the stiffness that it
/// would have if it were spread over the element, which is still well above single precision's rounding.
constexpr double kSpreadShare = 1e-4;
/// A few steps of the power method fall short of the largest eigenvalue by less than this.
constexpr int kPowerSteps = 20;
constexpr double kPowerMargin = 1.05;

}  // namespace

Composites::Composites(const VoxelMesh& mesh, const Interior& interior, std::span<const Elastic> phases)
    : stride_(mesh.stride()), layers_(mesh.dims().z + 1), bySlot_(mesh.slotCount()) {
  const Hexahedron whole(mesh.spacing());
  std::vector<Law> laws;
  std::vector<ElementMatrix> spread;
  for (const Elastic& phase : phases) {
    laws.push_back(phase.unitLaw());
    spread.emplace_back(kSpreadShare / mesh.volume(0) * whole.stiffnessByLaw(laws.back()));
  }
  parallelFor(mesh.dims().z, true, [&](int z) {
    mesh.forEachNode(z, [&](Node element, const Int3& voxel) {
      if (mesh.phase(element) == 0) return;
      std::optional<Contents> contents = interior.integrate(voxel, phases, laws);
      if (!contents) return;
      double solid = 0;
      for (const Part& part : contents->parts) solid += part.volume;
      const Part& main = contents->parts.front();
      const double emptiness = 1 - solid / mesh.volume(element);
      contents->matrix += emptiness * main.volume * main.modulus * spread[main.label - 1];
      add(z, mesh.corners(voxel), std::move(*contents));
    });
    layers_[z].batches.shrink_to_fit();
    layers_[z].kinked.shrink_to_fit();
    for (const Composite& composite : layers_[z].elements) bySlot_[composite.corners[0]] = &composite;
  });
  numberKinks();
}

void Composites::add(int z, const Corners& corners, Contents contents) {
  CompositeLayer& layer = layers_[z];
  const auto rank = static_cast<int>(layer.elements.size());
  const ElementVector weights = blockRowSums(contents.matrix);
  const double largest = kPowerMargin * largestEigenvalue(contents.matrix, weights, kPowerSteps);
  layer.elements.push_back(
      {corners, std::move(contents.parts), (largest * weights).cast<float>(), z, rank, {}});
  if (contents.kinks) layer.kinked.push_back({rank, contents.kinks->cast<float>()});

  if (rank % MatrixBatch::kLanes == 0) layer.batches.emplace_back();
  MatrixBatch& batch = layer.batches.back();
  const int lane = batch.count++;
  batch.rows[lane] = {corners[0], corners[2], corners[4], corners[6]};
  for (int i = 3, entry = 0; i < 24; ++i) {
    for (int j = 3; j <= i; ++j) batch.entries[entry++][lane] = static_cast<float>(contents.matrix(i, j));
  }
}

ElementMatrix Composites::matrix(const Composite& composite) const {
  const MatrixBatch& batch = layers_[composite.layer].batches[composite.rank / MatrixBatch::kLanes];
  ElementMatrix matrix = ElementMatrix::Zero();
  for (int i = 3, entry = 0; i < 24; ++i) {
    for (int j = 3; j <= i; ++j)
      matrix(i, j) = matrix(j, i) = batch.entries[entry++][composite.rank % MatrixBatch::kLanes];
  }
  for (Index c = 1; c < 8; ++c) matrix.leftCols<3>() -= matrix.middleCols<3>(3 * c);
  for (Index c = 1; c < 8; ++c) matrix.topRows<3>() -= matrix.middleRows<3>(3 * c);
  return matrix;
}

void Composites::numberKinks() {
  for (const CompositeLayer& layer : layers_) {
    for (const Kinked& kinked : layer.kinked) {
      const Corners& corners = layer.elements[kinked.rank].corners;
      kinkNodes_.insert(kinkNodes_.end(), corners.begin(), corners.end());
    }
  }
  std::ranges::sort(kinkNodes_);
  kinkNodes_.erase(std::unique(kinkNodes_.begin(), kinkNodes_.end()), kinkNodes_.end());
  kinkDiagonal_.resize(3 * kinkNodes_.size());
  for (CompositeLayer& layer : layers_) {
    for (const Kinked& kinked : layer.kinked) {
      Composite& composite = layer.elements[kinked.rank];
      std::array<Index, 8>& kinks = composite.kinks.emplace();
      for (int c = 0; c < 8; ++c) {
        const Index first =
            3 * (std::ranges::lower_bound(kinkNodes_, composite.corners[c]) - kinkNodes_.begin());
        kinks[c] = 3 * stride_ + first;
        for (int i = 0; i < 3; ++i) kinkDiagonal_[first + i] += kinked.columns(24 + 3 * c + i, 3 * c + i);
      }
    }
  }
}

template <class T>
double Composites::addKinkForces(const T* u, T* forces) const {
  std::vector<double> energies(layers_.size());
  const auto addLayer = [&](int z) {
    for (const auto& [rank, columns] : layers_[z].kinked) {
      const Composite& composite = layers_[z].elements[rank];
      const auto dofOf = [&](int i) { return i % 3 * stride_ + composite.corners[i / 3]; };
      const auto kinkOf = [&](int i) { return composite.kinks.value()[i / 3] + i % 3; };
      Eigen::Matrix<T, 24, 1> moves;
      for (int i = 0; i < 24; ++i) moves[i] = u[dofOf(i)] - u[dofOf(i % 3)];
      Eigen::Matrix<T, 48, 1> sum = Eigen::Matrix<T, 48, 1>::Zero();
      for (int j = 0; j < 24; ++j) {
        sum += u[kinkOf(j)] * columns.col(j).template cast<T>();
        forces[kinkOf(j)] += moves.dot(columns.col(j).template head<24>().template cast<T>());
      }
      double energy = 2 * moves.dot(sum.template head<24>());
      for (int i = 0; i < 24; ++i) {
        forces[dofOf(i)] += sum[i];
        forces[dofOf(i % 3)] -= sum[i];
        forces[kinkOf(i)] += sum[24 + i];
        energy += u[kinkOf(i)] * sum[24 + i];
      }
      energies[z] += energy;
    }
  };
  // Neighbouring layers share a plane of nodes, so they take turns.
  const auto layers = static_cast<int>(layers_.size());
  for (const int parity : {0, 1})
    parallelFor((layers + 1 - parity) / 2, !kinkNodes_.empty(), [&](int i) { addLayer(2 * i + parity); });
  return std::accumulate(energies.begin(), energies.end(), 0.0);
}

template double Composites::addKinkForces(const float*, float*) const;
template double Composites::addKinkForces(const double*, double*) const;

}  // namespace fissura
