#include "solver/coarsening.hpp"

#include "support/parallel.hpp"

namespace fissura {
namespace {

constexpr Node kNodesWorthThreads = 1000;
/// Marks a corner that needs a parent, until it has one.
constexpr Node kWanted = 0;

/// The bodies of one layer of cells, numbered within it.
struct BodyLayer {
  std::vector<Coarsening::Body> bodies;
  std::vector<float> peaks;
  std::vector<Node> nodes;
  std::vector<Link> outer;  ///< From a body to a node.
};

void wantParents(Coarsening::Body& body, const Int3& offset) {
  const int weighted = (offset[0] > 0 ? 1 : 0) | (offset[1] > 0 ? 2 : 0) | (offset[2] > 0 ? 4 : 0);
  if (body.parents[weighted] == kWanted) return;
  for (int c = 0; c <= weighted; ++c) {
    if ((c & ~weighted) == 0) body.parents[c] = kWanted;
  }
}

}  // namespace

struct Coarsening::BodyGraph {
  std::vector<float> peaks;
  std::vector<std::vector<Link>> links;  ///< By body.
};

Coarsening::Coarsening(Dims finePoints, Node fineNodes, int factor, float weakShare,
                       const GraphOfCell& graphOf, int colours, bool wraps)
    : factor_(factor),
      cells_{(finePoints.x - 1) / factor + 1, (finePoints.y - 1) / factor + 1,
             (finePoints.z - 1) / factor + 1},
      bodyOf_(fineNodes),
      firstBody_(cells_.count() + 1) {
  coarse_.colours = colours;
  coarse_.wraps = wraps;
  findParents(weakShare, findBodies(weakShare, graphOf));
}

Coarsening::BodyGraph Coarsening::findBodies(float weakShare, const GraphOfCell& graphOf) {
  const bool threaded = bodyOf_.size() >= kNodesWorthThreads;
  const Index cellsInLayer = Index{cells_.x} * cells_.y;
  std::vector<BodyLayer> layers(cells_.z);
  parallelFor(cells_.z, threaded, [&](int z) {
    BodyLayer& layer = layers[z];
    CellGraph graph;
    Clusters clusters(weakShare);
    for (Index cell = z * cellsInLayer; cell < (z + 1) * cellsInLayer; ++cell) {
      graph.vertices.clear();
      graph.inner.clear();
      graph.outer.clear();
      const Int3 at = cells_.position(cell);
      graphOf(at, graph);
      if (graph.vertices.empty()) continue;

      clusters.peaks.clear();
      for (const auto& vertex : graph.vertices) clusters.peaks.push_back(vertex.peak);
      std::swap(clusters.links, graph.inner);
      const int count = firstBody_[cell + 1] = clusters.find();

      const auto first = static_cast<int>(layer.bodies.size());
      Body orphan{at, {}};
      orphan.parents.fill(kNoNode);
      layer.bodies.resize(first + count, orphan);
      layer.peaks.resize(first + count);
      for (std::size_t i = 0; i < graph.vertices.size(); ++i) {
        const auto& [node, offset, peak] = graph.vertices[i];
        const int body = bodyOf_[node] = first + clusters.labels[i];
        layer.nodes.push_back(node);
        layer.peaks[body] = std::max(layer.peaks[body], peak);
        wantParents(layer.bodies[body], offset);
      }
      for (const Link& link : graph.outer) {
        layer.outer.push_back({first + clusters.labels[link.from], link.to, link.strength});
      }
    }
  });

  std::partial_sum(firstBody_.begin(), firstBody_.end(), firstBody_.begin());
  BodyGraph graph{{}, std::vector<std::vector<Link>>(firstBody_.back())};
  bodies_.reserve(firstBody_.back());
  for (const BodyLayer& layer : layers) {
    bodies_.insert(bodies_.end(), layer.bodies.begin(), layer.bodies.end());
    graph.peaks.insert(graph.peaks.end(), layer.peaks.begin(), layer.peaks.end());
  }
  parallelFor(cells_.z, threaded, [&](int z) {
    for (const Node node : layers[z].nodes) bodyOf_[node] += firstBody_[z * cellsInLayer];
  });
  parallelFor(cells_.z, threaded, [&](int z) {
    for (const Link& outer : layers[z].outer) {
      const Link link{firstBody_[z * cellsInLayer] + outer.from, bodyOf_[outer.to], outer.strength};
      auto& links = graph.links[link.from];
      const auto known = std::ranges::find(links, link.to, &Link::to);
      if (known == links.end()) {
        links.push_back(link);
      } else {
        known->strength = std::max(known->strength, link.strength);
      }
    }
  });
  return graph;
}

void Coarsening::findParents(float weakShare, const BodyGraph& graph) {
  coarse_.points = {cells_.x + 1, cells_.y + 1, cells_.z + 1};
  std::vector<std::vector<Int3>> positions(coarse_.points.z);
  parallelFor(coarse_.points.z, bodyOf_.size() >= kNodesWorthThreads, [&](int z) {
    Clusters clusters(weakShare);
    std::vector<int> members;
    std::vector<Node*> parents;
    for (int y = 0; y < coarse_.points.y; ++y) {
      for (int x = 0; x < coarse_.points.x; ++x) {
        members.clear();
        parents.clear();
        for (int c = 0; c < 8; ++c) {
          const auto [i, j, k] = Int3{x, y, z} - cornerOffset(c);
          if (!cells_.contains(i, j, k)) continue;
          const Index cell = cells_.index(i, j, k);
          for (int body = firstBody_[cell]; body < firstBody_[cell + 1]; ++body) {
            if (bodies_[body].parents[c] == kNoNode) continue;
            members.push_back(body);
            parents.push_back(&bodies_[body].parents[c]);
          }
        }
        if (members.empty()) continue;

        clusters.peaks.clear();
        clusters.links.clear();
        for (int i = 0; i < std::ssize(members); ++i) {
          clusters.peaks.push_back(graph.peaks[members[i]]);
          for (const Link& link : graph.links[members[i]]) {
            const auto other = static_cast<int>(std::ranges::find(members, link.to) - members.begin());
            if (other < std::ssize(members)) clusters.links.push_back({i, other, link.strength});
          }
        }
        const auto first = static_cast<Node>(positions[z].size());
        positions[z].resize(first + clusters.find(), Int3{x, y, z});
        for (std::size_t i = 0; i < members.size(); ++i) *parents[i] = first + clusters.labels[i];
      }
    }
  });

  coarse_.planes.resize(coarse_.points.z);
  for (int colour = 0; colour < coarse_.colourCount(); ++colour) {
    for (int z = 0; z < coarse_.points.z; ++z) {
      if (coarse_.colourOf(z) != colour) continue;
      coarse_.planes[z].begin = coarse_.count();
      coarse_.positions.insert(coarse_.positions.end(), positions[z].begin(), positions[z].end());
      coarse_.planes[z].end = coarse_.count();
    }
  }
  for (Body& body : bodies_) {
    for (int c = 0; c < 8; ++c) {
      if (body.parents[c] != kNoNode) body.parents[c] += coarse_.planes[body.cell[2] + c / 4].begin;
    }
  }
}

}  // namespace fissura
