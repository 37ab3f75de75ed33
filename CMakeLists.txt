cmake_minimum_required(VERSION 3.22)
project(rasterizer VERSION 1.0.0 DESCRIPTION "A software rasterizer for teaching graphics"
        LANGUAGES C CXX)

set(RASTERIZER_ISA native CACHE STRING "The instruction set of the SIMD code")
set_property(CACHE RASTERIZER_ISA PROPERTY STRINGS native avx512 avx2 sse4 neon portable)
option(RASTERIZER_IO "Build rasterizer::io, which reads and writes files" ON)
option(RASTERIZER_DEMOS "Build rasterlab and the examples" ${PROJECT_IS_TOP_LEVEL})
option(RASTERIZER_TESTS "Build the tests" OFF)
option(RASTERIZER_STRICT "Treat the compiler's warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

# Our own targets get these warnings; the library's users do not.
function(rasterizer_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
    -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough -Wformat=2
    $<$<BOOL:${RASTERIZER_STRICT}>:-Werror>)
  # A precompiled header forgets the pragmas of math/simd.hpp.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
    target_compile_options(${target} PRIVATE -Wno-uninitialized -Wno-maybe-uninitialized)
  endif()
endfunction()

add_subdirectory(rasterizer)
if(RASTERIZER_DEMOS)
  add_subdirectory(demos)
endif()
if(RASTERIZER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
