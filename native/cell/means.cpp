#include "cell/means.hpp"

namespace fissura {

std::vector<Voigt> meanStressByPhase(const State& state, const VoxelMesh& mesh, const Int3& margin) {
  const Elements& elements = state.stiffness();
  const Dims& dims = mesh.dims();
  const Dims box{dims.x - 2 * margin[0], dims.y - 2 * margin[1], dims.z - 2 * margin[2]};
  std::vector<Voigt> means(elements.phases().size(), Voigt::Zero());
  std::vector<std::vector<Voigt>> layers(dims.z + 1, means);
  mesh.planes().run([&](int /*part*/, int begin, int end) {
    Buffer<float> scratch = State::makeScratch(mesh);
    for (int z = begin; z < end; ++z) {
      const PlaneView<float> strains = state.strains(z, mesh.strips(z), scratch);
      mesh.forEachNode(z, [&](Node element, const Int3& at) {
        const auto [i, j, k] = at - margin;
        if (mesh.phase(element) == 0 || !box.contains(i, j, k)) return;
        if (const Composite* composite = elements.composites().of(element)) {
          for (const Part& part : composite->parts)
            layers[z][part.label - 1] +=
                part.volume / mesh.volume(element) * elements.stress(part, state.strain(*composite, part));
        } else {
          layers[z][mesh.phase(element) - 1] += elements.stress(element, State::strainOf(strains, element));
        }
      });
    }
  });
  for (const std::vector<Voigt>& layer : layers) {
    for (std::size_t phase = 0; phase < means.size(); ++phase)
      means[phase] += layer[phase] / static_cast<double>(box.count());
  }
  return means;
}

}  // namespace fissura
