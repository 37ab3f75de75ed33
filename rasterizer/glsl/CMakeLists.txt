file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(EMSCRIPTEN)  # The page has glslang as a module of its own: see demos/web.
  list(FILTER sources EXCLUDE REGEX "glslang.cpp$")
endif()
add_library(rasterizer_glsl STATIC ${sources})
add_library(rasterizer::glsl ALIAS rasterizer_glsl)
target_link_libraries(rasterizer_glsl PUBLIC rasterizer)
rasterizer_find(spirv HEADER spirv/unified1/spirv.h HINT "`./run libraries spirv-headers` fetches it.")
target_link_libraries(rasterizer_glsl PRIVATE $<BUILD_INTERFACE:rasterizer_needs::spirv>)
if(NOT EMSCRIPTEN)
  target_link_libraries(rasterizer_glsl PRIVATE rasterizer_needs::glslang)
endif()
set_target_properties(rasterizer_glsl PROPERTIES EXPORT_NAME glsl)
# A product is rounded before its sum, so that a shader gives the same numbers on every processor.
target_compile_options(rasterizer_glsl PRIVATE -ffp-contract=off $<$<CONFIG:Release>:-O2>)
# glslang is built without the type information that this check of a sanitizer links to.
target_compile_options(rasterizer_glsl PRIVATE -fno-sanitize=vptr)
rasterizer_compile_by_folder(rasterizer_glsl)
rasterizer_warnings(rasterizer_glsl)
