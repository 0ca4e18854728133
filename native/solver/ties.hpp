#pragma once

#include <span>
#include <vector>

#include "support/grid.hpp"
#include "support/parallel.hpp"

namespace fissura {

/// Groups of unknowns that act as one, as those on opposite faces of a periodic cell do. Vectors keep an
/// entry for each: in a displacement they are equal, and in a force only their sum counts.
///
/// Members count by their stiffness. The average of what Jacobi's method gives each of them is then just what
/// it would give the one unknown.
class Ties {
 public:
  struct Member {
    Index dof;
    double stiffness;
  };
  void add(std::span<const Member> group) {
    double total = 0;
    for (const Member& member : group) total += member.stiffness;
    if (group.size() < 2 || !(total > 0)) return;
    for (const auto& [dof, stiffness] : group) members_.push_back({dof, stiffness / total});
    starts_.push_back(members_.size());
  }

  [[nodiscard]] bool empty() const { return members_.empty(); }

  void average(float* displacements) const {
    forEachGroup([&](std::span<const Member> group) {
      double mean = 0;
      for (const auto& [dof, share] : group) mean += share * displacements[dof];
      for (const Member& member : group) displacements[member.dof] = static_cast<float>(mean);
    });
  }

  template <class T>
  void share(T* forces) const {
    forEachGroup([&](std::span<const Member> group) {
      double sum = 0;
      for (const Member& member : group) sum += forces[member.dof];
      for (const auto& [dof, share] : group) forces[dof] = static_cast<T>(share * sum);
    });
  }

 private:
  template <class Visit>
  void forEachGroup(const Visit& visit) const {
    if (empty()) return;
    parallelRange(static_cast<int>(starts_.size()) - 1, [&](int i) {
      visit(std::span(members_).subspan(starts_[i], starts_[i + 1] - starts_[i]));
    });
  }

  std::vector<Member> members_;  ///< With their shares in their groups' stiffness.
  std::vector<std::size_t> starts_{0};
};

}  // namespace fissura
