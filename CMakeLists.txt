cmake_minimum_required(VERSION 3.24)
project(fissura CXX)

option(FISSURA_TESTS "Build the native tests" OFF)
option(FISSURA_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# System packages come first; a pinned version is downloaded where there is none.
include(FetchContent)
set(BUILD_TESTING OFF)
set(HWY_ENABLE_CONTRIB OFF CACHE BOOL "")
set(HWY_ENABLE_EXAMPLES OFF CACHE BOOL "")
set(HWY_ENABLE_TESTS OFF CACHE BOOL "")
FetchContent_Declare(Eigen3 URL https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.gz
                     FIND_PACKAGE_ARGS NO_MODULE)
FetchContent_Declare(hwy URL https://github.com/google/highway/archive/refs/tags/1.0.3.tar.gz
                     FIND_PACKAGE_ARGS 1.0 NO_MODULE)
FetchContent_MakeAvailable(Eigen3 hwy)
if(NOT TARGET hwy::hwy)
  add_library(hwy::hwy ALIAS hwy)
endif()
find_package(OpenMP REQUIRED)

if(FISSURA_SANITIZE)
  # Checking each of Eigen's pointers a second time, beside the address sanitizer, would double the compile time.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize=null,alignment,vptr,object-size,pointer-overflow
                      -fno-sanitize-recover=all -O1 -g1
                      $<$<CXX_COMPILER_ID:GNU>:--param=asan-instrumentation-with-call-threshold=0>)
  add_link_options(-fsanitize=address,undefined)
endif()

# Compiles each folder's sources as one unit, since most of a compiler's or linter's time goes to Eigen's headers.
# Highway compiles a kernel file several times over, so those stay apart.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    file(STRINGS ${source} stands_apart REGEX "#define (HWY_TARGET_INCLUDE|DOCTEST_CONFIG_IMPLEMENT)")
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    if(NOT stands_apart)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS native/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "native/(binding|cluster)/")
if(FISSURA_SANITIZE)
  # These are tested through the addon, and the native tests link only one file of them.
  list(FILTER core_sources EXCLUDE REGEX "native/(image|mirror|phase_field|plastic|view)/")
  list(APPEND core_sources native/image/pieces.cpp)
endif()
add_library(core STATIC ${core_sources})
compile_by_folder(core)
target_include_directories(core PUBLIC native)
# The kernels need a vector length that is known at compile time, and gain nothing from the targets left out.
target_compile_definitions(core PUBLIC EIGEN_MPL2_ONLY EIGEN_DONT_PARALLELIZE
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|HWY_SSSE3)")
target_link_libraries(core PUBLIC Eigen3::Eigen hwy::hwy OpenMP::OpenMP_CXX)
if(NOT MSVC)
  target_compile_options(core PUBLIC -Wall -Wextra -fno-math-errno)
else()
  # Plain /openmp knows no `omp simd`.
  target_compile_options(core PUBLIC /openmp:experimental /bigobj /utf-8)
  target_compile_definitions(core PUBLIC NOMINMAX)
endif()

