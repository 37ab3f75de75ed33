# The window's fonts are compiled in, so that it looks the same on every machine.
function(embed_font name)
  find_file(rasterizer_${name}_file ${name}.ttf NO_CMAKE_FIND_ROOT_PATH
    PATHS /usr ${CMAKE_SYSTEM_PREFIX_PATH} ${CMAKE_PREFIX_PATH} $ENV{HOME} /
    PATH_SUFFIXES share/fonts/truetype/dejavu share/fonts/dejavu-sans-fonts share/fonts/dejavu
                  share/fonts/truetype share/fonts/TTF Library/Fonts)
  if(NOT rasterizer_${name}_file)
    message(FATAL_ERROR "Cannot find the font ${name}.ttf. Install the DejaVu fonts, or give its "
                        "path as -Drasterizer_${name}_file=PATH.")
  endif()
  set(literal ${CMAKE_CURRENT_BINARY_DIR}/${name}.inc)
  if(${rasterizer_${name}_file} IS_NEWER_THAN ${literal})
    file(READ ${rasterizer_${name}_file} bytes HEX)
    string(REGEX REPLACE ".." "\\\\x\\0" bytes ${bytes})
    file(WRITE ${literal} "\"${bytes}\"sv\n")
  endif()
endfunction()

embed_font(DejaVuSans)
embed_font(DejaVuSans-Bold)
