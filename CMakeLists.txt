cmake_minimum_required(VERSION 3.22)
project(rasterizer VERSION 1.2.0 DESCRIPTION "A software rasterizer for teaching graphics"
        LANGUAGES CXX)

set(RASTERIZER_ISA native CACHE STRING "The instruction set of the SIMD code")
set_property(CACHE RASTERIZER_ISA PROPERTY STRINGS native avx512 avx2 sse4 neon wasm portable)
option(RASTERIZER_IO "Build rasterizer::io, which reads and writes files" ON)
option(RASTERIZER_GLSL "Build rasterizer::glsl, which runs shaders in GLSL, even without rasterizer::io" OFF)
option(RASTERIZER_TBB "Draw on all cores, with oneTBB" ON)
option(RASTERIZER_ASSIMP "Read FBX, Collada and more, with Assimp" ON)
option(RASTERIZER_DEMOS "Build rasterlab and the examples" ${PROJECT_IS_TOP_LEVEL})
option(RASTERIZER_VIEWER "Build rasterizer::viewer, the window for your own program, even without the demos" OFF)
option(RASTERIZER_TESTS "Build the tests" OFF)
option(RASTERIZER_BENCH "Build the benchmarks" OFF)
option(RASTERIZER_FUZZ "Build the fuzzers, with Clang" OFF)
option(RASTERIZER_STRICT "Treat the compiler's warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)  # There are none, and scanning needs a tool that may be absent.
if(MSVC)
  message(FATAL_ERROR "rasterizer needs the vector extensions of GCC or Clang. On Windows, build it "
                      "in MSYS2, as README.md says.")
endif()

# Highway, GLM and JSON take far longer to compile than most of our files, so the sources of a
# folder are compiled together. Two files in a folder cannot use the same private name.
option(RASTERIZER_UNITY "Compile each folder's sources as one" ON)
function(rasterizer_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${RASTERIZER_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    if(RASTERIZER_LINT)  # clang-tidy spends its time on headers, so it gets each target as one file.
      set(group all)
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Our own targets get these warnings; the library's users do not.
function(rasterizer_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
    -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough -Wformat=2
    $<$<BOOL:${RASTERIZER_STRICT}>:-Werror>)
  # GCC 12 sees overflows in its own std::string where there are none.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overflow)
  endif()
endfunction()

include(GNUInstallDirs)
add_subdirectory(rasterizer)
if(RASTERIZER_DEMOS)
  add_subdirectory(demos)

endif()
if(RASTERIZER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(RASTERIZER_BENCH)
  add_subdirectory(bench)
endif()
if(RASTERIZER_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The rasterizer project")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "libglm-dev, libhwy-dev, libtbb-dev, libstb-dev, libassimp-dev, nlohmann-json3-dev, \
libtinygltf-dev, libdraco-dev, libmeshoptimizer-dev, libwebp-dev, libpugixml-dev, libsdl2-dev, \
libzip-dev, libtinyexr-dev, libutfcpp-dev, libfast-float-dev, libimgui-dev, glslang-dev, spirv-tools")
  include(CPack)
endif()
