#include <stb_image_write.h>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/pipeline/fast/thread_team.hpp>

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
  const bool is_float = image.format() == ColorFormat::float32;
  std::vector<Rgba8> converted;
  for (int y = 0; is_float && y < height; ++y) {
    for (int x = 0; x < width; ++x) converted.push_back(image.rgba8(x, y));
  }
  const std::span<const Rgba8> rgba =
      is_float ? std::span<const Rgba8>(converted) : image.bytes().values();
  const bool opaque = std::ranges::all_of(rgba, [](Rgba8 pixel) { return pixel.a == 255; });
  const int channels = opaque ? 3 : 4;
  const std::vector<glm::u8vec3> rgb(rgba.begin(), opaque ? rgba.end() : rgba.begin());
  const void* pixels = opaque ? static_cast<const void*>(rgb.data()) : rgba.data();

  std::string file;
  const auto encode = [&](auto writer, auto... more) {
    return writer(append_to_string, &file, width, height, channels, pixels, more...) != 0;
  };
  constexpr int kJpegQuality = 92;
  const bool encoded = extension == ".png"   ? encode(stbi_write_png_to_func, 0)
                       : extension == ".bmp" ? encode(stbi_write_bmp_to_func)
                       : extension == ".tga" ? encode(stbi_write_tga_to_func)
                                             : encode(stbi_write_jpg_to_func, kJpegQuality);
  if (!encoded) fail(path, "cannot write it: out of memory");
  return file;
}

std::string writable_extension(const std::filesystem::path& path) {
  std::string extension = path.has_extension() ? extension_of(path) : ".png";
  for (const std::string_view known : {".png", ".jpg", ".jpeg", ".bmp", ".tga", ".ppm", ".pgm"}) {
    if (extension == known) return extension;
  }
  fail(path, "cannot write this kind of image: name it .png, .jpg, .bmp, .tga, .ppm or .pgm");
}

}  // namespace

Image load_image(const std::filesystem::path& path, ColorFormat format) {
  return detail::decode_image(read_file(path), path, format);
}

void save_png(const std::filesystem::path& path, const Image& image) {
  write_file(path, encode_as(path, image, ".png"));
}

void save_image(const std::filesystem::path& path, const Image& image) {
  write_file(path, encode_image(path, image));
}

std::string encode_image(const std::filesystem::path& path, const Image& image) {
  const std::string extension = writable_extension(path);
  if (extension != ".ppm" && extension != ".pgm") return encode_as(path, image, extension);
  return detail::encode_netpbm(
      image, {.is_grey = extension == ".pgm", .is_text = extension_of(path.stem()) == ".text"});
}

std::vector<std::string> encode_images(
    std::span<const std::pair<std::filesystem::path, const Image*>> images, int threads) {
  std::vector<std::string> files(images.size());
  detail::ThreadTeam(threads).share(images.size(), [&](std::size_t /*member*/, std::size_t k) {
    files[k] = encode_image(images[k].first, *images[k].second);
  });
  return files;
}

void check_image_output(const std::filesystem::path& path) {
  writable_extension(path);
  check_output(path);
}

}  // namespace rasterizer
