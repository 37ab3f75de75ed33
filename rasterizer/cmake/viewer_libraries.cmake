# The libraries that rasterizer::viewer needs. The installed package finds them with this file too.
include(${CMAKE_CURRENT_LIST_DIR}/find_library.cmake)

if(CMAKE_CROSSCOMPILING AND WIN32)
  rasterizer_find(SDL2 HEADER SDL.h PACKAGE SDL2 TARGET SDL2::SDL2-static LIBRARY SDL2)
elseif(NOT EMSCRIPTEN)
  rasterizer_find(SDL2 HEADER SDL.h PACKAGE SDL2 TARGET SDL2::SDL2 LIBRARY SDL2)
endif()
# Where Dear ImGui has a CMake package, that asks for every one of its backends' libraries.
rasterizer_find(imgui HEADER imgui.h LIBRARY imgui HINT "`./run libraries imgui` builds it.")
find_library(rasterizer_stb_library stb)
if(rasterizer_stb_library)  # Debian's ImGui takes its font rasterizer from there.
  target_link_libraries(rasterizer_needs::imgui INTERFACE ${rasterizer_stb_library})
endif()
