// Text, file names and outputs, so that the program's messages and refusals are the library's.
#pragma once

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/texture/grid.hpp>

namespace rasterlab {

using rasterizer::detail::as_path;
using rasterizer::detail::check_image_output;
using rasterizer::detail::check_output;
using rasterizer::detail::checked_area;
using rasterizer::detail::checksum;
using rasterizer::detail::encode_image;
using rasterizer::detail::extension_of;
using rasterizer::detail::fail;
using rasterizer::detail::in_quotes;
using rasterizer::detail::InputGuard;
using rasterizer::detail::Lines;
using rasterizer::detail::lower_case;
using rasterizer::detail::name_of;
using rasterizer::detail::printable;
using rasterizer::detail::read_file;
using rasterizer::detail::require_pixel;
using rasterizer::detail::split_at_spaces;
using rasterizer::detail::suggest;
using rasterizer::detail::to_integer;
using rasterizer::detail::to_number;
using rasterizer::detail::to_utf8;
using rasterizer::detail::write_file;

}  // namespace rasterlab
