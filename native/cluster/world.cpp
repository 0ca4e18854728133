#include "cluster/world.hpp"

#include <metis.h>

#include <chrono>
#include <numeric>
#include <thread>

#include "cluster/petsc.hpp"

namespace fissura::cluster {
namespace {

/// Between two calls of a driver, the wait is far shorter than this.
constexpr std::chrono::milliseconds kLongWait{5};

void waitFor(MPI_Request& request) {
  const auto start = std::chrono::steady_clock::now();
  for (int isDone = 0; MPI_Test(&request, &isDone, MPI_STATUS_IGNORE) == MPI_SUCCESS && isDone == 0;) {
    if (std::chrono::steady_clock::now() - start > kLongWait) std::this_thread::sleep_for(kLongWait / 10);
  }
}

}  // namespace

int ownRank() {
  int rank = 0;
  MPI_Comm_rank(PETSC_COMM_WORLD, &rank);
  return rank;
}

int rankCount() {
  int count = 0;
  MPI_Comm_size(PETSC_COMM_WORLD, &count);
  return count;
}

Bytes broadcast(std::span<const std::uint8_t> message) {
  auto size = static_cast<int>(message.size());
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&size, 1, MPI_INT, 0, PETSC_COMM_WORLD, &request);
  waitFor(request);
  Bytes bytes(message.begin(), message.end());
  bytes.resize(size);
  MPI_Bcast(bytes.data(), size, MPI_BYTE, 0, PETSC_COMM_WORLD);
  return bytes;
}

std::vector<Bytes> gather(std::span<const std::uint8_t> message) {
  const auto size = static_cast<int>(message.size());
  std::vector<int> sizes(ownRank() == 0 ? rankCount() : 0);
  MPI_Gather(&size, 1, MPI_INT, sizes.data(), 1, MPI_INT, 0, PETSC_COMM_WORLD);
  std::vector<int> starts(sizes.size() + 1);
  std::partial_sum(sizes.begin(), sizes.end(), starts.begin() + 1);
  Bytes all(starts.back());
  MPI_Gatherv(message.data(), size, MPI_BYTE, all.data(), sizes.data(), starts.data(), MPI_BYTE, 0,
              PETSC_COMM_WORLD);
  std::vector<Bytes> messages;
  for (std::size_t i = 0; i < sizes.size(); ++i)
    messages.emplace_back(all.begin() + starts[i], all.begin() + starts[i + 1]);
  return messages;
}

std::vector<std::int32_t> partition(const Graph& graph, int parts) {
  auto vertices = static_cast<idx_t>(graph.starts.size() - 1);
  std::vector<idx_t> owners(vertices);
  if (parts == 1) return owners;
  auto weights = static_cast<idx_t>(graph.vertexWeights.size() / vertices);
  idx_t cut = 0;
  // Bisection balances several weights more closely than the k-way method.
  if (METIS_PartGraphRecursive(&vertices, &weights, graph.starts.data(), graph.neighbours.data(),
                               graph.vertexWeights.data(), nullptr, graph.edgeWeights.data(), &parts, nullptr,
                               nullptr, nullptr, &cut, owners.data()) != METIS_OK) {
    throw std::runtime_error("METIS could not partition the model");
  }
  return owners;
}

}  // namespace fissura::cluster
