# The stepper quotes these files of the library. They are compiled in, so that it quotes the very
# lines that it runs, with no source tree at hand.
set(source_entries "")
foreach(name IN ITEMS
    math/transform.hpp pipeline/blend.hpp pipeline/clip.cpp pipeline/clip.hpp
    pipeline/depth_stencil.hpp pipeline/interpolate.hpp pipeline/reference/reference_pipeline.cpp
    pipeline/scan.hpp pipeline/setup.hpp pipeline/viewport.hpp shading/illumination.hpp shading/shader/illuminator.hpp
    shadows/shadow_map_lookup.cpp texture/sampler.cpp texture/sampler.hpp)
  set(path ${PROJECT_SOURCE_DIR}/rasterizer/${name})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} text)
  string(APPEND source_entries "{\"${name}\", R\"source(${text})source\"},\n")
endforeach()
file(CONFIGURE OUTPUT source_files.inc CONTENT "@source_entries@" @ONLY)
