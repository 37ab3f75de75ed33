// PPM and PGM: a short header, and then the samples as text or as bytes.
#pragma once

#include <string>

#include <rasterizer/io/images/decode.hpp>

namespace rasterizer::detail {

bool is_netpbm(std::string_view bytes);

/// The image has `format` if the file's maximum value is 255, and otherwise floats.
Samples read_netpbm(std::string_view bytes, const std::filesystem::path& name, ColorFormat format);

struct NetpbmKind {
  bool is_grey;
  bool is_text;
};

/// A float image is written with 16 bits. There is no alpha.
std::string encode_netpbm(const Image& image, NetpbmKind kind);

}  // namespace rasterizer::detail
