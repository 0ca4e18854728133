#pragma once

#include <cstdint>
#include <span>
#include <vector>

/// The ranks, and the messages by which rank 0 tells them what to do.
namespace fissura::cluster {

using Bytes = std::vector<std::uint8_t>;

int ownRank();
int rankCount();

/// Returns rank 0's message on all ranks. Those that wait long for it leave the processor to others.
Bytes broadcast(std::span<const std::uint8_t> message);
/// Returns all ranks' messages on rank 0, and none on the others.
std::vector<Bytes> gather(std::span<const std::uint8_t> message);

/// A graph in compressed rows, with the same number of weights for each vertex.
struct Graph {
  std::span<std::int32_t> starts, neighbours, edgeWeights, vertexWeights;
};
/// Each vertex's part, by METIS. The parts get equal shares of each weight.
std::vector<std::int32_t> partition(const Graph& graph, int parts);

}  // namespace fissura::cluster
