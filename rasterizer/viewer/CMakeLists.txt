# rasterizer::viewer: a window with the stepper, for a user's own program and for rasterlab.
include(${PROJECT_SOURCE_DIR}/rasterizer/cmake/viewer_libraries.cmake)
include(fonts.cmake)
include(source_lines.cmake)

set(patterns gui/*.cpp stepper/*.cpp)
if(NOT EMSCRIPTEN)  # A page has a canvas for a display.
  list(APPEND patterns display/*.cpp window/*.cpp)
endif()
file(GLOB viewer_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
add_library(rasterizer_viewer STATIC ${viewer_sources})
add_library(rasterizer::viewer ALIAS rasterizer_viewer)
set_target_properties(rasterizer_viewer PROPERTIES EXPORT_NAME viewer)
target_include_directories(rasterizer_viewer PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(rasterizer_viewer PUBLIC rasterizer::io PRIVATE rasterizer_needs::imgui)
target_compile_options(rasterizer_viewer PRIVATE $<$<CONFIG:Release>:-O1>)
if(NOT PROJECT_IS_TOP_LEVEL)  # The window is drawn by this rasterizer, so it must be optimised too.
  target_compile_options(rasterizer_viewer PRIVATE $<$<OR:$<CONFIG:>,$<CONFIG:Debug>>:-O1>)
endif()
rasterizer_compile_by_folder(rasterizer_viewer)
rasterizer_warnings(rasterizer_viewer)
set_source_files_properties(gui/fonts.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS -Wno-overlength-strings)
if(EMSCRIPTEN)
  return()
endif()
target_link_libraries(rasterizer_viewer PRIVATE rasterizer_needs::SDL2)

if(PROJECT_IS_TOP_LEVEL)
  install(TARGETS rasterizer_viewer EXPORT rasterizer_viewer)
  install(EXPORT rasterizer_viewer NAMESPACE rasterizer:: FILE viewer_targets.cmake
          DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/rasterizer)
endif()
