#include <cstring>

#include "binding/image.hpp"
#include "binding/module.hpp"
#include "image/classify.hpp"
#include "image/cupping.hpp"
#include "image/filters.hpp"
#include "image/sampling.hpp"
#include "image/tallies.hpp"

namespace fissura::binding {
namespace {

/// Calls visit with the image::Slice of an object with samples, slope, intercept and inside.
template <class Visit>
void withSlice(const Napi::Value& value, const Visit& visit) {
  const auto object = value.As<Napi::Object>();
  withSamples(object["samples"], [&]<class Sample>(std::span<const Sample> samples) {
    visit(image::Slice<Sample>{samples, numberOf(object["slope"]), numberOf(object["intercept"]),
                               optionalSpanOf<image::Label>(object["inside"], std::ssize(samples))});
  });
}

/// A new array of so many values, once fill(span) has set them.
template <class T, class Fill>
Napi::TypedArrayOf<T> filled(Napi::Env env, Index size, const Fill& fill) {
  auto array = Napi::TypedArrayOf<T>::New(env, size);
  fill(std::span<T>(array.Data(), size));
  return array;
}

void classify(Call call) {
  const auto labels = spanOf<image::Label>(call[3]);
  const auto levels = optionalSpanOf<float>(call[2], std::ssize(labels));
  const auto ranges = listOf(call[1], [&](const Napi::Value& value) {
    image::LabelRange range = rangeOf(value);
    if (levels.empty()) range.side = 0;
    return range;
  });
  withSlice(call[0], [&](const auto& slice) {
    expectSize(slice.samples.size(), std::ssize(labels));
    image::classify(slice, ranges, levels, labels);
  });
}

Napi::Float32Array toValues(Call call) {
  Napi::Float32Array values;
  withSlice(call[0], [&](const auto& slice) {
    values =
        filled<float>(call.Env(), std::ssize(slice.samples), [&](auto out) { image::toValues(slice, out); });
  });
  return values;
}

image::Window windowOf(const Napi::Value& value) {
  const auto object = value.As<Napi::Object>();
  const int width = intOf(object["width"]);
  const int height = intOf(object["height"]);
  const auto sliceOf = [&](const Napi::Value& slice) {
    return optionalSpanOf<float>(slice, Index{width} * height).data();
  };
  return {listOf(object["slices"], sliceOf), width, height};
}

/// Exports a filter whose first argument is a window and whose result is a slice of the same size.
template <class Filter>
void defineFilter(Napi::Object exports, const char* name, Filter filter) {
  define(exports, name, [filter](Call call) {
    const image::Window window = windowOf(call[0]);
    return filled<float>(call.Env(), Index{window.width} * window.height,
                         [&](auto out) { filter(window, call, out); });
  });
}

image::Taps tapsOf(const Napi::Value& value) {
  const auto taps = value.As<Napi::Object>();
  return {spanOf<std::int32_t>(taps["first"]), spanOf<std::int32_t>(taps["starts"]),
          spanOf<float>(taps["weights"])};
}

Napi::Float32Array separableFilter(Call call) {
  const image::Window window = windowOf(call[0]);
  const image::Taps alongX = tapsOf(call[1]);
  const image::Taps alongY = tapsOf(call[2]);
  const auto alongZ = optionalSpanOf<float>(call[3], std::ssize(window.slices));
  const std::string name = call[4].As<Napi::String>();
  const auto extreme = name == "min" ? image::Combine::Min : image::Combine::Max;
  const Index size = std::ssize(alongX.first) * std::ssize(alongY.first);
  const auto wanted = optionalSpanOf<image::Label>(call[5], size);
  return filled<float>(call.Env(), size, [&](auto out) {
    image::separableFilter(window, alongX, alongY, alongZ, name == "sum" ? image::Combine::Sum : extreme,
                           wanted, out);
  });
}

image::Plane planeOf(const Napi::Value& value) {
  const auto plane = value.As<Napi::Object>();
  return {vec3Of(plane["start"]), vec3Of(plane["across"]), vec3Of(plane["down"]), intOf(plane["width"]),
          intOf(plane["height"])};
}

Napi::Float32Array samplePlane(Call call) {
  const Dims dims = dimsOf(call[1]);
  const image::Plane plane = planeOf(call[2]);
  return filled<float>(call.Env(), Index{plane.width} * plane.height, [&](auto out) {
    withSamples(call[0], [&]<class Sample>(std::span<const Sample> samples) {
      expectSize(samples.size(), dims.count());
      image::samplePlane<Sample>({samples, dims}, plane, flagOf(call[3]), out);
    });
  });
}

Napi::Uint8Array planeInside(Call call) {
  const Dims dims = dimsOf(call[1]);
  const image::Plane plane = planeOf(call[2]);
  return filled<image::Label>(call.Env(), Index{plane.width} * plane.height, [&](auto out) {
    image::planeInside(dims, optionalSpanOf<image::Label>(call[0], dims.count()), plane, out);
  });
}

/// Lets add(tally) change a struct of doubles that JavaScript keeps as a Float64Array.
template <class Tally, class Add>
void updateTally(const Napi::Value& value, const Add& add) {
  const auto stored = spanOf<double>(value);
  expectSize(stored.size_bytes(), sizeof(Tally));
  Tally tally{};
  std::memcpy(static_cast<void*>(&tally), stored.data(), sizeof(Tally));
  add(tally);
  std::memcpy(stored.data(), &tally, sizeof(Tally));
}

void exportTallies(Napi::Object exports) {
  define(exports, "addExtent", [](Call call) {
    updateTally<image::Extent>(call[1],
                               [&](auto& extent) { image::addExtent(spanOf<float>(call[0]), extent); });
  });
  define(exports, "addHistogram", [](Call call) {
    image::addHistogram(spanOf<float>(call[0]), numberOf(call[1]), numberOf(call[2]),
                        spanOf<double>(call[3]));
  });
  define(exports, "addMoments", [](Call call) {
    updateTally<image::Moments>(call[4], [&](auto& moments) {
      image::addMoments(spanOf<float>(call[0]), intOf(call[1]), intOf(call[2]), numberOf(call[3]), moments);
    });
  });
  define(exports, "covariance", [](Call call) {
    image::Tensor tensor{};
    updateTally<image::Moments>(call[0],
                                [&](auto& moments) { tensor = moments.covariance(vec3Of(call[1])); });
    return numbersOf(call.Env(), tensor);
  });
  define(exports, "addColumns", [](Call call) {
    const auto values = spanOf<float>(call[0]);
    for (const int i : {3, 4}) expectSize(spanOf<double>(call[i]).size(), std::ssize(values));
    image::addColumns(values, numberOf(call[1]), numberOf(call[2]), spanOf<double>(call[3]),
                      spanOf<double>(call[4]));
  });
  define(exports, "fitCupping", [](Call call) {
    const auto sums = spanOf<double>(call[0]);
    return filled<float>(call.Env(), std::ssize(sums), [&](auto out) {
      image::fitCupping(sums, optionalSpanOf<double>(call[1], std::ssize(sums)), intOf(call[2]),
                        intOf(call[3]), out);
    });
  });
}

}  // namespace

void exportImageGrey(Napi::Object exports) {
  define(exports, "classify", classify);
  define(exports, "toValues", toValues);
  define(exports, "separableFilter", separableFilter);
  defineFilter(exports, "medianFilter",
               [](const auto& window, Call /*call*/, auto out) { image::medianFilter(window, out); });
  defineFilter(exports, "bilateralFilter", [](const auto& window, Call call, auto out) {
    image::bilateralFilter(window, numberOf(call[1]), numberOf(call[2]), out);
  });
  defineFilter(exports, "diffusionStep", [](const auto& window, Call call, auto out) {
    image::diffusionStep(window, numberOf(call[1]), out);
  });
  define(exports, "samplePlane", samplePlane);
  define(exports, "planeInside", planeInside);
  exportTallies(exports);
}

}  // namespace fissura::binding
