# The libraries that rasterizer::rasterizer and rasterizer::io need. The installed package finds
# them with this file too.
include(${CMAKE_CURRENT_LIST_DIR}/find_library.cmake)

rasterizer_find(glm HEADER glm/glm.hpp PACKAGE glm TARGET glm::glm)
rasterizer_find(hwy HEADER hwy/highway.h PACKAGE hwy TARGET hwy::hwy LIBRARY hwy)
if(RASTERIZER_TBB)
  find_package(Threads REQUIRED)  # A static oneTBB asks for it.
  rasterizer_find(tbb HEADER tbb/task_arena.h PACKAGE TBB TARGET TBB::tbb LIBRARY tbb tbb12
                  HINT "With -DRASTERIZER_TBB=OFF, one thread draws everything.")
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
