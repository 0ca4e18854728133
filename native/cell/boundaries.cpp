#include "cell/boundaries.hpp"

#include <Eigen/LU>
#include <map>

#include "fem/tensor.hpp"
#include "support/error.hpp"

namespace fissura {
namespace {

/// Calls `visit(node, position)` for the nodes on the grid's faces.
template <class Visit>
void forEachOnFaces(const VoxelMesh& mesh, const Visit& visit) {
  const Dims& dims = mesh.dims();
  for (int z = 0; z <= dims.z; ++z) {
    for (int y = 0; y <= dims.y; ++y) {
      const int step = y % dims.y == 0 || z % dims.z == 0 ? 1 : dims.x;
      for (int x = 0; x <= dims.x; x += step) {
        if (const Node node = mesh.nodeAt({x, y, z}); node != kNoNode) visit(node, Int3{x, y, z});
      }
    }
  }
}

/// For each node on the faces, the area that it stands for, as an outward vector. A stress times that is its
/// force. Pores leave the faces unequal, so each face's area is scaled and turned, as little as will do,
/// until any stress gives forces that are in balance and have that stress as their mean.
std::map<Node, Point> faceAreas(const VoxelMesh& mesh) {
  const Point size = pointOf(mesh.size());
  struct Face {
    std::vector<WeightedNode> shares;
    Eigen::Vector4d moments = Eigen::Vector4d::Zero();
  };
  std::array<Face, 6> faces;
  Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
  for (int side = 0; side < 6; ++side) {
    Zone zone{{}, mesh.size(), {}};
    zone.from[side / 2] = zone.to[side / 2] = side % 2 * size[side / 2];
    auto& [shares, moments] = faces[side];
    shares = mesh.nodalShares(zone);
    for (const auto& [node, weight] : shares) {
      moments.head<3>() += weight * (pointOf(mesh.point(node)).cwiseQuotient(size).array() - 0.5).matrix();
      moments[3] += weight;
    }
    normal += static_cast<double>(shares.size()) * moments * moments.transpose();
  }
  if (!(normal.determinant() > 1e-9 * normal.diagonal().prod())) {
    throw InputError("The solid meets the cell's faces too unevenly for tractions. Choose another boundary.");
  }
  std::map<Node, Point> areas;
  for (const auto& [shares, moments] : faces) {
    const Point area = (static_cast<double>(shares.size()) * size.prod() * normal.inverse() * moments)
                           .head<3>()
                           .cwiseQuotient(size);
    for (const auto& [node, weight] : shares)
      areas.try_emplace(node, Point::Zero()).first->second += weight * area;
  }
  return areas;
}

Loading tractionLoading(const VoxelMesh& mesh, std::span<const Voigt> stresses) {
  const std::map<Node, Point> areas = faceAreas(mesh);
  std::vector<Loading::Case> cases;
  for (const Voigt& stress : stresses) {
    SparseVector& forces = cases.emplace_back().forces;
    for (int axis = 0; axis < 3; ++axis) {
      for (const auto& [node, area] : areas)
        forces.push_back({mesh.dof(node, axis), stressTensor(stress).row(axis).dot(area)});
    }
  }
  Loading::Groups groups;
  for (const auto& entry : areas) groups.push_back({entry.first});
  return {std::move(cases), {}, std::move(groups)};
}

}  // namespace

Loading cellLoading(const VoxelMesh& mesh, Boundary boundary, std::span<const Voigt> means) {
  if (boundary == Boundary::kTraction) return tractionLoading(mesh, means);
  std::vector<Loading::Case> cases;
  for (Voigt strain : means) {
    strain.tail<3>() /= 2;
    std::array<Vec3, 3>& gradient = cases.emplace_back().gradient;
    for (int i = 0; i < 9; ++i) gradient[i / 3][i % 3] = stressTensor(strain)(i / 3, i % 3);
  }
  std::vector<Index> held;
  for (int axis = 0; axis < 3 && boundary == Boundary::kDisplacement; ++axis)
    forEachOnFaces(mesh, [&](Node node, const Int3& /*at*/) { held.push_back(mesh.dof(node, axis)); });
  if (boundary == Boundary::kDisplacement) return {std::move(cases), std::move(held), {}};

  const Dims& dims = mesh.dims();
  std::map<Index, std::vector<Node>> images;
  forEachOnFaces(mesh, [&](Node node, const Int3& at) {
    images[dims.index(at[0] % dims.x, at[1] % dims.y, at[2] % dims.z)].push_back(node);
  });
  Loading::Groups groups;
  for (auto& entry : images) groups.push_back(std::move(entry.second));
  return {std::move(cases), {}, std::move(groups)};
}

Voigt strainOnFaces(const VoxelMesh& mesh, const double* u) {
  Eigen::Matrix3d gradient = Eigen::Matrix3d::Zero();
  for (const auto& [node, area] : faceAreas(mesh)) {
    for (int axis = 0; axis < 3; ++axis) gradient.row(axis) += u[mesh.dof(node, axis)] * area;
  }
  return strainOf(gradient) / pointOf(mesh.size()).prod();
}

}  // namespace fissura
