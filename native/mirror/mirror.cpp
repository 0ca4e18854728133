#include "mirror/mirror.hpp"

namespace fissura {
namespace {

/// A GPU applies the coarsest level's inverse as a dense matrix, which must stay small.
constexpr Node kDenseNodes = 120;

template <class Levels, class Change>
Hierarchy& following(const std::unique_ptr<Levels>& levels, std::vector<Change>& changes) {
  if (!levels) throw std::logic_error("The mirror has no coarse levels");
  if (!changes.empty()) levels->add(changes);
  changes.clear();
  return *levels;
}

}  // namespace

VoxelMirror::VoxelMirror(VoxelMesh mesh, std::span<const Elastic> phases, std::span<const float> moduli,
                         std::span<const LoadCase> cases)
    : mesh_(std::move(mesh)),
      stiffness_(mesh_, phases, moduli),
      loading_(mesh_, cases),
      jacobi_(stiffness_, loading_.held()) {}

ElementMatrix VoxelMirror::set(Node element, const std::variant<Lame, Elasticity>& material) {
  const Material change =
      std::visit([&](const auto& given) { return stiffness_.set(element, given); }, material);
  if (hierarchy_) changes_.push_back({change, mesh_.position(element)});
  return stiffness_.matrix(change);
}

void VoxelMirror::setModuli(std::span<const float> moduli, CoarseLevels levels) {
  const auto change = [&] { stiffness_.setModuli(moduli); };
  hierarchy_&& levels == CoarseLevels::kFollow ? hierarchy_->follow(change) : change();
}

void VoxelMirror::coarsen() {
  releaseHierarchy();
  hierarchy_ = std::make_unique<VoxelHierarchy>(stiffness_, jacobi_, kDenseNodes);
}

void VoxelMirror::releaseHierarchy() {
  hierarchy_.reset();
  changes_.clear();
}

Hierarchy& VoxelMirror::hierarchy() { return following(hierarchy_, changes_); }

std::vector<Int3> VoxelMirror::places() const {
  std::vector<Int3> places(mesh_.nodeCount());
  mesh_.planes().forEach(
      [&](int z) { mesh_.forEachNode(z, [&](Node node, const Int3& at) { places[node] = at; }); });
  return places;
}

HybridMirror::HybridMirror(HybridMesh mesh, std::span<const Elastic> phases, std::span<const float> moduli,
                           std::span<const LoadCase> cases)
    : mesh_(std::move(mesh)),
      stiffness_(mesh_, phases, moduli),
      loading_(mesh_, cases),
      held_(mesh_.nodeCount(), loading_.held()) {}

ElementMatrix HybridMirror::set(Node element, const std::variant<Lame, Elasticity>& material) {
  const Material change =
      std::visit([&](const auto& given) { return stiffness_.set(element, given); }, material);
  if (hierarchy_) changes_.emplace_back(element, change);
  return stiffness_.matrix(element, change);
}

void HybridMirror::setModuli(std::span<const float> moduli, CoarseLevels /*levels*/) {
  stiffness_.setModuli(moduli);
}

void HybridMirror::coarsen() {
  releaseHierarchy();
  hierarchy_ = std::make_unique<HybridCoarse>(stiffness_, held_, kDenseNodes);
}

void HybridMirror::releaseHierarchy() {
  hierarchy_.reset();
  changes_.clear();
}

Hierarchy& HybridMirror::hierarchy() { return following(hierarchy_, changes_); }

}  // namespace fissura
