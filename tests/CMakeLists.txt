find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp support/*.cpp mesa/*.cpp)
if(WIN32)
  list(FILTER sources EXCLUDE REGEX "^shell/")  # They need a Unix shell.
endif()
find_library(osmesa_library OSMesa)
find_path(osmesa_header GL/osmesa.h)
if(NOT osmesa_library OR NOT osmesa_header)
  message(WARNING "There is no OSMesa, so the tests that compare with Mesa are left out.")
  list(FILTER sources EXCLUDE REGEX "^mesa/")
endif()

add_executable(tests ${sources} fuzz/targets.cpp)
target_link_libraries(tests PRIVATE exercise_checks GTest::gmock_main rasterizer_needs::draco
                                    rasterizer_needs::meshoptimizer)
if(osmesa_library AND osmesa_header)
  target_link_libraries(tests PRIVATE ${osmesa_library})
  target_include_directories(tests SYSTEM PRIVATE ${osmesa_header})
endif()
target_compile_definitions(tests PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
  RASTERLAB_PATH="$<TARGET_FILE:rasterlab>" HAS_ASSIMP=$<BOOL:${RASTERIZER_ASSIMP}>
  HAS_TBB=$<BOOL:${RASTERIZER_TBB}>)
target_compile_options(tests PRIVATE -O0)  # They take longer to optimise than to run.
if(WIN32)
  target_compile_options(tests PRIVATE -Wa,-mbig-obj)  # Unoptimised, they have too many sections.
endif()
rasterizer_compile_by_folder(tests)
set_source_files_properties(support/ray_cast.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O2)
# Compiled from its own folder, so that clang-tidy finds the settings there.
set_source_files_properties(exercises/exercises_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(tests rasterlab)
gtest_discover_tests(tests PROPERTIES ENVIRONMENT RASTERIZER_QUIET=1 DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120 NO_PRETTY_VALUES)


if(NOT WIN32)
  add_subdirectory(slips)
  find_package(Python3 REQUIRED)
  add_test(NAME Manual COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/docs/tools/manual.py check
                               $<TARGET_FILE:rasterlab>)
  set_tests_properties(Manual PROPERTIES LABELS full_size ENVIRONMENT PYTHONDONTWRITEBYTECODE=1)
  add_subdirectory(book)
endif()
