// The CPU back end: each method is described at its namesake in main/engine/backend.ts.
#include "binding/module.hpp"
#include "binding/plastic_values.hpp"
#include "binding/solver_values.hpp"
#include "binding/wrapped.hpp"
#include "cell/boundaries.hpp"
#include "cell/means.hpp"
#include "fem/fields.hpp"
#include "hybrid/hybrid_model.hpp"
#include "mesh/census.hpp"
#include "mesh/grid_points.hpp"
#include "plastic/plastic_model.hpp"
#include "solver/voxel_model.hpp"

namespace fissura::binding {
namespace {

std::unique_ptr<ElasticModel> modelOf(const Napi::Value& value) {
  if (const Napi::Value made = member(value, "rankModel"); made.IsExternal())
    return std::unique_ptr<ElasticModel>(made.As<Napi::External<ElasticModel>>().Data());
  const Problem problem(value);
  const Method method = textOf(member(value, "method")) == "jacobi" ? Method::kJacobi : Method::kMultigrid;
  if (problem.isHybrid())
    return std::make_unique<HybridModel>(hybridMeshOf(problem.grid), problem.phases, problem.moduli,
                                         problem.cases, method);

  const auto loadingOf = [&](const VoxelMesh& mesh) {
    const Napi::Value cell = member(value, "cell");
    if (cell.IsUndefined()) return Loading(mesh, problem.cases);
    const std::string name = textOf(member(cell, "boundary"));
    const Boundary boundary = name == "periodic"   ? Boundary::kPeriodic
                              : name == "traction" ? Boundary::kTraction
                                                   : Boundary::kDisplacement;
    return cellLoading(mesh, boundary, listOf(member(cell, "means"), [](const Napi::Value& mean) {
                         const std::vector<double> numbers = listOf(mean, numberOf);
                         expectSize(numbers.size(), 6);
                         return Voigt(numbers.data());
                       }));
  };
  const auto interior = interiorOf(member(value, "interior"), dimsOf(member(problem.grid, "dims")));
  return std::make_unique<VoxelModel>(problem.voxelMesh(), problem.phases, problem.moduli, loadingOf, method,
                                      interior.get());
}

class Solver : public Wrapped<Solver> {
 public:
  explicit Solver(Call call) : Wrapped(call) {
    guarded(call.Env(), [&] { setUp(call[0]); });
  }

  static Napi::Function constructor(Napi::Env env) {
    return DefineClass(env, "Solver",
                       {method<&Solver::solve>("solve"),
                        method<&Solver::watch>("watch"),
                        method<&Solver::critical>("critical"),
                        method<&Solver::grow>("grow"),
                        method<&Solver::weaken>("weaken"),
                        method<&Solver::brokenEnergy>("brokenEnergy"),
                        method<&Solver::crackWidth>("crackWidth"),
                        method<&Solver::centreEnergy>("centreEnergy"),
                        method<&Solver::releasedEnergy>("releasedEnergy"),
                        method<&Solver::damageByPhase>("damageByPhase"),
                        method<&Solver::strainExceededBy>("strainExceededBy"),
                        method<&Solver::writeField>("writeField"),
                        method<&Solver::releaseSolver>("releaseSolver"),
                        method<&Solver::nodalLoads>("nodalLoads"),
                        method<&Solver::meanStressByPhase>("meanStressByPhase"),
                        method<&Solver::strainOnFaces>("strainOnFaces"),
                        method<&Solver::setModuli>("setModuli"),
                        method<&Solver::beginYielding>("beginYielding"),
                        method<&Solver::yieldTo>("yieldTo"),
                        method<&Solver::saveYielding>("saveYielding"),
                        method<&Solver::restoreYielding>("restoreYielding"),
                        method<&Solver::close>("close")});
  }

 private:
  struct Parts {
    std::unique_ptr<ElasticModel> model;
    std::vector<SparseVector> gauges;
    std::optional<Damage> damage;
    std::optional<Search> search;
    std::optional<PlasticModel> plastic;
    bool fixedCracks = false;
  };

  ElasticModel& model() { return existing(parts_->model); }
  const VoxelMesh& voxelMesh() { return dynamic_cast<const VoxelMesh&>(model().mesh()); }
  Damage& damage() { return existing(parts_->damage); }
  Search& search() { return existing(parts_->search); }
  PlasticModel& plastic() { return existing(parts_->plastic); }

