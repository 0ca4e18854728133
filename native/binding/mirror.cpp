// The host's part of the GPU back end: each method is described at its namesake in main/engine/gpu/mirror.ts.
#include "mirror/mirror.hpp"

#include "binding/module.hpp"
#include "binding/solver_values.hpp"
#include "binding/wrapped.hpp"
#include "mirror/level_words.hpp"
#include "mirror/mesh_words.hpp"
#include "solver/error_estimate.hpp"

namespace fissura::binding {
namespace {

template <class T, class Value>
auto arrayBySlot(Napi::Env env, const Mesh& mesh, const Value& value) {
  auto array = Napi::TypedArrayOf<T>::New(env, mesh.slotCount());
  T* values = array.Data();
  for (Node slot = 0; slot < mesh.slotCount(); ++slot) values[slot] = static_cast<T>(value(slot));
  return array;
}

Napi::Object arraysFrom(Napi::Env env, std::initializer_list<std::pair<const char*, const Words*>> arrays) {
  auto object = Napi::Object::New(env);
  for (const auto& [name, words] : arrays) object.Set(name, arrayOf(env, *words));
  return object;
}

class MirrorObject : public Wrapped<MirrorObject> {
  using Self = MirrorObject;

 public:
  explicit MirrorObject(Call call) : Wrapped(call) {
    guarded(call.Env(), [&] {
      const Problem problem(call[0]);
      if (problem.isHybrid()) {
        parts_->model = std::make_unique<HybridMirror>(hybridMeshOf(problem.grid), problem.phases,
                                                       problem.moduli, problem.cases);
      } else {
        parts_->model =
            std::make_unique<VoxelMirror>(problem.voxelMesh(), problem.phases, problem.moduli, problem.cases);
      }
      parts_->gauges = gaugesOf(call[0], model().mesh());
    });
  }

  static Napi::Function constructor(Napi::Env env) {
    return DefineClass(
        env, "Mirror",
        {method<&Self::nodalLoads>("nodalLoads"), method<&Self::gauges>("gauges"),
         method<&Self::materials>("materials"), method<&Self::grid>("grid"), method<&Self::cells>("cells"),
         method<&Self::coarsen>("coarsen"), method<&Self::matrix>("matrix"), method<&Self::patch>("patch"),
         method<&Self::inverse>("inverse"), method<&Self::age>("age"),
         method<&Self::releaseLevels>("releaseLevels"), method<&Self::errorLeft>("errorLeft"),
         method<&Self::watch>("watch"), method<&Self::weaken>("weaken"),
         method<&Self::elementNumber>("elementNumber"), method<&Self::damageByPhase>("damageByPhase"),
         method<&Self::setModuli>("setModuli"), method<&Self::close>("close")});
  }

 private:
  struct Parts {
    std::unique_ptr<Mirror> model;
    std::vector<SparseVector> gauges;
    std::vector<SlicedMatrix> matrices;
    std::optional<Damage> damage;
    ErrorEstimate estimate;
  };

  Mirror& model() { return existing(parts_->model); }
  Damage& damage() { return existing(parts_->damage); }
  CoarseLevel& level(const Napi::Value& depth) {
    CoarseLevel* level = &model().hierarchy().level();
    for (int i = intOf(depth); i > 0 && level != nullptr; --i) level = level->below();
    return existing(level);
  }

  Napi::Object nodalLoads(Call call) { return objectFrom(call.Env(), model().loading(), model().mesh()); }

  Napi::Array gauges(Call call) {
    return listFrom(call.Env(), parts_->gauges,
                    [&](const SparseVector& gauge) { return objectFrom(call.Env(), gauge, model().mesh()); });
  }

  Napi::Object materials(Call call) {
    const Mesh& mesh = model().mesh();
    const Words moduli = moduliWords(model().stiffness());
    Napi::Object object = arraysFrom(call.Env(), {{"moduli", &moduli}});
    object.Set("labels",
               arrayBySlot<std::uint8_t>(call.Env(), mesh, [&](Node slot) { return mesh.phase(slot); }));
    return object;
  }

  Napi::Uint32Array setModuli(Call call) {
    model().setModuli(spanOf<float>(call[0]), levelsOf(call[1]));
    return arrayOf(call.Env(), moduliWords(model().stiffness()));
  }

  Napi::Object grid(Call call) {
    const auto& voxels = dynamic_cast<const VoxelMirror&>(model());
    const Dims padded = dimsOf(call[0]);
    const std::vector<Int3> places = voxels.places();
    auto object = Napi::Object::New(call.Env());
    object.Set("points", arrayBySlot<std::uint32_t>(call.Env(), voxels.mesh(), [&](Node node) {
                 return padded.index(places[node][0] + 1, places[node][1] + 1, places[node][2] + 1);
               }));
    object.Set("eigenvalues", arrayOf(call.Env(), voxels.jacobi().largestEigenvalues()));
    return object;
  }

