# Turns RASTERIZER_ISA into `isa_options` and `isa_definitions`. Shaders are templates, compiled in
# the user's own code, so both are handed on to whoever links to the library.
set(isa_definitions HWY_COMPILE_ONLY_STATIC HWY_DISABLE_PCLMUL_AES)

if(RASTERIZER_ISA STREQUAL "native" AND EMSCRIPTEN)
  set(RASTERIZER_ISA wasm)
elseif(RASTERIZER_ISA STREQUAL "native" AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  set(RASTERIZER_ISA neon)
endif()

if(RASTERIZER_ISA STREQUAL "native")
  # Without SSSE3 or its like, Highway would fall back to a single lane.
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_FLAGS -march=native)
  check_cxx_source_compiles("#ifndef __SSE4_2__\n#error\n#endif\nint main() {}" RASTERIZER_HAS_SSE4)
  unset(CMAKE_REQUIRED_FLAGS)
  if(NOT RASTERIZER_HAS_SSE4)
    set(RASTERIZER_ISA portable)
  endif()
endif()

if(RASTERIZER_ISA STREQUAL "native")
  set(isa_options -march=native)
elseif(RASTERIZER_ISA STREQUAL "avx512")
  set(isa_options -march=x86-64-v4)
elseif(RASTERIZER_ISA STREQUAL "avx2")
  set(isa_options -march=x86-64-v3)
elseif(RASTERIZER_ISA STREQUAL "sse4")
  set(isa_options -march=x86-64-v2)
elseif(RASTERIZER_ISA STREQUAL "neon")
  # Highway 1.0 takes the AES instructions as the sign of NEON. SVE registers have no fixed size.
  set(isa_options -march=armv8-a+crypto)
  list(APPEND isa_definitions "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
elseif(RASTERIZER_ISA STREQUAL "wasm")
  set(isa_options -msimd128)
elseif(RASTERIZER_ISA STREQUAL "portable")
  # Highway distrusts its four-lane emulation under GCC before 12.3, where aliasing broke it.
  set(isa_options -fno-strict-aliasing -ffp-contract=off)
  set(isa_definitions HWY_COMPILE_ONLY_EMU128 HWY_BROKEN_EMU128=0)
else()
  message(FATAL_ERROR "RASTERIZER_ISA is '${RASTERIZER_ISA}', but must be one of: "
                      "native, avx512, avx2, sse4, neon, wasm, portable")
endif()

# On Windows, GCC spills AVX registers with aligned moves to a stack that it has not aligned.
if(WIN32 AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND RASTERIZER_ISA MATCHES "native|avx")
  list(APPEND isa_options -Wa,-muse-unaligned-vector-move)
endif()

# There it also counts on the registers that its own copy of an inline function leaves alone, though
# the linker may choose another file's copy.
if(WIN32 AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  list(APPEND isa_options -fno-ipa-ra)
endif()

# With errno and traps out of the way, sqrt is one instruction, and more can move out of a loop.
list(APPEND isa_options -fno-math-errno -fno-trapping-math)

# GCC does not inline the copies of functions that this optimisation makes, even when told to.
list(APPEND isa_options $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fno-ipa-sra>)

# Otherwise GCC copies a struct of registers in narrower pieces, and reading it back whole stalls.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12
   AND RASTERIZER_ISA MATCHES "native|avx")
  list(APPEND isa_options $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-mmove-max=512>)
  if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 16)  # From then on, the first covers it.
    list(APPEND isa_options $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-mstore-max=512>)
  endif()
endif()
