#pragma once

#include "binding/convert.hpp"
#include "plastic/plastic_elements.hpp"

namespace fissura::binding {

inline PlasticPlan plasticPlanOf(const Napi::Value& plan) {
  const auto lawOf = [](const Napi::Value& law) {
    const auto number = [&](const char* key) { return numberOf(member(law, key)); };
    return YieldLaw{number("poisson"),     number("tension"), number("compression"),
                    number("interaction"), number("measure"), number("linear"),
                    number("saturation"),  number("rate"),    number("greatestDamage"),
                    number("damageRate")};
  };
  const auto values = [&](const char* key) {
    return member(plan, key).IsUndefined() ? std::span<float>() : spanOf<float>(member(plan, key));
  };
  return {listOf(member(plan, "laws"), lawOf),
          values("strengths"),
          values("fabrics"),
          numberOf(member(plan, "radius")),
          numberOf(member(plan, "overlap")),
          flagOf(member(plan, "meanDilatation"))};
}

}  // namespace fissura::binding
