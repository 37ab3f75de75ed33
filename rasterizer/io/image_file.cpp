#include <algorithm>
#include <cstring>
#include <limits>
#include <memory>

#include <stb_image.h>
#include <stb_image_write.h>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>

namespace rasterizer {
namespace {

/// Feeds stb_image, which reads zeros past the end of a file without saying so.
struct ImageSource {
  std::string_view rest;
  bool overrun = false;

  static int read(void* self, char* to, int size) {
    constexpr int kReadAhead = 128;
    auto& source = *static_cast<ImageSource*>(self);
    const auto count = static_cast<int>(source.rest.copy(to, static_cast<std::size_t>(size)));
    if (count < size && (count == 0 || size != kReadAhead)) source.overrun = true;
    skip(self, count);
    return count;
  }
  static void skip(void* self, int count) {
    std::string_view& rest = static_cast<ImageSource*>(self)->rest;
    rest.remove_prefix(std::min(static_cast<std::size_t>(count), rest.size()));
  }
  static int at_end(void* self) { return static_cast<ImageSource*>(self)->rest.empty() ? 1 : 0; }
};

constexpr stbi_io_callbacks kImageCallbacks{ImageSource::read, ImageSource::skip,
                                            ImageSource::at_end};

/// The most pixels that one byte of a file can stand for.
std::size_t best_compression(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG") || bytes.starts_with("GIF")) return std::size_t{8} * 1032;
  if (bytes.starts_with("\xff\xd8")) return 1024;
  return bytes.starts_with("BM") ? 8 : 128;
}

std::string stb_reason() {
  const char* reason = stbi_failure_reason();
  return detail::printable(reason != nullptr ? reason : "no reason given");
}

void append_to_string(void* text, void* bytes, int size) {
  static_cast<std::string*>(text)->append(static_cast<char*>(bytes),
                                          static_cast<std::size_t>(size));
}

void save_as(const std::filesystem::path& path, const Image& image, std::string_view extension) {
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
  detail::write_file(path, file);
}

}  // namespace

Image detail::decode_image(std::string_view bytes, const std::filesystem::path& name,
                           ColorFormat format) {
  if (bytes.size() > std::numeric_limits<int>::max()) fail(name, "the image is larger than 2 GiB");
  const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
  const auto size = static_cast<int>(bytes.size());
  int width = 0;
  int height = 0;
  if (stbi_info_from_memory(data, size, &width, &height, nullptr) == 0) {
    fail(name, "this is not a PNG, JPEG, TGA, BMP or HDR image that can be read");
  }
  const std::int64_t rows = std::abs(std::int64_t{height});  // A top-down BMP's is negative.
  const std::string claim = std::to_string(width) + "x" + std::to_string(rows);
  if (width < 1 || rows < 1 || width > kMaxImageSize || rows > kMaxImageSize) {
    fail(name, "the image is " + claim + ", but each side must be from 1 to 16384 pixels");
  }
  if (static_cast<std::size_t>(width * rows) > bytes.size() * best_compression(bytes)) {
    fail(name, "the file is too short for the " + claim + " pixels that it claims");
  }

  const bool hdr = stbi_is_hdr_from_memory(data, size) != 0;
  ImageSource source{bytes};
  const auto load = [&](auto loader) -> void* {
    return loader(&kImageCallbacks, &source, &width, &height, nullptr, 4);
  };
  const std::unique_ptr<void, void (*)(void*)> pixels(
      hdr ? load(stbi_loadf_from_callbacks) : load(stbi_load_from_callbacks), stbi_image_free);
  if (source.overrun) fail(name, "the image is cut short");
  if (!pixels) fail(name, "the image is damaged (" + stb_reason() + ")");

  if (format == ColorFormat::float32) format = ColorFormat::srgb8;
  Image image(width, height, hdr ? ColorFormat::float32 : format);
  const std::span<std::byte> to = hdr ? std::as_writable_bytes(image.floats().values())
                                      : std::as_writable_bytes(image.bytes().values());
  std::memcpy(to.data(), pixels.get(), to.size());
  return image;
}

Image load_image(const std::filesystem::path& path, ColorFormat format) {
  return detail::decode_image(detail::read_file(path), path, format);
}

void save_png(const std::filesystem::path& path, const Image& image) {
  save_as(path, image, ".png");
}

void save_image(const std::filesystem::path& path, const Image& image) {
  const std::string extension = path.has_extension() ? detail::extension_of(path) : ".png";
  for (const std::string_view known : {".png", ".jpg", ".jpeg", ".bmp", ".tga"}) {
    if (extension == known) return save_as(path, image, known);
  }
  detail::fail(path, "cannot write this kind of image: name it .png, .jpg, .bmp or .tga");
}

}  // namespace rasterizer
