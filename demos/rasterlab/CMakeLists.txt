find_package(CLI11 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(SDL2 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET GLOBAL imgui)

# The lessons are compiled in, so that the program runs from anywhere.
file(GLOB lessons CONFIGURE_DEPENDS ../lessons/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${lessons})
set(lesson_entries "")
foreach(path IN LISTS lessons)
  cmake_path(GET path STEM name)
  string(REGEX REPLACE "^[0-9]+-" "" name ${name})
  file(READ ${path} text)
  string(APPEND lesson_entries "{\"${name}\", R\"lesson(${text})lesson\"},\n")
endforeach()
file(CONFIGURE OUTPUT lesson_files.inc CONTENT "@lesson_entries@" @ONLY)

# Everything but main, so that the tests can use it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM sources main.cpp processor_check.cpp)
add_library(rasterlab_parts STATIC ${sources})
target_include_directories(rasterlab_parts PUBLIC .. PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(rasterlab_parts
  PUBLIC rasterizer::io nlohmann_json::nlohmann_json PkgConfig::imgui PRIVATE SDL2::SDL2 CLI11::CLI11)
target_compile_options(rasterlab_parts PRIVATE $<$<CONFIG:Release>:-O1>)
rasterizer_compile_by_folder(rasterlab_parts)
rasterizer_warnings(rasterlab_parts)

# CLI11 takes long to optimise.
set_source_files_properties(command_line.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0
                            COMPILE_DEFINITIONS RASTERLAB_VERSION="${PROJECT_VERSION}")

add_executable(rasterlab main.cpp)
target_link_libraries(rasterlab PRIVATE rasterlab_parts)
rasterizer_warnings(rasterlab)
install(TARGETS rasterlab)

set(instructions_of_avx512 avx512bw)
set(instructions_of_avx2 avx2)
set(instructions_of_sse4 sse4.2)
if(DEFINED instructions_of_${RASTERIZER_ISA})
  target_sources(rasterlab PRIVATE processor_check.cpp)
  set_source_files_properties(processor_check.cpp PROPERTIES COMPILE_OPTIONS -march=x86-64
    COMPILE_DEFINITIONS NEEDED_INSTRUCTIONS="${instructions_of_${RASTERIZER_ISA}}")
endif()