  State stateOf(const Napi::Value& factors) {
    if (parts_->plastic) return {model().stiffness(), {{plastic().displacements(), 1}}};
    std::vector<State::Term> terms;
    int loadCase = 0;
    for (const double factor : listOf(factors, numberOf)) {
      if (factor != 0 || terms.empty()) terms.push_back({model().displacements(loadCase), factor});
      ++loadCase;
    }
    if (terms.empty()) throw std::invalid_argument("A state needs a load factor");
    return {model().stiffness(), std::move(terms)};
  }

  void setUp(const Napi::Value& problem) {
    parts_->model = modelOf(problem);
    parts_->gauges = gaugesOf(problem, model().mesh());
  }

  Napi::Object solve(Call call) {
    const Napi::Env env = call.Env();
    const int loadCase = intOf(call[0]);
    const Solution solution =
        model().solve(loadCase, {numberOf(call[1]), intOf(call[2]), listenerOf(call[3])});
    const double* u = model().displacements(loadCase);

    auto result = Napi::Object::New(env);
    result.Set("energy", solution.energy);
    result.Set("history", numbersOf(env, solution.history));
    result.Set("work", listFrom(env, model().loading().cases(),
                                [&](const auto& other) { return dot(other.forces, u); }));
    result.Set("gauges", gaugesAt(env, u));
    return result;
  }

  Napi::Array gaugesAt(Napi::Env env, const double* u) {
    return listFrom(env, parts_->gauges, [&](const SparseVector& gauge) { return dot(gauge, u); });
  }

  Napi::Value setModuli(Call call) {
    model().setModuli(spanOf<float>(call[0]), levelsOf(call[1]));
    return call.Env().Undefined();
  }

  Napi::Value beginYielding(Call call) {
    parts_->plastic.emplace(dynamic_cast<VoxelModel&>(model()), plasticPlanOf(call[0]));
    return call.Env().Undefined();
  }

  Napi::Value yieldTo(Call call) {
    const auto found = plastic().advance(numberOf(call[0]), numberOf(call[1]));
    if (!found) return call.Env().Undefined();
    auto result = Napi::Object::New(call.Env());
    result.Set("force", found->force);
    result.Set("storedEnergy", found->storedEnergy);
    result.Set("iterations", found->iterations);
    result.Set("gauges", gaugesAt(call.Env(), plastic().displacements()));
    return result;
  }

  Napi::Float32Array saveYielding(Call call) { return arrayOf(call.Env(), plastic().save()); }

  Napi::Value restoreYielding(Call call) {
    plastic().restore(spanOf<float>(call[0]), numberOf(call[1]));
    return call.Env().Undefined();
  }

  Napi::Object nodalLoads(Call call) { return objectFrom(call.Env(), model().loading(), model().mesh()); }

  Napi::Value watch(Call call) {
    const Napi::Value plan = call[0];
    parts_->search.reset();
    watchDamage(parts_->damage, model(), plan);
    const bool mises = textOf(member(plan, "criterion")) == "von-mises";
    parts_->search.emplace(model().stiffness(), damage(), mises ? Criterion::kVonMises : Criterion::kRankine,
                           elasticZoneOf(plan, model().mesh()));
    parts_->fixedCracks = member(plan, "fixedCracks").ToBoolean();
    return call.Env().Undefined();
  }

  Napi::Array critical(Call call) {
    const State state = stateOf(call[0]);
    return listFrom(
        call.Env(), search().critical(state, {numberOf(call[1]), numberOf(call[2]), numberOf(call[3])}),
        [&](const Candidate& found) { return objectFrom(call.Env(), found, state, parts_->fixedCracks); });
  }

  double grow(Call call) { return static_cast<double>(search().grow(stateOf(call[0]), call[1].ToBoolean())); }

  double weaken(Call call) {
    const State state = stateOf(call[1]);
    double dissipated = 0;
    for (const Napi::Value& value : listOf(call[0], [](const Napi::Value& entry) { return entry; })) {
      const Weakening weakening = weakeningOf(value, model().mesh());
      dissipated += damage().weaken(weakening, state);
      search().makeInelastic(weakening.element);
    }
    return dissipated;
  }

  Napi::Array damageByPhase(Call call) {
    return listFrom(call.Env(), fissura::damageByPhase(damage(), model().stiffness()),
                    [&](const PhaseDamage& phase) { return objectFrom(call.Env(), phase); });
  }

