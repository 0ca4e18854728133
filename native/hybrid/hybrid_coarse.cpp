#include "hybrid/hybrid_coarse.hpp"

#include <utility>

namespace fissura {
namespace {

/// A layer this much softer than both its sides parts them.
constexpr float kPartingShare = 0.1F;
/// A rebuild costs about fifty cycles.
constexpr int kCyclesPerSplitting = 400;
/// The multiplications of a coarsest factorisation that may be spent for each node and cycle.
constexpr double kBottomBudget = 10;
/// Following one change on the coarse levels costs as much as building them for this many elements.
constexpr Index kElementsPerChange = 30;

Int3 operator/(const Int3& a, int divisor) { return {a[0] / divisor, a[1] / divisor, a[2] / divisor}; }

/// The first coarse grid's cells, in the mesh's finest. The struts of a porous solid bend within smaller
/// ones.
double coarseCellOf(const HybridMesh& mesh) {
  double volume = 0;
  for (Node element = 0; element < mesh.slotCount(); ++element) volume += mesh.volume(element);
  return volume > 0.6 * pointOf(mesh.size()).prod() ? 4 : 3;
}

/// The blocks between a body's eight parents and the parents of the bodies around it, while they are summed.
class BodyRows {
 public:
  explicit BodyRows(const Coarsening& coarsening) : coarsening_(coarsening) {}

  /// Adds a block of the present fine row, whose column has these weights in this body.
  void add(const Block& block, int body, const std::array<double, 8>& weights) {
    const std::array<int, 8>& slots = slotsOf(body);
    for (int c = 0; c < 8; ++c) {
      if (weights[c] == 0) continue;
      Slot& slot = slots_[slots[c]];
      if (!std::exchange(slot.isTouched, true)) touched_.push_back(slots[c]);
      slot.ofRow += weights[c] * block;
    }
  }

  void endRow(const std::array<double, 8>& weights) {
    for (const int index : touched_) {
      Slot& slot = slots_[index];
      for (int c = 0; c < 8; ++c) {
        if (weights[c] == 0) continue;
        slot.sums[c] += weights[c] * slot.ofRow;
        slot.corners |= 1U << c;
      }
      slot.ofRow.setZero();
      slot.isTouched = false;
    }
    touched_.clear();
  }

  void moveInto(const Corners& parents, const BlockMatrix::RowOf& rowOf) const {
    for (int c = 0; c < 8; ++c) {
      BlockRow* row = parents[c] == kNoNode ? nullptr : rowOf(parents[c]);
      for (std::size_t i = 0; row != nullptr && i < slots_.size(); ++i) {
        if (((slots_[i].corners >> c) & 1) != 0) (*row)[columns_[i]] += slots_[i].sums[c];
      }
    }
  }

 private:
  struct Slot {
    Slot() { sums.fill(Block::Zero()); }
    Block ofRow = Block::Zero();
    std::array<Block, 8> sums;
    unsigned corners = 0;
    bool isTouched = false;
  };

  const std::array<int, 8>& slotsOf(int body) {
    const auto known = std::ranges::find(bodies_, body, [](const auto& entry) { return entry.first; });
    if (known != bodies_.end()) return known->second;
    std::array<int, 8> slots{};
    for (int c = 0; c < 8; ++c) {
      const Node parent = coarsening_.bodies()[body].parents[c];
      slots[c] = static_cast<int>(std::ranges::find(columns_, parent) - columns_.begin());
      if (slots[c] == std::ssize(columns_)) columns_.push_back(parent);
    }
    slots_.resize(columns_.size());
    return bodies_.emplace_back(body, slots).second;
  }

