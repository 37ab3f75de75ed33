file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rasterizer_io STATIC ${sources})
add_library(rasterizer::io ALIAS rasterizer_io)
target_link_libraries(rasterizer_io PUBLIC rasterizer rasterizer_glsl)
foreach(name json stb tinygltf draco meshoptimizer webp pugixml zip tinyexr zlib utf8cpp fast_float)
  target_link_libraries(rasterizer_io PRIVATE rasterizer_needs::${name})
endforeach()
if(RASTERIZER_ASSIMP)
  target_link_libraries(rasterizer_io PRIVATE rasterizer_needs::assimp)
  target_compile_definitions(rasterizer_io PRIVATE RASTERIZER_HAS_ASSIMP)
endif()
set_target_properties(rasterizer_io PROPERTIES EXPORT_NAME io)
target_compile_options(rasterizer_io PRIVATE $<$<CONFIG:Release>:-O2>)
rasterizer_compile_by_folder(rasterizer_io)
rasterizer_warnings(rasterizer_io)
if(WIN32)  # <windows.h> defines macros such as `near`.
  set_source_files_properties(assimp/isolation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()

# Compiles a single-header library. Each gets a file of its own, which the linker leaves out if the
# user's program has compiled the same header.
function(compile_header name text)
  if(RASTERIZER_LINT)
    return()
  endif()
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "${text}")
  target_sources(rasterizer_io PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp PROPERTIES
    COMPILE_OPTIONS "-w;-O1;-fvisibility=hidden;${ARGN}")
endfunction()
# Debian's Draco exports its own stb, which would take the place of the system's shared one.
compile_header(stb_image "#include <cstdlib>\n#include <rasterizer/system/huge_pages.hpp>
#define STBI_MALLOC(size) rasterizer::detail::with_huge_pages(std::malloc(size), size)
#define STBI_REALLOC std::realloc\n#define STBI_FREE std::free
#define STB_IMAGE_IMPLEMENTATION\n#include <stb_image.h>\n" -O2 -fno-sanitize=undefined)
compile_header(stb_image_write "#include <rasterizer/io/images/stb_with_zlib.hpp>\n" -O3 -fno-sanitize=undefined)
if(NOT rasterizer_tinyexr_library)  # Debian's header goes by the second name.
  compile_header(tinyexr "#define TINYEXR_IMPLEMENTATION\n#define tinyexr_EXPORTS\n#define TINYEXR_USE_MINIZ 0
#include <zlib.h>\n#include <tinyexr.h>\n" -fno-sanitize=undefined)
endif()
compile_header(tinygltf "#define TINYGLTF_IMPLEMENTATION\n#include <rasterizer/io/gltf/tinygltf.hpp>\n")
