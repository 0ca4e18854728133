// The addon of the ranks, which is built only where PETSc is. main/engine/cluster/addon.ts describes it.
#include <poll.h>
#include <unistd.h>

#include <thread>

#include "binding/solver_values.hpp"
#include "cluster/rank_model.hpp"
#include "cluster/world.hpp"
#include "fem/stiffness.hpp"
#include "hybrid/hybrid_stiffness.hpp"

namespace fissura::binding {
namespace {

template <class ItsMesh, class ItsElements>
void meshPiece(cluster::Piece& piece, ItsMesh made, const Problem& problem) {
  auto mesh = std::make_unique<ItsMesh>(std::move(made));
  piece.elements = std::make_unique<ItsElements>(*mesh, problem.phases, problem.moduli);
  piece.mesh = std::move(mesh);
}

void loadPiece(cluster::Piece& piece, const Napi::Value& loads) {
  const Mesh& mesh = *piece.mesh;
  std::vector<Node> nodes(mesh.nodeCount());
  for (Node node = 0; node < mesh.nodeCount(); ++node) nodes[mesh.rankOf(node)] = node;
  const auto dofOf = [&](double place) {
    const auto whole = static_cast<Index>(place);
    return mesh.dof(nodes.at(whole / 3), static_cast<int>(whole % 3));
  };
  const auto sparseOf = [&](const Napi::Value& value) {
    const auto values = spanOf<double>(member(value, "values"));
    SparseVector vector;
    for (const double place : spanOf<double>(member(value, "dofs")))
      vector.push_back({dofOf(place), values[vector.size()]});
    return vector;
  };
  std::ranges::transform(spanOf<double>(member(loads, "held")), std::back_inserter(piece.held), dofOf);
  piece.cases = listOf(member(loads, "cases"), [&](const Napi::Value& loadCase) {
    return Loading::Case{sparseOf(member(loadCase, "displacements")), sparseOf(member(loadCase, "forces"))};
  });
}

cluster::Piece pieceOf(const Napi::Value& value) {
  const Problem problem(member(value, "problem"));
  cluster::Piece piece;
  problem.isHybrid() ? meshPiece<HybridMesh, HybridStiffness>(piece, hybridMeshOf(problem.grid), problem)
                     : meshPiece<VoxelMesh, Stiffness>(piece, problem.voxelMesh(), problem);
  const Mesh& mesh = *piece.mesh;
  piece.origin = vec3Of(member(problem.grid, "origin"));
  piece.keyCount = intOf(member(value, "keyCount"));
  const auto keys = spanOf<std::int32_t>(member(value, "keys"));
  if (std::ssize(keys) != mesh.nodeCount()) throw std::invalid_argument("Each node needs a key");
  for (Node node = 0; node < mesh.nodeCount(); ++node) piece.keys.push_back(keys[mesh.rankOf(node)]);
  const auto inelastic = spanOf<std::uint8_t>(member(value, "inelastic"));
  for (Node slot = 0, element = 0; slot < mesh.slotCount(); ++slot)
    piece.inelastic.push_back(mesh.phase(slot) != 0 && inelastic[element++] != 0);

  loadPiece(piece, member(value, "loads"));
  for (const LoadCase& loadCase : problem.cases) piece.bodyForces.push_back(loadCase.forces);
  piece.bodyForces.resize(piece.cases.size());
  return piece;
}

/// The other addon's Solver takes the model over.
Napi::Object rankModel(Call call) {
  auto model = std::make_unique<cluster::RankModel>(pieceOf(call[0]), textOf(call[1]));
  auto result = Napi::Object::New(call.Env());
  result.Set("sharedNodes", static_cast<double>(model->numbering().shared().size()));
  result.Set("model", Napi::External<ElasticModel>::New(call.Env(), model.release()));
  return result;
}

Napi::Object join(Call call) {
  cluster::startPetsc();
  // The launcher passes on the closing of its input, however the parent ended. A solve may be under way then.
  if (cluster::ownRank() == 0) {
    std::thread([] {
      pollfd input{STDIN_FILENO, 0, 0};
      while (poll(&input, 1, -1) <= 0) {
      }
      std::_Exit(EXIT_FAILURE);
    }).detach();
  }
  auto result = Napi::Object::New(call.Env());
  result.Set("rank", cluster::ownRank());
  result.Set("ranks", cluster::rankCount());
  return result;
}

Napi::Object traffic(Call call) {
  auto result = Napi::Object::New(call.Env());
  result.Set("sentBytes", petsc_isend_len + petsc_send_len);
  result.Set("messages", petsc_isend_ct + petsc_send_ct);
  result.Set("reductions", petsc_allreduce_ct);
  return result;
}

Napi::Int32Array partition(Call call) {
  const auto part = [&](const char* name) { return spanOf<std::int32_t>(member(call[0], name)); };
  const cluster::Graph graph{part("starts"), part("neighbours"), part("edgeWeights"), part("vertexWeights")};
  return arrayOf(call.Env(), cluster::partition(graph, cluster::rankCount()));
}

Napi::Object init(Napi::Env /*env*/, Napi::Object exports) {
  define(exports, "join", join);
  define(exports, "leave", [](Call /*call*/) { cluster::check(PetscFinalize()); });
  define(exports, "broadcast",
         [](Call call) { return arrayOf(call.Env(), cluster::broadcast(spanOf<std::uint8_t>(call[0]))); });
  define(exports, "gather", [](Call call) {
    return listFrom(call.Env(), cluster::gather(spanOf<std::uint8_t>(call[0])),
                    [&](const cluster::Bytes& bytes) { return arrayOf(call.Env(), bytes); });
  });
  define(exports, "partition", partition);
  define(exports, "rankModel", rankModel);
  define(exports, "traffic", traffic);
  return exports;
}

}  // namespace
}  // namespace fissura::binding

using fissura::binding::init;
NODE_API_MODULE(cluster, init)
