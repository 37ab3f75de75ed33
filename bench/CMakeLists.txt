find_package(benchmark REQUIRED)
find_package(tinyobjloader QUIET)
find_library(osmesa_library OSMesa)

add_library(bench_workloads OBJECT everyday.cpp shaders.cpp workloads.cpp)
target_compile_definitions(bench_workloads PUBLIC SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
rasterizer_compile_by_folder(bench_workloads)
target_link_libraries(bench_workloads PUBLIC rasterlab_parts)
rasterizer_warnings(bench_workloads)

add_executable(benchmarks diagnosis.cpp features.cpp frames.cpp growth.cpp inputs.cpp memory.cpp parts.cpp stepping.cpp
  techniques.cpp waits.cpp)
target_link_libraries(benchmarks PRIVATE bench_workloads benchmark::benchmark_main)
if(tinyobjloader_FOUND)  # To compare with.
  target_link_libraries(benchmarks PRIVATE tinyobjloader::tinyobjloader)
  target_compile_definitions(benchmarks PRIVATE HAS_TINYOBJLOADER)
endif()
rasterizer_compile_by_folder(benchmarks)
rasterizer_warnings(benchmarks)

# llvmpipe reads its number of threads once, so each trial is a process of its own.
if(osmesa_library)
  add_executable(llvmpipe_peer llvmpipe/glsl.cpp llvmpipe/peer.cpp llvmpipe/resources.cpp)
  rasterizer_compile_by_folder(llvmpipe_peer)
  target_link_libraries(llvmpipe_peer PRIVATE bench_workloads ${osmesa_library})
  rasterizer_warnings(llvmpipe_peer)
  add_dependencies(benchmarks llvmpipe_peer)
  target_compile_definitions(benchmarks PRIVATE PEER_PATH="$<TARGET_FILE:llvmpipe_peer>")
endif()
