# What `cmake --install` and CPack deliver, and what `find_package(rasterizer)` reads.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/rasterizer)

install(TARGETS rasterizer EXPORT rasterizer INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ./ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rasterizer
        FILES_MATCHING PATTERN *.hpp PATTERN io EXCLUDE PATTERN cmake EXCLUDE)
if(TARGET rasterizer_glsl)
  install(TARGETS rasterizer_glsl EXPORT rasterizer)
endif()
if(RASTERIZER_IO)
  install(TARGETS rasterizer_io EXPORT rasterizer)
  install(DIRECTORY io DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rasterizer FILES_MATCHING PATTERN *.hpp
          REGEX "/io/(assimp|gltf|images|models|rigs)$" EXCLUDE)
endif()
install(EXPORT rasterizer NAMESPACE rasterizer:: FILE targets.cmake DESTINATION ${package_folder})

configure_file(cmake/rasterizer-config.cmake.in rasterizer-config.cmake @ONLY)
write_basic_package_version_file(rasterizer-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/find_library.cmake cmake/libraries.cmake cmake/viewer_libraries.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/rasterizer-config.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/rasterizer-config-version.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
