// Each method is described at its namesake in main/engine/phase-field.ts.
#include "phase_field/phase_field.hpp"

#include <optional>

#include "binding/image.hpp"
#include "binding/module.hpp"
#include "binding/wrapped.hpp"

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
                       {method<&Self::begin>("begin"), method<&Self::settle>("settle"),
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

  Napi::Object settle(Call call) {
    const PhaseField::Pass pass = field().settle(spanOf<float>(call[0]), numberOf(call[1]));
    auto result = Napi::Object::New(call.Env());
    result.Set("load", pass.load);
    result.Set("change", pass.change);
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
}

}  // namespace fissura::binding
