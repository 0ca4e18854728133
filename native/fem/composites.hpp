#pragma once

#include "fem/composite_kernel.hpp"
#include "fem/interior.hpp"
#include "mesh/voxel_mesh.hpp"

namespace fissura {

/// An element with a matrix of its own.
struct Composite {
  Corners corners;
  std::vector<Part> parts;
  /// Springs on its unknowns that are nowhere softer than its matrix.
  Eigen::Matrix<float, 24, 1> springs;
  int layer, rank;
  /// The first of the three unknowns of each corner's kink, if it has kinks.
  std::optional<std::array<Index, 8>> kinks;

  [[nodiscard]] double volume() const {
    return std::accumulate(parts.begin(), parts.end(), 0.0,
                           [](double sum, const Part& part) { return sum + part.volume; });
  }
};

/// The composite elements of a voxel mesh. The unknowns of their kinks follow the mesh's own in a vector.
class Composites {
 public:
  Composites() = default;
  Composites(const VoxelMesh& mesh, const Interior& interior, std::span<const Elastic> phases);

  [[nodiscard]] const Composite* of(Node element) const {
    return bySlot_.empty() ? nullptr : bySlot_[element];
  }
  [[nodiscard]] std::span<const MatrixBatch> batches(int z) const {
    return layers_.empty() ? std::span<const MatrixBatch>() : layers_[z].batches;
  }
  [[nodiscard]] ElementMatrix matrix(const Composite& composite) const;

  /// The nodes that have a kink, in ascending order, which is that of the kinks' unknowns.
  [[nodiscard]] const std::vector<Node>& kinkNodes() const { return kinkNodes_; }
  /// The matrix's diagonal on those unknowns.
  [[nodiscard]] const std::vector<float>& kinkDiagonal() const { return kinkDiagonal_; }
  /// Adds all of K u that involves a kink, and returns u times that.
  template <class T>
  double addKinkForces(const T* u, T* forces) const;

 private:
  struct Kinked {
    int rank;
    Eigen::Matrix<float, 48, 24> columns;
  };
  struct CompositeLayer {
    std::vector<Composite> elements;
    std::vector<MatrixBatch> batches;
    std::vector<Kinked> kinked;
  };
  void add(int z, const Corners& corners, Contents contents);
  void numberKinks();

  Index stride_ = 0;
  std::vector<CompositeLayer> layers_;
  std::vector<const Composite*> bySlot_;
  std::vector<Node> kinkNodes_;
  std::vector<float> kinkDiagonal_;
};

}  // namespace fissura
