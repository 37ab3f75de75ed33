# rasterizer_find(NAME HEADER file [PACKAGE name TARGET name] [LIBRARY name...] [HINT text])
#
# Makes the target rasterizer_needs::NAME for a library: from its CMake package if it has one, and
# otherwise from its header. Systems differ in which of the two they install. With HEADER_IS_ENOUGH,
# `rasterizer_NAME_library` is false where only the header is found.
function(rasterizer_find name)
  cmake_parse_arguments(arg HEADER_IS_ENOUGH "HEADER;PACKAGE;TARGET;HINT" LIBRARY ${ARGN})
  set(target rasterizer_needs::${name})
  if(TARGET ${target})
    return()
  endif()
  add_library(${target} INTERFACE IMPORTED GLOBAL)

  if(arg_PACKAGE)
    find_package(${arg_PACKAGE} CONFIG QUIET)
    if(TARGET ${arg_TARGET})
      target_link_libraries(${target} INTERFACE ${arg_TARGET})
      return()
    endif()
  endif()

  set(header rasterizer_${name}_header)
  set(library rasterizer_${name}_library)
  find_path(${header} ${arg_HEADER} PATH_SUFFIXES ${name})
  if(${header} AND arg_LIBRARY)
    # A library from another prefix than the header's may be of another version.
    string(REGEX REPLACE "/include(/[^/]*)?$" "" prefix ${${header}})
    find_library(${library} NAMES ${arg_LIBRARY} NO_DEFAULT_PATH
                 PATHS ${prefix}/lib/${CMAKE_LIBRARY_ARCHITECTURE} ${prefix}/lib64 ${prefix}/lib)
  endif()
  if(NOT ${header} OR (arg_LIBRARY AND NOT ${library} AND NOT arg_HEADER_IS_ENOUGH))
    message(FATAL_ERROR "Cannot find the library ${name}, with its header ${arg_HEADER}. Install it, "
                        "or add its folder to CMAKE_PREFIX_PATH. ${arg_HINT}")
  endif()
  target_include_directories(${target} INTERFACE ${${header}})
  if(${library})
    target_link_libraries(${target} INTERFACE ${${library}})
  endif()
endfunction()