  const Coarsening& coarsening_;
  std::vector<std::pair<int, std::array<int, 8>>> bodies_;
  std::vector<Node> columns_;
  std::vector<Slot> slots_;
  std::vector<int> touched_;
};

}  // namespace

HybridCoarse::HybridCoarse(const HybridStiffness& stiffness, const HeldAxes& held, Node directNodes)
    : Hierarchy(kCyclesPerSplitting, kBottomBudget * stiffness.mesh().nodeCount()),
      stiffness_(stiffness),
      held_(held),
      places_(findPlaces()),
      coarsening_(coarsen()),
      projection_(coarsening_),
      level_(project(), directNodes) {}

std::vector<Int3> HybridCoarse::findPlaces() const {
  const HybridMesh& mesh = stiffness_.mesh();
  const Point size = pointOf(mesh.size());
  const Point cells =
      (size.cwiseQuotient(mesh.cell()) / coarseCellOf(mesh)).array().round().max(1).min(kPlaces / 4.0);
  std::vector<Int3> places(mesh.nodeCount());
  for (Node node = 0; node < mesh.nodeCount(); ++node) {
    for (int i = 0; i < 3; ++i)
      places[node][i] = static_cast<int>(
          std::lround(std::clamp(mesh.at(node)[i] / size[i], 0.0, 1.0) * cells[i] * kPlaces));
  }
  return places;
}

Coarsening HybridCoarse::coarsen() const {
  const HybridMesh& mesh = stiffness_.mesh();
  Int3 last{};
  std::map<Int3, std::vector<Node>> byCell;
  for (Node node = 0; node < mesh.nodeCount(); ++node) {
    for (int i = 0; i < 3; ++i) last[i] = std::max(last[i], places_[node][i]);
    byCell[places_[node] / kPlaces].push_back(node);
  }
  // How many planes of the coarse grid one element ties together.
  int colours = 2;
  for (Node element = 0; element < mesh.slotCount(); ++element) {
    const auto [low, high] =
        std::ranges::minmax(mesh.nodesOf(element), {}, [&](Node node) { return places_[node][2]; });
    colours = std::max(colours, (places_[high][2] + kPlaces - 1) / kPlaces - places_[low][2] / kPlaces + 1);
  }
  const auto graphOf = [&](const Int3& cell, CellGraph& graph) {
    if (const auto found = byCell.find(cell); found != byCell.end()) describeCell(found->second, cell, graph);
  };
  return {{last[0] + 1, last[1] + 1, last[2] + 1},
          mesh.nodeCount(),
          kPlaces,
          kPartingShare,
          graphOf,
          colours,
          false};
}

/// Two nodes are tied as strongly as the firmest element that has both.
void HybridCoarse::describeCell(std::span<const Node> nodes, const Int3& cell, CellGraph& graph) const {
  const HybridMesh& mesh = stiffness_.mesh();
  std::vector<Link> links;
  for (int vertex = 0; vertex < std::ssize(nodes); ++vertex) {
    const Node node = nodes[vertex];
    float peak = 0;
    links.clear();
    for (const Node element : mesh.elementsAt(node)) {
      const float firmness = stiffness_.firmness(element);
      peak = std::max(peak, firmness);
      for (const Node other : mesh.nodesOf(element)) {
        if (other <= node) continue;
        auto link = std::ranges::find(links, other, &Link::to);
        if (link == links.end()) link = links.insert(link, {vertex, other, 0});
        link->strength = std::max(link->strength, firmness);
      }
    }
    graph.vertices.push_back(
        {node, places_[node] - Int3{cell[0] * kPlaces, cell[1] * kPlaces, cell[2] * kPlaces}, peak});
    for (const Link& link : links) {
      if (places_[link.to] / kPlaces != cell) {
        graph.outer.push_back(link);
      } else {
        graph.inner.push_back({vertex,
                               static_cast<int>(std::ranges::lower_bound(nodes, link.to) - nodes.begin()),
                               link.strength});
      }
    }
  }
}

void HybridCoarse::groupByBody() {
  firstMember_.resize(coarsening_.bodies().size() + 1);
  for (Node node = 0; node < std::ssize(places_); ++node) ++firstMember_[coarsening_.bodyOf(node) + 1];
  std::partial_sum(firstMember_.begin(), firstMember_.end(), firstMember_.begin());
  members_.resize(places_.size() + Member::kAhead);
  std::vector<int> next = firstMember_;
  std::vector<Index> inLayer(coarsening_.cells().z);
  for (Node node = 0; node < std::ssize(places_); ++node) {
    Member& member = members_[memberOf_.emplace_back(next[coarsening_.bodyOf(node)]++)];
    member.node = node;
    for (int i = 0; i < 3; ++i) member.share[i] = static_cast<float>(places_[node][i] % kPlaces) / kPlaces;
    ++inLayer[places_[node][2] / kPlaces];
  }
  cellLayers_ = Partition(inLayer, 2000);
}

BlockMatrix HybridCoarse::project() {
  groupByBody();
  const Dims& cells = coarsening_.cells();
  return {coarsening_.coarse(), [&](int z, const BlockMatrix::RowOf& rowOf) {
            const int end = coarsening_.firstBody(cells.index(0, 0, z + 1));
            for (int body = coarsening_.firstBody(cells.index(0, 0, z)); body < end; ++body)
              projectBody(body, rowOf);
          }};
}

void HybridCoarse::projectBody(int body, const BlockMatrix::RowOf& rowOf) const {
  BodyRows rows(coarsening_);
  BlockRow row;
  for (int i = firstMember_[body]; i < firstMember_[body + 1]; ++i) {
    const Node node = members_[i].node;
    row.clear();
    for (const Node element : stiffness_.mesh().elementsAt(node)) stiffness_.addToRow(element, node, row);
    held_.untie(node, row);
    for (std::size_t k = 0; k < row.columns.size(); ++k)
      rows.add(row.blocks[k], coarsening_.bodyOf(row.columns[k]),
               members_[memberOf_[row.columns[k]]].weights());
    rows.endRow(members_[i].weights());
  }
  rows.moveInto(coarsening_.bodies()[body].parents, rowOf);
}

void HybridCoarse::correct(const CoarseVector& residual, CoarseVector& x) {
  const Dims& cells = coarsening_.cells();
  const auto forEachBody = [&](int z, const auto& visit) {
    const int end = coarsening_.firstBody(cells.index(0, 0, z + 1));
    for (int body = coarsening_.firstBody(cells.index(0, 0, z)); body < end; ++body) {
      visit(coarsening_.bodies()[body].parents,
            std::span(members_).subspan(firstMember_[body], firstMember_[body + 1] - firstMember_[body]));
    }
  };

  CoarseVector& b = level_.b();
  b.setZero();
  // Neighbouring layers share a plane of parents, so they take turns.
  for (const int parity : {0, 1}) {
    cellLayers_.forEach([&](int z) {
      if (z % 2 != parity) return;
      forEachBody(z, [&](const Corners& parents, std::span<const Member> members) {
        const kernels::OnCorners sums = kernels::restrictToCorners(members, residual.data());
        for (int c = 0; c < 8; ++c) {
          if (parents[c] != kNoNode) b.row(parents[c]) += sums.row(c);
        }
      });
    });
  }
  const CoarseVector& coarse = level_.solve();
  cellLayers_.forEach([&](int z) {
    forEachBody(z, [&](const Corners& parents, std::span<const Member> members) {
      kernels::OnCorners values = kernels::OnCorners::Zero();
      for (int c = 0; c < 8; ++c) {
        if (parents[c] != kNoNode) values.row(c) = coarse.row(parents[c]);
      }
      kernels::interpolateCorners(members, values, x.data());
    });
  });
  held_.clear(x);
}

void HybridCoarse::add(std::span<const std::pair<Node, Material>> changes) {
  const HybridMesh& mesh = stiffness_.mesh();
  if (std::ssize(changes) * kElementsPerChange > mesh.elementCount()) {
    giveUp();
    return;
  }
  noteChange();
  std::map<int, std::vector<const std::pair<Node, Material>*>> byBody;
  for (const auto& change : changes)
    byBody[coarsening_.bodyOf(mesh.nodesOf(change.first)[0])].push_back(&change);
  for (const auto& [body, nearby] : byBody) {
    projection_.clear();
    for (const auto* change : nearby) {
      const Corners corners = mesh.cornersOf(change->first);
      const Index count = mesh.isTetrahedron(change->first) ? 4 : 8;
      ElementMatrix matrix = stiffness_.matrix(change->first, change->second);
      std::array<Int3, 8> places{};
      for (Index a = 0; a < count; ++a) {
        places[a] = places_[corners[a]];
        for (Index b = 0; b < count; ++b)
          held_.untie(corners[a], corners[b], matrix.block<3, 3>(3 * a, 3 * b));
      }
      projection_.addFine(std::span(corners).first(count), places,
                          matrix.topLeftCorner(3 * count, 3 * count));
    }
    level_.add(projection_.sum());
  }
}

}  // namespace fissura
