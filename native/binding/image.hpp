#pragma once

#include <vector>

#include "binding/convert.hpp"
#include "image/classify.hpp"

namespace fissura::binding {

inline image::Label labelOf(const Napi::Value& value) { return static_cast<image::Label>(intOf(value)); }

/// Guards memory against a caller whose arrays do not agree.
inline void expectSize(std::size_t size, Index expected) {
  if (static_cast<Index>(size) != expected)
    throw std::invalid_argument("The addon was given an array of the wrong size");
}

/// A typed array of the given size, or nothing for null.
template <class T>
std::span<const T> optionalSpanOf(const Napi::Value& value, Index size) {
  if (value.IsNull()) return {};
  const auto span = spanOf<T>(value);
  expectSize(span.size(), size);
  return span;
}

inline image::Labels labelsOf(const Napi::Value& value) {
  const auto object = value.As<Napi::Object>();
  const image::Labels labels{spanOf<image::Label>(object["labels"]), dimsOf(object["dims"]),
                             vec3Of(object["spacing"])};
  expectSize(labels.values.size(), labels.dims.count());
  return labels;
}

inline image::LabelRange rangeOf(const Napi::Value& value) {
  return {labelOf(member(value, "label")), numberOf(member(value, "min")), numberOf(member(value, "max")),
          intOf(member(value, "side"))};
}

/// The set of the labels in an array of numbers.
inline image::LabelSet labelSetOf(const Napi::Value& value) {
  image::LabelSet set{};
  for (const image::Label label : listOf(value, labelOf)) set[label] = true;
  return set;
}

/// Counts pass 2^32, so they travel as doubles.
template <class Range>
Napi::Float64Array doublesOf(Napi::Env env, const Range& values) {
  auto array = Napi::Float64Array::New(env, values.size());
  std::transform(values.begin(), values.end(), array.Data(),
                 [](auto value) { return static_cast<double>(value); });
  return array;
}

/// Calls visit with a span over a typed array of any of a scan's sample types.
template <class Visit>
void withSamples(const Napi::Value& value, const Visit& visit) {
  const auto as = [&]<class T>(T /*type*/) { visit(std::span<const T>(spanOf<T>(value))); };
  switch (value.As<Napi::TypedArray>().TypedArrayType()) {
    case napi_uint8_array:
      return as(std::uint8_t{});
    case napi_int8_array:
      return as(std::int8_t{});
    case napi_uint16_array:
      return as(std::uint16_t{});
    case napi_int16_array:
      return as(std::int16_t{});
    case napi_uint32_array:
      return as(std::uint32_t{});
    case napi_int32_array:
      return as(std::int32_t{});
    case napi_float32_array:
      return as(float{});
    default:
      return as(double{});
  }
}

}  // namespace fissura::binding
