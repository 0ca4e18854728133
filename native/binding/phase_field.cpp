// Each method is described at its namesake in main/engine/phase-field.ts.
#include "phase_field/phase_field.hpp"

#include <optional>

#include "binding/image.hpp"
#include "binding/module.hpp"
#include "binding/wrapped.hpp"
#include "mesh/voxel_range.hpp"

namespace fissura::binding {
namespace {

CrackLaw crackLawOf(const Napi::Value& plan) {
  const std::string name = textOf(member(plan, "model"));
  const CrackLaw::Model model = name == "AT2"   ? CrackLaw::Model::kAT2
                                : name == "AT1" ? CrackLaw::Model::kAT1
                                                : CrackLaw::Model::kCohesive;
  const std::vector<double> softening = listOf(member(plan, "softening"), numberOf);
  return {model,
          static_cast<float>(numberOf(member(plan, "length"))),
          {static_cast<float>(softening.at(0)), static_cast<float>(softening.at(1))}};
}

Split splitOf(const std::string& name) {
  if (name == "spectral") return Split::kSpectral;
  return name == "volumetric" ? Split::kVolumetric : Split::kRankine;
}

class PhaseFieldObject : public Wrapped<PhaseFieldObject> {
  using Self = PhaseFieldObject;

 public:
  explicit PhaseFieldObject(Call call) : Wrapped(call) {
    guarded(call.Env(), [&] {
      const Napi::Value plan = call[1];
      const auto values = [&](const char* key) { return spanOf<float>(member(plan, key)); };
      field_.emplace(labelsOf(call[0]), crackLawOf(plan), splitOf(textOf(member(plan, "split"))),
                     listOf(member(plan, "poissons"), numberOf),
                     PhaseField::Cells{values("moduli"), values("toughness"), values("steepness"),
                                       spanOf<std::uint8_t>(member(plan, "roles"))});
    });
  }

  static Napi::Function constructor(Napi::Env env) {
    return DefineClass(env, "PhaseField",
                       {method<&Self::begin>("begin"), method<&Self::drive>("drive"),
                        method<&Self::firstSquaredLoad>("firstSquaredLoad"), method<&Self::riseAt>("riseAt"),
                        method<&Self::propose>("propose"), method<&Self::takeChange>("takeChange"),
                        method<&Self::terms>("terms"), method<&Self::step>("step"),
                        method<&Self::accept>("accept"), method<&Self::damage>("damage"),
                        method<&Self::restore>("restore"), method<&Self::writeModuli>("writeModuli"),
                        method<&Self::energies>("energies"), method<&Self::close>("close")});
  }

 private:
  PhaseField& field() { return existing(field_); }

  Napi::Value begin(Call call) {
    field().begin(numberOf(call[0]));
    return call.Env().Undefined();
  }

  Napi::Value drive(Call call) {
    field().drive(spanOf<float>(call[0]));
    return call.Env().Undefined();
  }

  double firstSquaredLoad(Call /*call*/) { return field().firstSquaredLoad(); }
  double riseAt(Call call) { return field().riseAt(numberOf(call[0])); }
  double takeChange(Call /*call*/) { return field().takeChange(); }

  Napi::Value propose(Call call) {
    field().propose(spanOf<float>(call[0]));
    return call.Env().Undefined();
  }

  Napi::Object terms(Call call) {
    const Napi::Env env = call.Env();
    const PhaseField::Terms terms = field().terms();
    auto result = Napi::Object::New(env);
    result.Set("neighbours",
               arrayOf(env, std::span(terms.neighbours.front().data(), 6 * terms.neighbours.size())));
    result.Set("toughness", arrayOf(env, terms.toughness));
    result.Set("roles", arrayOf(env, terms.roles));
    result.Set("couplings", numbersOf(env, terms.couplings));
    result.Set("overRelaxation", terms.overRelaxation);
    result.Set("quiet", terms.quiet);
    return result;
  }

  Napi::Object step(Call call) {
    auto result = Napi::Object::New(call.Env());
    result.Set("accepted", arrayOf(call.Env(), field().terms().accepted));
    result.Set("inverseIncrements", arrayOf(call.Env(), field().terms().inverseIncrements));
    return result;
  }

  Napi::Value accept(Call call) {
    field().accept();
    return call.Env().Undefined();
  }

  Napi::Float32Array damage(Call call) { return arrayOf(call.Env(), field().damage()); }

  Napi::Value restore(Call call) {
    field().restore(spanOf<float>(call[0]));
    return call.Env().Undefined();
  }

  Napi::Value writeModuli(Call call) {
    field().writeModuli(spanOf<float>(call[0]));
    return call.Env().Undefined();
  }

  Napi::Array energies(Call call) { return numbersOf(call.Env(), field().energies()); }

  Napi::Value close(Call call) {
    field_.reset();
    return call.Env().Undefined();
  }

  std::optional<PhaseField> field_;
};

}  // namespace

void exportPhaseField(Napi::Object exports) {
  exports.Set("PhaseField", PhaseFieldObject::constructor(exports.Env()));
  define(exports, "voxelsIn", [](Call call) {
    const Zone box{vec3Of(member(call[1], "from")), vec3Of(member(call[1], "to")), {}};
    const VoxelRange range =
        voxelsIn(box, dimsOf(member(call[0], "dims")), vec3Of(member(call[0], "spacing")));
    auto result = Napi::Object::New(call.Env());
    result.Set("first", numbersOf(call.Env(), range.first));
    result.Set("last", numbersOf(call.Env(), range.last));
    return result;
  });
}

}  // namespace fissura::binding
