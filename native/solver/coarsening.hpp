#pragma once

#include <functional>
#include <vector>

#include "mesh/voxel_mesh.hpp"
#include "solver/clusters.hpp"

namespace fissura {

/// The nodes of a coarse level. Several may share a grid point, one for each body that passes near it.
/// The planes take colours in turn, and are numbered colour by colour. No two of one colour are coupled,
/// which lets Gauss-Seidel take them in parallel.
struct CoarseNodes {
  struct Range {
    Node begin, end;
  };
  Dims points;
  std::vector<Int3> positions;
  std::vector<Range> planes;
  int colours = 2;
  /// Whether the first plane is coupled to the last ones. It then has a further colour to itself.
  bool wraps = false;

  [[nodiscard]] int colourCount() const { return wraps ? colours + 1 : colours; }
  [[nodiscard]] int colourOf(int plane) const { return wraps && plane == 0 ? colours : plane % colours; }
  [[nodiscard]] Node count() const { return static_cast<Node>(positions.size()); }
};

/// The nodes of the finer level whose positions round down to one coarse grid point, and their ties.
struct CellGraph {
  struct Vertex {
    Node node;
    Int3 offset;
    float peak;
  };
  std::vector<Vertex> vertices;
  std::vector<Link> inner;  ///< Between vertices.
  std::vector<Link> outer;  ///< From a vertex to a node of another cell; one of the two cells is enough.
};

/// Trilinear interpolation from a grid that is `factor` times as coarse. A coarse node whose support holds
/// separate bodies, such as two struts or the two faces of a crack, is split into one for each, so that they
/// can move apart on the coarse level too. Each body can still make any linear motion.
class Coarsening {
 public:
  /// Fills an emptied graph. It is called from several threads.
  using GraphOfCell = std::function<void(const Int3& cell, CellGraph& graph)>;

  Coarsening(Dims finePoints, Node fineNodes, int factor, float weakShare, const GraphOfCell& graphOf,
             int colours, bool wraps);

  /// The nodes of one cell that move as one body. Its parents are by corner, kNoNode where they have no
  /// weight.
  struct Body {
    Int3 cell;
    Corners parents;
  };

  [[nodiscard]] int factor() const { return factor_; }
  [[nodiscard]] const Dims& cells() const { return cells_; }
  [[nodiscard]] const CoarseNodes& coarse() const { return coarse_; }
  [[nodiscard]] const std::vector<Body>& bodies() const { return bodies_; }
  [[nodiscard]] int bodyOf(Node fine) const { return bodyOf_[fine]; }
  /// A cell's bodies run from its first to the next cell's first.
  [[nodiscard]] int firstBody(Index cell) const { return firstBody_[cell]; }

  /// Calls `visit(parent, weight)` for the coarse nodes that a fine one follows.
  template <class Visit>
  void forEachParent(Node fine, const Int3& position, const Visit& visit) const {
    const Body& body = bodies_[bodyOf_[fine]];
    std::array<std::array<double, 2>, 3> shapes{};
    for (int i = 0; i < 3; ++i) {
      const double t = static_cast<double>(position[i] - factor_ * body.cell[i]) / factor_;
      shapes[i] = {1 - t, t};
    }
    for (int c = 0; c < 8; ++c) {
      const double weight = shapes[0][c & 1] * shapes[1][(c >> 1) & 1] * shapes[2][c >> 2];
      if (weight > 0) visit(body.parents[c], weight);
    }
  }

  /// Frees what `bodyOf` and `forEachParent` need.
  void forgetFineNodes() { bodyOf_ = std::vector<int>(); }

 private:
  struct BodyGraph;
  BodyGraph findBodies(float weakShare, const GraphOfCell& graphOf);
  void findParents(float weakShare, const BodyGraph& graph);

  int factor_;
  Dims cells_;
  std::vector<int> bodyOf_;
  std::vector<Body> bodies_;
  std::vector<int> firstBody_;
  CoarseNodes coarse_;
};

}  // namespace fissura
