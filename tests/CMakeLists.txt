find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(osmesa REQUIRED IMPORTED_TARGET osmesa)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp support/*.cpp)
add_executable(tests ${sources} fuzz/targets.cpp)
target_link_libraries(tests PRIVATE exercise_checks GTest::gmock_main rapidcheck PkgConfig::osmesa)
target_compile_definitions(tests PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
  RASTERLAB_PATH="$<TARGET_FILE:rasterlab>")
target_compile_options(tests PRIVATE -O0)  # They take longer to optimise than to run.
rasterizer_compile_by_folder(tests)
set_source_files_properties(support/ray_cast.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O2)
# Compiled from its own folder, so that clang-tidy finds the settings there.
set_source_files_properties(exercises/exercises_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(tests rasterlab)
gtest_discover_tests(tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

find_package(Python3 REQUIRED)
add_test(NAME Manual COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/docs/tools/manual.py check
                             $<TARGET_FILE:rasterlab>)
set_tests_properties(Manual PROPERTIES LABELS full_size)