  double releasedEnergy(Call call) { return damage().takeReleasedEnergy(stateOf(call[0])); }
  double brokenEnergy(Call call) { return energyInBrokenElements(damage(), stateOf(call[0])); }
  double centreEnergy(Call call) { return energyAtCentres(stateOf(call[0])); }
  double crackWidth(Call call) { return widestCrack(damage(), stateOf(call[0])); }

  double strainExceededBy(Call call) {
    std::vector<bool> counted = listOf(call[2], flagOf);
    counted.insert(counted.begin(), false);
    return effectiveStrainExceededBy(stateOf(call[0]), numberOf(call[1]), counted);
  }

  Napi::Value writeField(Call call) {
    const State state = stateOf(call[0]);
    const std::string name = textOf(call[1]);
    const std::span<float> out = spanOf<float>(call[2]);
    if (parts_->plastic && plastic().elements().writeField(name, out)) return call.Env().Undefined();
    if (!writeElasticField(state, name, out) && !writeDamageField(damage(), state, name, out)) {
      throw std::invalid_argument("There is no field " + name);
    }
    return call.Env().Undefined();
  }

  Napi::Array meanStressByPhase(Call call) {
    const Dims margin = dimsOf(call[1]);
    return listFrom(call.Env(),
                    fissura::meanStressByPhase(stateOf(call[0]), voxelMesh(), {margin.x, margin.y, margin.z}),
                    [&](const Voigt& stress) { return numbersOf(call.Env(), std::span(stress.data(), 6)); });
  }

  Napi::Array strainOnFaces(Call call) {
    const Voigt strain = fissura::strainOnFaces(voxelMesh(), model().displacements(intOf(call[0])));
    return numbersOf(call.Env(), std::span(strain.data(), 6));
  }

  Napi::Value releaseSolver(Call call) {
    model().releaseSolver();
    return call.Env().Undefined();
  }

  Napi::Value close(Call call) {
    parts_ = std::make_unique<Parts>();
    return call.Env().Undefined();
  }

  std::unique_ptr<Parts> parts_ = std::make_unique<Parts>();
};

/// Forces on phases are checked against the supports, and then left out.
Napi::Object loadsOn(const Loadable& model, const Napi::Value& problem, std::vector<LoadCase> cases) {
  Loading loading(model, cases);
  std::size_t left = 0;
  for (LoadCase& loadCase : cases)
    left += std::erase_if(loadCase.forces, [](const Action& force) { return force.label > 0; });
  if (left > 0) loading = Loading(model, cases);
  Napi::Object loads = objectFrom(problem.Env(), loading, model);
  loads.Set("gauges", listFrom(problem.Env(), gaugesOf(problem, model), [&](const SparseVector& gauge) {
              return objectFrom(problem.Env(), gauge, model);
            }));
  return loads;
}

Napi::Object placeLoads(Call call) {
  const Problem problem(call[0]);
  if (problem.isHybrid()) return loadsOn(hybridMeshOf(problem.grid), call[0], problem.cases);
  const image::Labels voxels = labelsOf(problem.grid);
  return loadsOn(GridPoints(voxels.dims, voxels.spacing, voxels.values), call[0], problem.cases);
}

Napi::Object census(Call call) {
  const Census counts =
      takeCensus(dimsOf(member(call[0], "dims")), spanOf<std::uint8_t>(member(call[0], "labels")));
  auto result = Napi::Object::New(call.Env());
  result.Set("elements", static_cast<double>(counts.elements));
  result.Set("nodes", static_cast<double>(counts.nodes));
  result.Set("cells", static_cast<double>(counts.cells));
  result.Set("from", numbersOf(call.Env(), counts.from));
  result.Set("to", numbersOf(call.Env(), counts.to));
  return result;
}

Napi::Boolean joinsEnds(Call call) {
  const auto labels = spanOf<std::uint8_t>(member(call[0], "labels"));
  return Napi::Boolean::New(call.Env(),
                            onePieceJoinsEnds(dimsOf(member(call[0], "dims")), labels, intOf(call[1])));
}

}  // namespace

void exportSolver(Napi::Object exports) {
  exports.Set("Solver", Solver::constructor(exports.Env()));
  define(exports, "census", census);
  define(exports, "placeLoads", placeLoads);
  define(exports, "joinsEnds", joinsEnds);
  define(exports, "vectorInstructions",
         [](Call call) { return Napi::String::New(call.Env(), vectorInstructions()); });
  define(exports, "useThreads", [](Call call) {
    if (call[0].IsNumber()) setThreadCount(intOf(call[0]));
    return Napi::Number::New(call.Env(), threadCount());
  });
}

}  // namespace fissura::binding
