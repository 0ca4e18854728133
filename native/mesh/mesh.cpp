#include "mesh/mesh.hpp"

namespace fissura {

std::vector<WeightedNode> Mesh::sharesOfPhase(int label) const {
  std::vector<double> volumes(nodeCount());
  for (Node element = 0; element < slotCount(); ++element) {
    if (phase(element) != label) continue;
    Corners corners = cornersOf(element);
    const std::span nodes(corners.begin(), std::unique(corners.begin(), corners.end()));
    for (const Node node : nodes) volumes[node] += volume(element) / static_cast<double>(nodes.size());
  }
  const double total = std::accumulate(volumes.begin(), volumes.end(), 0.0);
  std::vector<WeightedNode> shares;
  for (Node node = 0; node < nodeCount(); ++node) {
    if (volumes[node] > 0) shares.push_back({node, volumes[node] / total});
  }
  return shares;
}

}  // namespace fissura