# cmake-js sets CMAKE_JS_INC; a plain CMake build has the core and its tests only.
if(CMAKE_JS_INC)
  file(GLOB binding_sources CONFIGURE_DEPENDS native/binding/*.cpp)
  add_library(fissura SHARED ${binding_sources} ${CMAKE_JS_SRC})
  compile_by_folder(fissura)
  set_target_properties(fissura PROPERTIES PREFIX "" SUFFIX ".node")
  target_include_directories(fissura SYSTEM PRIVATE ${CMAKE_JS_INC})
  target_compile_definitions(fissura PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS)
  target_link_libraries(fissura PRIVATE core ${CMAKE_JS_LIB})

  # The ranks' addon is optional. It is built on the user's computer, and no installer ships it.
  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND AND UNIX)
    pkg_check_modules(PETSC QUIET IMPORTED_TARGET PETSc>=3.18)
    find_library(METIS metis)
  endif()
  if(PETSC_FOUND AND METIS)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI QUIET COMPONENTS CXX)
  endif()
  if(MPI_FOUND)
    # Another build of PETSc or METIS must not fail that of the app.
    file(WRITE ${CMAKE_BINARY_DIR}/suits.cpp "#include <metis.h>\n#include <petscsys.h>\nint main() {\n"
         "static_assert(sizeof(PetscInt) == 4 && sizeof(idx_t) == 4 && sizeof(PetscScalar) == 8); }\n")
    try_compile(PETSC_SUITS ${CMAKE_BINARY_DIR} ${CMAKE_BINARY_DIR}/suits.cpp
                LINK_LIBRARIES PkgConfig::PETSC MPI::MPI_CXX)
  endif()
  if(MPI_FOUND AND PETSC_SUITS)
    file(GLOB cluster_sources CONFIGURE_DEPENDS native/cluster/*.cpp native/binding/cluster/*.cpp)
    add_library(cluster SHARED ${cluster_sources})
    compile_by_folder(cluster)
    set_target_properties(cluster PROPERTIES PREFIX "" SUFFIX ".node")
    target_include_directories(cluster SYSTEM PRIVATE ${CMAKE_JS_INC})
    target_compile_definitions(cluster PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS)
    target_link_libraries(cluster PRIVATE core PkgConfig::PETSC MPI::MPI_CXX ${METIS})
    add_dependencies(fissura cluster)
  endif()

  # An installer brings the addon's libraries along, and puts them beside it.
  if(MSVC)
    set(CMAKE_INSTALL_OPENMP_LIBRARIES ON)
    set(CMAKE_INSTALL_SYSTEM_RUNTIME_LIBS_SKIP ON)
    include(InstallRequiredSystemLibraries)
    add_custom_command(TARGET fissura POST_BUILD COMMAND ${CMAKE_COMMAND} -E copy_if_different
                       ${CMAKE_INSTALL_SYSTEM_RUNTIME_LIBS} $<TARGET_FILE_DIR:fissura>)
  elseif(NOT APPLE)
    set_target_properties(fissura PROPERTIES BUILD_RPATH "$ORIGIN")
  endif()
  if(MSVC AND CMAKE_JS_NODELIB_DEF AND CMAKE_JS_NODELIB_TARGET)
    execute_process(COMMAND ${CMAKE_AR} /def:${CMAKE_JS_NODELIB_DEF} /out:${CMAKE_JS_NODELIB_TARGET}
                            ${CMAKE_STATIC_LINKER_FLAGS})
  endif()
endif()

if(FISSURA_TESTS)
  FetchContent_Declare(doctest URL https://github.com/doctest/doctest/archive/refs/tags/v2.4.12.tar.gz
                       FIND_PACKAGE_ARGS)
  FetchContent_MakeAvailable(doctest)
  file(GLOB test_sources CONFIGURE_DEPENDS test/native/*.cpp)
  add_executable(native-tests ${test_sources})
  compile_by_folder(native-tests)
  target_link_libraries(native-tests PRIVATE core doctest::doctest)
  if(NOT MSVC)
    # The library is what is tested, and keeps its optimisation.
    target_compile_options(native-tests PRIVATE -O1)
    # It holds only doctest itself.
    set_source_files_properties(test/native/main.cpp PROPERTIES COMPILE_OPTIONS -O0)
  endif()
  add_executable(kernel-bench EXCLUDE_FROM_ALL test/bench/kernel.cpp)
  target_link_libraries(kernel-bench PRIVATE core)
  set_target_properties(native-tests kernel-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:${CMAKE_BINARY_DIR}>)
  enable_testing()
  add_test(NAME native COMMAND native-tests)
  set_tests_properties(native PROPERTIES ENVIRONMENT GOMP_SPINCOUNT=2000)
endif()
