#include "binding/convert.hpp"
#include "binding/module.hpp"

#ifndef _WIN32
#include <sys/mman.h>

#include <system_error>
#endif

namespace fissura::binding {
namespace {

/// An open file's bytes as an ArrayBuffer. The system reads them as they are used, and may drop them again.
Napi::ArrayBuffer mapFile([[maybe_unused]] Call call) {
#ifdef _WIN32
  throw std::logic_error("Files are mapped only for runs on ranks");
#else
  const auto size = static_cast<std::size_t>(numberOf(call[1]));
  void* data = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, intOf(call[0]), 0);
  if (data == MAP_FAILED)  // NOLINT(performance-no-int-to-ptr): the system's own constant.
    throw std::system_error(errno, std::generic_category(), "A scratch file could not be mapped");
  return Napi::ArrayBuffer::New(call.Env(), data, size,
                                [size](Napi::Env /*env*/, void* mapped) { munmap(mapped, size); });
#endif
}

}  // namespace

void exportMapped(Napi::Object exports) { define(exports, "mapFile", mapFile); }

}  // namespace fissura::binding
