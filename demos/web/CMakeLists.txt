# The WebAssembly modules of the site. build.sh makes the rest of it.
add_library(web_exports OBJECT EXCLUDE_FROM_ALL exports.cpp)
add_library(web_glslang OBJECT EXCLUDE_FROM_ALL glslang_module.cpp)
target_include_directories(web_glslang PRIVATE ${PROJECT_SOURCE_DIR})
rasterizer_warnings(web_glslang)
target_link_libraries(web_exports PUBLIC rasterlab_parts)
rasterizer_warnings(web_exports)
if(NOT EMSCRIPTEN)
  return()  # Elsewhere they are only compiled, so that the linter sees them.
endif()

target_sources(rasterizer_viewer PRIVATE clipboard.cpp)
target_sources(rasterizer_glsl PRIVATE glslang_call.cpp)

add_executable(glslang_module ${PROJECT_SOURCE_DIR}/rasterizer/glsl/front_end/glslang.cpp)
set_target_properties(glslang_module PROPERTIES OUTPUT_NAME glslang SUFFIX .wasm)
target_include_directories(glslang_module PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(glslang_module PRIVATE web_glslang rasterizer_needs::glslang)
target_link_options(glslang_module PRIVATE -Os --no-entry -sSTANDALONE_WASM -sALLOW_MEMORY_GROWTH
  -sMAXIMUM_MEMORY=512MB -sSTACK_SIZE=4MB -sEXPORTED_FUNCTIONS=_glslang_answer,_malloc,_free)

add_executable(web_module)
set_target_properties(web_module PROPERTIES OUTPUT_NAME ${MODULE_NAME})
target_link_libraries(web_module PRIVATE web_exports)
target_link_options(web_module PRIVATE -O2 --no-entry -sEXPORT_ES6 -sENVIRONMENT=worker
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=4MB -sFORCE_FILESYSTEM -sDYNAMIC_EXECUTION=0
  -sINCOMING_MODULE_JS_API=wasmBinary,printErr,instantiateWasm,locateFile,wasmMemory
  -sEXPORTED_FUNCTIONS=_rasterlab_answer,_malloc,_free
  -sEXPORTED_RUNTIME_METHODS=FS,HEAPU8,stringToNewUTF8,UTF8ToString)
if(CMAKE_CXX_FLAGS MATCHES -pthread)
  target_link_options(web_module PRIVATE -sDEFAULT_PTHREAD_STACK_SIZE=1MB -Wno-pthreads-mem-growth
    "-sPTHREAD_POOL_SIZE=Math.min(navigator.hardwareConcurrency,8)-1")
endif()
