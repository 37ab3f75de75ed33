# The libraries that rasterizer::rasterizer, rasterizer::glsl and rasterizer::io need. The installed
# package finds them with this file too.
include(${CMAKE_CURRENT_LIST_DIR}/find_library.cmake)

rasterizer_find(glm HEADER glm/glm.hpp PACKAGE glm TARGET glm::glm)
rasterizer_find(hwy HEADER hwy/highway.h PACKAGE hwy TARGET hwy::hwy LIBRARY hwy)
if(RASTERIZER_TBB)
  find_package(Threads REQUIRED)  # A static oneTBB asks for it.
  rasterizer_find(tbb HEADER tbb/task_arena.h PACKAGE TBB TARGET TBB::tbb LIBRARY tbb tbb12
                  HINT "With -DRASTERIZER_TBB=OFF, one thread draws everything.")
endif()

if((RASTERIZER_GLSL OR RASTERIZER_IO) AND NOT TARGET rasterizer_needs::glslang)
  rasterizer_find(glslang HEADER glslang/SPIRV/GlslangToSpv.h LIBRARY SPIRV
                  HINT "`./run libraries glslang` builds it.")
  # It comes in parts, which differ from version to version. Debian 12's CMake package names
  # programs that are not installed with it.
  cmake_path(GET rasterizer_glslang_library PARENT_PATH folder)
  foreach(part glslang MachineIndependent GenericCodeGen OGLCompiler OSDependent SPIRV-Tools-opt SPIRV-Tools)
    find_library(rasterizer_${part}_part ${part} PATHS ${folder} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
    if(rasterizer_${part}_part)
      target_link_libraries(rasterizer_needs::glslang INTERFACE ${rasterizer_${part}_part})
    endif()
  endforeach()
  if(NOT EMSCRIPTEN)
    find_package(Threads REQUIRED)
    target_link_libraries(rasterizer_needs::glslang INTERFACE Threads::Threads)
  endif()
endif()

if(RASTERIZER_IO)
  rasterizer_find(json HEADER nlohmann/json.hpp PACKAGE nlohmann_json TARGET nlohmann_json::nlohmann_json)
  rasterizer_find(stb HEADER stb_image.h)
  rasterizer_find(utf8cpp HEADER utf8.h)
  rasterizer_find(fast_float HEADER fast_float/fast_float.h)
  rasterizer_find(zlib HEADER zlib.h LIBRARY z zlibstatic zlib)
  rasterizer_find(zip HEADER zip.h LIBRARY zip)
  rasterizer_find(tinyexr HEADER tinyexr.h LIBRARY tinyexr HEADER_IS_ENOUGH
                  HINT "`./run libraries tinyexr` fetches it.")
  rasterizer_find(tinygltf HEADER tiny_gltf.h HINT "`./run libraries tinygltf` fetches it.")
  rasterizer_find(draco HEADER draco/compression/decode.h LIBRARY draco)
  rasterizer_find(meshoptimizer HEADER meshoptimizer.h LIBRARY meshoptimizer)
  rasterizer_find(webp HEADER webp/decode.h LIBRARY webpdecoder webp)
  rasterizer_find(pugixml HEADER pugixml.hpp PACKAGE pugixml TARGET pugixml::pugixml LIBRARY pugixml)
endif()
if(RASTERIZER_IO AND RASTERIZER_ASSIMP)
  rasterizer_find(assimp HEADER assimp/scene.h PACKAGE assimp TARGET assimp::assimp LIBRARY assimp
                  HINT "With -DRASTERIZER_ASSIMP=OFF, the formats that need it are refused.")
endif()
