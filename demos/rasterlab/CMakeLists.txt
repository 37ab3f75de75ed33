if(NOT EMSCRIPTEN)
  rasterizer_find(cli11 HEADER CLI/CLI.hpp PACKAGE CLI11 TARGET CLI11::CLI11)
endif()

# The lessons are compiled in, so that the program runs from anywhere.
file(GLOB lessons CONFIGURE_DEPENDS ../lessons/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${lessons})
set(lesson_entries "")
foreach(path IN LISTS lessons)
  cmake_path(GET path STEM name)
  string(REGEX REPLACE "^0?([0-9]+)-.*" "\\1" number ${name})
  string(REGEX REPLACE "^[0-9]+-" "" name ${name})
  file(READ ${path} text)
  string(APPEND lesson_entries "{${number}, \"${name}\", R\"lesson(${text})lesson\"},\n")
endforeach()
file(CONFIGURE OUTPUT lesson_files.inc CONTENT "@lesson_entries@" @ONLY)

# Everything but main, so that the tests can use it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM sources main.cpp system/processor_check.cpp)

if(WIN32)
  list(REMOVE_ITEM sources system/posix.cpp)
else()
  list(REMOVE_ITEM sources system/windows.cpp)
endif()
if(EMSCRIPTEN)  # A page has no command line.
  list(FILTER sources EXCLUDE REGEX "^command")
endif()
add_library(rasterlab_parts STATIC ${sources})
target_include_directories(rasterlab_parts PUBLIC .. PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(rasterlab_parts PUBLIC rasterizer::viewer rasterizer_needs::json rasterizer_needs::imgui
                      PRIVATE rasterizer_needs::pugixml)
target_compile_options(rasterlab_parts PRIVATE $<$<CONFIG:Release>:-O1>)
rasterizer_compile_by_folder(rasterlab_parts)
rasterizer_warnings(rasterlab_parts)

# CLI11 takes long to optimise.
set_source_files_properties(command_line.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0
                            COMPILE_DEFINITIONS RASTERLAB_VERSION="${PROJECT_VERSION}")

if(EMSCRIPTEN)
  return()
endif()
target_link_libraries(rasterlab_parts PRIVATE rasterizer_needs::cli11)

# <windows.h> defines macros such as `near`, so no other file is compiled with it.
set_source_files_properties(system/windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(WIN32)
  enable_language(RC)
  add_library(rasterlab_manifest OBJECT system/windows.rc)
  set_source_files_properties(system/windows.rc PROPERTIES OBJECT_DEPENDS
                              ${CMAKE_CURRENT_SOURCE_DIR}/system/windows.manifest)
  target_sources(rasterlab_parts INTERFACE $<TARGET_OBJECTS:rasterlab_manifest>)
endif()

add_executable(rasterlab main.cpp)
target_link_libraries(rasterlab PRIVATE rasterlab_parts)
rasterizer_warnings(rasterlab)

if(RASTERIZER_ISA MATCHES "^(avx512|avx2|sse4)$")
  target_sources(rasterlab PRIVATE system/processor_check.cpp)
  set_source_files_properties(system/processor_check.cpp PROPERTIES COMPILE_OPTIONS -march=x86-64
                              COMPILE_DEFINITIONS "ISA_NAME=\"${RASTERIZER_ISA}\";RUNS_ISA=runs_${RASTERIZER_ISA}")
endif()

# A package holds the sse4 build, and the wider ones that it hands over to. `./run package` makes
# the other two in folders of this one, which is for avx2.
if(RASTERLAB_EVERY_ISA)
  install(PROGRAMS ${PROJECT_BINARY_DIR}/sse4/bin/rasterlab TYPE BIN)
  install(PROGRAMS ${PROJECT_BINARY_DIR}/avx512/bin/rasterlab DESTINATION libexec/rasterlab RENAME rasterlab-avx512)
  install(PROGRAMS $<TARGET_FILE:rasterlab> DESTINATION libexec/rasterlab RENAME rasterlab-avx2)
else()
  install(TARGETS rasterlab)
endif()
