#include "damage/search.hpp"

#include <Eigen/Eigenvalues>

namespace fissura {
namespace {

/// The inelastic zone grows by the elements that are this near their strength, so that it need not grow
/// often.
constexpr double kGrowthUtilisation = 0.9;
/// Skipping fewer elements than this saves nothing.
constexpr int kShortestSkip = 16;

}  // namespace

/// The candidates that can still make the final list.
class Search::Shortlist {
 public:
  explicit Shortlist(const Selection& selection) : selection_(selection) {}

  [[nodiscard]] double threshold() const { return threshold_; }

  void offer(Node element, const ByMode<double>& utilisations, std::optional<int> axis) {
    const Mode mode = utilisations[kCompression] > utilisations[kTension] ? kCompression : kTension;
    offer({element, mode, utilisations[mode], axis});
  }

  void offer(const Candidate& candidate) {
    if (candidate.utilisation < threshold_) return;
    candidates_.push_back(candidate);
    threshold_ =
        std::max(threshold_, std::min((1 - selection_.band) * candidate.utilisation, selection_.above));
    if (static_cast<double>(candidates_.size()) > 2 * selection_.most) trim();
  }

  std::vector<Candidate> take() {
    trim();
    return std::move(candidates_);
  }

 private:
  /// Of equals, those offered first stay.
  void trim() {
    std::erase_if(candidates_,
                  [&](const Candidate& candidate) { return candidate.utilisation < threshold_; });
    std::ranges::stable_sort(candidates_, std::greater{}, &Candidate::utilisation);
    if (static_cast<double>(candidates_.size()) <= selection_.most) return;
    candidates_.resize(static_cast<std::size_t>(selection_.most));
    threshold_ = candidates_.back().utilisation;
  }

  Selection selection_;
  double threshold_ = std::numeric_limits<float>::min();
  std::vector<Candidate> candidates_;
};

Search::Search(const Elements& stiffness, const Damage& damage, Criterion criterion,
               std::vector<bool> elastic)
    : stiffness_(stiffness), damage_(damage), criterion_(criterion), elastic_(std::move(elastic)) {
  for (int part = 0; part < stiffness.mesh().layers().parts(); ++part) {
    strains_.push_back(State::makeScratch(stiffness.mesh()));
    bounds_.emplace_back(stiffness.mesh().largestLayer());
  }
}

void Search::findStrips() {
  const Mesh& mesh = stiffness_.mesh();
  const auto [tension, compression] = damage_.inverseStrengths();
  for (auto& zone : strips_) zone.resize(mesh.layers().items());
  for (int z = 0; z < mesh.layers().items(); ++z) {
    for (const auto& [rows, length] : mesh.strips(z)) {
      for (int i = 0; i < length; ++i) {
        const Node element = rows[0] + i;
        if (tension[element] == 0 && compression[element] == 0) continue;
        std::vector<Strip>& zone = strips_[elastic_[element] ? 1 : 0][z];
        const bool continues = !zone.empty() && zone.back().rows[0] >= rows[0] &&
                               element - zone.back().rows[0] - zone.back().length < kShortestSkip;
        if (!continues) zone.push_back({{element, rows[1] + i, rows[2] + i, rows[3] + i}, 0});
        zone.back().length = element - zone.back().rows[0] + 1;
      }
    }
  }
}

void Search::searchLayer(const State& state, bool elastic, int z, int part, Shortlist& shortlist) {
  Layer layer = stiffness_.layer(z);
  layer.strips = strips_[elastic ? 1 : 0][z];
  const PlaneView<float> strains = state.strains(z, layer.strips, strains_[part]);
  const PlaneView<float> bounds{bounds_[part].data(), 0, strains.first};
  const ByMode<const float*> inverse = damage_.inverseStrengths();
  boundUtilisation(layer, criterion_, strains, inverse, bounds);

  for (const auto& [rows, length] : layer.strips) {
    for (Node element = rows[0]; element < rows[0] + length; ++element) {
      if (*bounds.at(0, element) < shortlist.threshold() || elastic_[element] != elastic) continue;
      const Voigt stress = stiffness_.lame(element).stress(State::strainOf(strains, element));
      const auto [tension, compression] = equivalentStresses(criterion_, stress);
      shortlist.offer(
          element, {tension * inverse[kTension][element], compression * inverse[kCompression][element]}, {});
    }
  }
}

void Search::searchFixedCracks(const State& state, int z, Shortlist& shortlist) const {
  const auto& histories = damage_.histories();
  const auto end = histories.lower_bound(stiffness_.mesh().layerStart(z + 1));
  for (auto entry = histories.lower_bound(stiffness_.mesh().layerStart(z)); entry != end; ++entry) {
    const auto& [element, history] = *entry;
    if (!history.frame) continue;
    const Eigen::Matrix3d stress =
        stressTensor(stiffness_.stress(element, state.strain(element, history.corners)));
    for (int axis = 0; axis < 3; ++axis) {
      const double normal = history.frame->col(axis).dot(stress * history.frame->col(axis));
      const auto [tension, compression] = history.directions[axis].strengths;
      shortlist.offer(
          element, {tension > 0 ? normal / tension : 0, compression > 0 ? -normal / compression : 0}, axis);
    }
  }
}

std::vector<Candidate> Search::search(const State& state, bool elastic, const Selection& selection) {
  if (strips_[0].empty()) findStrips();
  const Partition& layers = stiffness_.mesh().layers();
  std::vector<Shortlist> parts(layers.parts(), Shortlist(selection));
  layers.run([&](int part, int begin, int end) {
    for (int z = begin; z < end; ++z) {
      searchLayer(state, elastic, z, part, parts[part]);
      if (!elastic && !stiffness_.isIsotropic()) searchFixedCracks(state, z, parts[part]);
    }
  });
  Shortlist all(selection);
  for (Shortlist& part : parts) {
    for (const Candidate& candidate : part.take()) all.offer(candidate);
  }
  return all.take();
}

std::vector<Candidate> Search::critical(const State& state, const Selection& selection) {
  return search(state, false, selection);
}

Index Search::grow(const State& state, bool isDue) {
  const std::vector<Candidate> near = search(state, true, {.above = kGrowthUtilisation});
  if (near.empty() || near.front().utilisation < (isDue ? kGrowthUtilisation : 1)) return 0;
  for (const Candidate& candidate : near) makeInelastic(candidate.element);
  return std::ssize(near);
}

void Search::makeInelastic(Node element) {
  if (!elastic_[element]) return;
  elastic_[element] = false;
  strips_ = {};
}

Eigen::Matrix3d principalFrame(const State& state, Node element) {
  const Mesh& mesh = state.stiffness().mesh();
  const Voigt stress = state.stiffness().stress(element, state.strain(element, mesh.cornersOf(element)));
  return Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(stressTensor(stress))
      .eigenvectors()
      .rowwise()
      .reverse();
}

}  // namespace fissura
