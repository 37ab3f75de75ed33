# A user's project, outside the checkout. check.sh builds it in both ways.
cmake_minimum_required(VERSION 3.22)
project(first CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(rasterizer GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT})
  FetchContent_MakeAvailable(rasterizer)
  if(TARGET rasterlab OR TARGET tests)
    message(FATAL_ERROR "the demos and tests should stay off")
  endif()
else()
  find_package(rasterizer REQUIRED)
endif()

add_executable(first first.cpp)
target_link_libraries(first PRIVATE rasterizer::rasterizer rasterizer::io)
