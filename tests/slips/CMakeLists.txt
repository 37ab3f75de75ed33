# Each slip must stop the compiler with its own advice.
add_library(slips OBJECT slips.cpp)
target_link_libraries(slips PRIVATE rasterizer::rasterizer)
target_compile_options(slips PRIVATE -O0)
add_dependencies(tests slips)

separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
function(add_slip number name advice)
  add_test(NAME Slips.${name} COMMAND_EXPAND_LISTS COMMAND ${CMAKE_CXX_COMPILER} ${flags} -std=c++20
    -fsyntax-only -DSLIP=${number} "$<TARGET_PROPERTY:slips,COMPILE_OPTIONS>"
    "-D$<JOIN:$<TARGET_PROPERTY:slips,COMPILE_DEFINITIONS>,;-D>"
    "-I$<JOIN:$<TARGET_PROPERTY:slips,INCLUDE_DIRECTORIES>,;-I>" ${CMAKE_CURRENT_SOURCE_DIR}/slips.cpp)
  set_tests_properties(Slips.${name} PROPERTIES LABELS full_size
                       PASS_REGULAR_EXPRESSION "static.assert[^\n]*failed[^\n]*${advice}")
endfunction()

add_slip(1 FloatAmongVaryings "write Real in place of float")
add_slip(2 VaryingsByValue "write Varyings<Real>& out")
add_slip(3 TextureWithoutConst "BoundTexture texture.. const")
add_slip(4 TriangleWithoutConst "Write: triangle")
add_slip(5 IfOnAComparison "write select.condition, a, b., and in place of std::max")
add_slip(6 IntAmongVaryings "in place of float or int")
add_slip(7 LoopOnAComparison "write loop_while")
add_slip(8 SampleWithoutDerivatives "write sample.texture, .., in.uv, pixel.ddx.uv")
add_slip(9 GlslDerivative "write pixel.ddx.NAME")
