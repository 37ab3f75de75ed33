foreach(target obj mtl ply stl off 3mf gltf zip 3ds dae ppm exr scene glsl draw)
  add_executable(fuzz_${target} fuzzer.cpp $<TARGET_OBJECTS:fuzz_targets>)
  target_compile_definitions(fuzz_${target} PRIVATE FUZZ_TARGET="${target}")
  target_link_libraries(fuzz_${target} PRIVATE rasterizer::io)
  target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
endforeach()

add_library(fuzz_targets OBJECT targets.cpp ../support/archives.cpp)
target_link_libraries(fuzz_targets PRIVATE rasterizer::io)
