#include <stb_image_write.h>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/images/netpbm.hpp>
#include <rasterizer/io/output.hpp>

namespace rasterizer {
namespace {

void append_to_string(void* text, void* bytes, int size) {
  static_cast<std::string*>(text)->append(static_cast<char*>(bytes),
                                          static_cast<std::size_t>(size));
}

std::string encode_as(const std::filesystem::path& path, const Image& image,
                      std::string_view extension) {
  const int width = image.width();
  const int height = image.height();
  std::vector<std::uint8_t> pixels;
  bool opaque = true;
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) opaque = opaque && image.rgba8(x, y).a == 255;
  }
  const int channels = opaque ? 3 : 4;
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const Rgba8 pixel = image.rgba8(x, y);
      for (int c = 0; c < channels; ++c) pixels.push_back(pixel[c]);
    }
  }

  std::string file;
  const auto encode = [&](auto writer, auto... more) {
    return writer(append_to_string, &file, width, height, channels, pixels.data(), more...) != 0;
  };
  constexpr int kJpegQuality = 92;
  const bool encoded = extension == ".png"   ? encode(stbi_write_png_to_func, 0)
                       : extension == ".bmp" ? encode(stbi_write_bmp_to_func)
                       : extension == ".tga" ? encode(stbi_write_tga_to_func)
                                             : encode(stbi_write_jpg_to_func, kJpegQuality);
  if (!encoded) detail::fail(path, "cannot write it: out of memory");
  return file;
}

std::string writable_extension(const std::filesystem::path& path) {
  std::string extension = path.has_extension() ? detail::extension_of(path) : ".png";
  for (const std::string_view known : {".png", ".jpg", ".jpeg", ".bmp", ".tga", ".ppm", ".pgm"}) {
    if (extension == known) return extension;
  }
  detail::fail(path,
               "cannot write this kind of image: name it .png, .jpg, .bmp, .tga, .ppm or .pgm");
}

}  // namespace

Image load_image(const std::filesystem::path& path, ColorFormat format) {
  return detail::decode_image(detail::read_file(path), path, format);
}

void save_png(const std::filesystem::path& path, const Image& image) {
  detail::write_file(path, encode_as(path, image, ".png"));
}

void save_image(const std::filesystem::path& path, const Image& image) {
  detail::write_file(path, detail::encode_image(path, image));
}

std::string detail::encode_image(const std::filesystem::path& path, const Image& image) {
  const std::string extension = writable_extension(path);
  if (extension != ".ppm" && extension != ".pgm") return encode_as(path, image, extension);
  return encode_netpbm(
      image, {.is_grey = extension == ".pgm", .is_text = extension_of(path.stem()) == ".text"});
}

void detail::check_image_output(const std::filesystem::path& path) {
  writable_extension(path);
  check_output(path);
}

}  // namespace rasterizer