  Napi::Object cells(Call call) {
    const CellWords words = cellWords(dynamic_cast<const HybridMirror&>(model()).stiffness());
    return arraysFrom(call.Env(), {{"corners", &words.corners},
                                   {"incident", &words.incident},
                                   {"shapeOf", &words.shapeOf},
                                   {"shapes", &words.shapes},
                                   {"gradients", &words.gradients}});
  }

  Napi::Array coarsen(Call call) {
    parts_->matrices.clear();
    model().coarsen();
    auto levels = Napi::Array::New(call.Env());
    TransferWords words = transferWords(model().hierarchy().coarsening(), model().places(),
                                        [&](Node node) { return model().mesh().rankOf(node); });
    for (CoarseLevel* level = &model().hierarchy().level(); level != nullptr; level = level->below()) {
      Napi::Object object = arraysFrom(call.Env(), {{"places", &words.places},
                                                    {"members", &words.members},
                                                    {"parents", &words.parents},
                                                    {"children", &words.children}});
      object.Set("nodes", level->matrix().nodes().count());
      levels.Set(levels.Length(), object);
      parts_->matrices.emplace_back(level->matrix());
      if (level->below() != nullptr)
        words = transferWords(level->coarsening(), level->matrix().nodes().positions, std::identity());
    }
    return levels;
  }

  Napi::Uint32Array matrix(Call call) {
    return arrayOf(call.Env(), parts_->matrices.at(intOf(call[0])).words());
  }

  Napi::Uint32Array patch(Call call) {
    const std::vector<Node> rows = level(call[0]).takeChangedRows();
    return arrayOf(call.Env(), parts_->matrices.at(intOf(call[0])).patch(rows));
  }

  Napi::Uint32Array inverse(Call call) { return arrayOf(call.Env(), inverseFactor(level(call[0]).matrix())); }

  const char* age(Call /*call*/) {
    constexpr std::array kNames{"same", "factorised", "spent"};
    return kNames.at(static_cast<std::size_t>(model().hierarchy().age()));
  }

  Napi::Value releaseLevels(Call call) {
    parts_->matrices.clear();
    model().releaseHierarchy();
    return call.Env().Undefined();
  }

  double errorLeft(Call call) {
    if (flagOf(call[1])) parts_->estimate.restart();
    return parts_->estimate.afterStep(numberOf(call[0]));
  }

  Napi::Object watch(Call call) {
    const Mesh& mesh = model().mesh();
    watchDamage(parts_->damage, model(), call[0]);
    const std::vector<bool> elastic = elasticZoneOf(call[0], mesh);
    auto object = Napi::Object::New(call.Env());
    object.Set("elastic",
               arrayBySlot<std::uint8_t>(call.Env(), mesh, [&](Node slot) { return elastic[slot]; }));
    for (const Mode mode : {kTension, kCompression}) {
      const float* inverse = damage().inverseStrengths()[mode];
      object.Set(nameOf(mode),
                 arrayBySlot<float>(call.Env(), mesh, [&](Node slot) { return inverse[slot]; }));
    }
    return object;
  }

  Napi::Object weaken(Call call) {
    const State atRest(model().stiffness(), {});
    double dissipated = 0;
    const std::vector<Node> slots = listOf(call[0], [&](const Napi::Value& value) {
      const Weakening weakening = weakeningOf(value, model().mesh());
      dissipated += damage().weaken(weakening, atRest);
      return weakening.element;
    });
    auto object = Napi::Object::New(call.Env());
    object.Set("slots", arrayOf(call.Env(), slots));
    object.Set("dissipated", dissipated);
    return object;
  }

  double elementNumber(Call call) { return static_cast<double>(model().mesh().numberOf(intOf(call[0]))); }

  Napi::Array damageByPhase(Call call) {
    return listFrom(call.Env(), fissura::damageByPhase(damage(), model().stiffness()),
                    [&](const PhaseDamage& phase) { return objectFrom(call.Env(), phase); });
  }

  Napi::Value close(Call call) {
    parts_ = std::make_unique<Parts>();
    return call.Env().Undefined();
  }

  std::unique_ptr<Parts> parts_ = std::make_unique<Parts>();
};

}  // namespace

void exportMirror(Napi::Object exports) { exports.Set("Mirror", MirrorObject::constructor(exports.Env())); }

}  // namespace fissura::binding
