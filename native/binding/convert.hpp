#pragma once

#include <napi.h>

#include <algorithm>
#include <functional>
#include <span>
#include <stdexcept>
#include <vector>

#include "support/error.hpp"
#include "support/grid.hpp"

namespace fissura::binding {

using Call = const Napi::CallbackInfo&;

/// The memory of a typed array, which must be of T.
template <class T>
std::span<T> spanOf(const Napi::Value& value) {
  // An empty array of the wanted kind names its tag, which node-addon-api keeps private.
  const auto wanted = Napi::TypedArrayOf<T>::New(value.Env(), 0).TypedArrayType();
  if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != wanted) {
    throw std::invalid_argument("The addon was given the wrong kind of array");
  }
  auto array = value.As<Napi::TypedArrayOf<T>>();
  return {array.Data(), array.ElementLength()};
}

/// A typed array with a copy of the values.
template <class Range>
auto arrayOf(Napi::Env env, const Range& values) {
  auto array = Napi::TypedArrayOf<typename Range::value_type>::New(env, values.size());
  std::copy(values.begin(), values.end(), array.Data());
  return array;
}

inline double numberOf(const Napi::Value& value) { return value.As<Napi::Number>().DoubleValue(); }

inline int intOf(const Napi::Value& value) { return value.As<Napi::Number>().Int32Value(); }
inline bool flagOf(const Napi::Value& value) { return value.As<Napi::Boolean>().Value(); }

inline Napi::Value member(const Napi::Value& object, const char* key) {
  return object.As<Napi::Object>().Get(key);
}
inline std::string textOf(const Napi::Value& value) { return value.As<Napi::String>().Utf8Value(); }

/// The items of an array, each converted.
template <class Convert>
auto listOf(const Napi::Value& value, const Convert& convert) {
  const auto array = value.As<Napi::Array>();
  std::vector<decltype(convert(value))> items;
  items.reserve(array.Length());
  for (std::uint32_t i = 0; i < array.Length(); ++i) items.push_back(convert(array.Get(i)));
  return items;
}

template <class Range>
Napi::Array numbersOf(Napi::Env env, const Range& values) {
  auto array = Napi::Array::New(env, values.size());
  for (std::uint32_t i = 0; i < values.size(); ++i) array[i] = static_cast<double>(values[i]);
  return array;
}

template <class Range, class Convert>
Napi::Array listFrom(Napi::Env env, const Range& values, const Convert& convert) {
  auto array = Napi::Array::New(env);
  std::uint32_t i = 0;
  for (const auto& value : values) array.Set(i++, convert(value));
  return array;
}

/// A function that is told a number, or none for undefined. It is of use during the call that passed it.
inline std::function<void(double)> listenerOf(const Napi::Value& value) {
  if (!value.IsFunction()) return {};
  return [value](double told) {
    const Napi::HandleScope scope(value.Env());
    value.As<Napi::Function>().Call({Napi::Number::New(value.Env(), told)});
  };
}

inline Vec3 vec3Of(const Napi::Value& value) {
  const auto array = value.As<Napi::Array>();
  return {numberOf(array[0U]), numberOf(array[1U]), numberOf(array[2U])};
}

inline Dims dimsOf(const Napi::Value& value) {
  const Vec3 size = vec3Of(value);
  return {static_cast<int>(size[0]), static_cast<int>(size[1]), static_cast<int>(size[2])};
}

/// Runs native work, turning what it throws into a JavaScript error.
template <class Work>
auto guarded(Napi::Env env, const Work& work) {
  try {
    return work();
  } catch (const Napi::Error&) {
    throw;
  } catch (const InputError& fault) {
    const auto error = Napi::Error::New(env, fault.what());
    error.Set("code", "FISSURA_INPUT");
    throw Napi::Error(error);
  } catch (const std::bad_alloc&) {
    throw Napi::Error::New(env, "The computer ran out of memory. Crop or bin the scan.");
  } catch (const std::exception& fault) {
    throw Napi::Error::New(env, fault.what());
  }
}

/// Exports a guarded function.
template <class Function>
void define(Napi::Object exports, const char* name, Function function) {
  exports.Set(name, Napi::Function::New(exports.Env(), [function](const Napi::CallbackInfo& call) {
                return guarded(call.Env(), [&] { return function(call); });
              }));
}

}  // namespace fissura::binding
