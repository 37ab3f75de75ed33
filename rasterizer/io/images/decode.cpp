#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <memory>

#include <stb_image.h>
#include <webp/decode.h>

#include <rasterizer/io/bytes.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail {
namespace {

using namespace std::string_view_literals;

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

/// The most pixels that one byte of a file can stand for. Deflate packs at most 1032 bytes into
/// one, and each may hold 8 pixels.
std::size_t best_compression(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG") || bytes.starts_with("GIF")) return std::size_t{8} * 1032;
  if (bytes.starts_with("\xff\xd8")) return 1024;
  return bytes.starts_with("BM") ? 8 : 128;
}

std::string stb_reason() {
  const char* reason = stbi_failure_reason();
  return printable(reason != nullptr ? reason : "no reason given");
}

[[noreturn]] void refuse_unknown(std::string_view bytes, const std::filesystem::path& name) {
  constexpr auto kSignatures =
      std::to_array<std::pair<std::string_view, const char*>>({{"\xabKTX", "KTX"},
                                                               {"DDS ", "DDS"},

                                                               {"II*\0"sv, "TIFF"},
                                                               {"MM\0*"sv, "TIFF"}});
  for (const auto& [signature, kind] : kSignatures) {
    if (bytes.starts_with(signature))
      fail(name, kind + std::string(" images cannot be read: convert it to PNG"));
  }
  if (bytes.empty()) fail(name, "the file is empty");
  if (bytes.starts_with("\x89PNG") || bytes.starts_with("\xff\xd8"))
    fail(name, "the image is cut short or damaged, or of a rare kind");
  fail(name,
       "this is not a PNG, JPEG, WebP, TGA, BMP, PPM, PGM, HDR or OpenEXR image that can be read");
}

Samples read_with_stb(std::string_view bytes, const std::filesystem::path& name,
                      ColorFormat format) {
  if (bytes.size() > std::numeric_limits<int>::max())
    fail(name, "the image is over the limit of 2 GiB");
  const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
  const auto size = static_cast<int>(bytes.size());
  int width = 0;
  int height = 0;
  if (stbi_info_from_memory(data, size, &width, &height, nullptr) == 0) refuse_unknown(bytes, name);
  const std::int64_t rows = std::abs(std::int64_t{height});  // A top-down BMP's is negative.
  check_claimed_size(name, width, rows, bytes.size() * best_compression(bytes));

  const bool is_radiance = stbi_is_hdr_from_memory(data, size) != 0;
  const bool is_deep = stbi_is_16_bit_from_memory(data, size) != 0;
  if ((is_radiance || is_deep) && width * rows >= std::int64_t{1} << 27)
    fail(name, "an image of more than 8 bits must stay under the limit of 16384x8192 pixels");
  ImageSource source{bytes};
  const auto load = [&](auto loader) -> void* {
    return loader(&kImageCallbacks, &source, &width, &height, nullptr, 4);
  };
  const std::unique_ptr<void, void (*)(void*)> pixels(is_radiance ? load(stbi_loadf_from_callbacks)
                                                      : is_deep ? load(stbi_load_16_from_callbacks)
                                                                : load(stbi_load_from_callbacks),
                                                      stbi_image_free);
  if (source.overrun) fail(name, "the image is cut short");
  if (!pixels) fail(name, "the image is damaged (" + stb_reason() + ")");

  Image image(width, height, is_radiance || is_deep ? ColorFormat::float32 : format);
  if (is_deep) {
    const auto* from = static_cast<const glm::vec<4, std::uint16_t>*>(pixels.get());
    for (glm::vec4& pixel : image.floats().values()) pixel = glm::vec4(*from++) / 65535.0f;
  } else {
    const std::span<std::byte> to = is_radiance ? std::as_writable_bytes(image.floats().values())
                                                : std::as_writable_bytes(image.bytes().values());
    std::memcpy(to.data(), pixels.get(), to.size());
  }
  return {std::move(image), is_radiance};
}

Samples read_webp(std::string_view bytes, const std::filesystem::path& name, ColorFormat format) {
  const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
  if (value_at<std::uint32_t>(bytes, 4) > bytes.size() - 8) fail(name, "the image is cut short");
  WebPBitstreamFeatures features;
  if (WebPGetFeatures(data, bytes.size(), &features) != VP8_STATUS_OK)
    fail(name, "the WebP image is damaged");
  if (features.has_animation != 0) fail(name, "an animated WebP image cannot be read");
  // One colour takes no bytes at all, so the file's size sets no bound.
  check_claimed_size(name, features.width, features.height,
                     std::numeric_limits<std::size_t>::max());
  Image image(features.width, features.height, format);
  const std::span<Rgba8> to = image.bytes().values();
  if (WebPDecodeRGBAInto(data, bytes.size(), &to[0].r, to.size_bytes(), 4 * features.width) ==
      nullptr)
    fail(name, "the WebP image is damaged");
  return {std::move(image)};
}

/// `format` is one of the two of 8 bits.
Samples read_samples(std::string_view bytes, const std::filesystem::path& name,
                     ColorFormat format) {
  const bool is_webp =
      bytes.starts_with("RIFF") && bytes.size() >= 12 && bytes.substr(8, 4) == "WEBP";
  return is_webp            ? read_webp(bytes, name, format)
         : is_exr(bytes)    ? read_exr(bytes, name)
         : is_netpbm(bytes) ? read_netpbm(bytes, name, format)
                            : read_with_stb(bytes, name, format);
}

bool is_deep(const Samples& samples) {
  return samples.image.format() == ColorFormat::float32 && !samples.is_radiance;
}

void decode_in_place(Image& image) {
  for (glm::vec4& pixel : image.floats().values()) pixel = {decode_srgb(xyz(pixel)), pixel.a};
}

}  // namespace

void check_claimed_size(const std::filesystem::path& name, std::int64_t width, std::int64_t height,
                        std::size_t most_pixels) {
  const std::string claim = std::to_string(width) + "x" + std::to_string(height);
  if (width < 1 || height < 1 || width > kMaxImageSize || height > kMaxImageSize)
    fail(name,
         "the image is " + claim + ", but each side must be from 1 to the limit of 16384 pixels");
  if (static_cast<std::size_t>(width * height) > most_pixels)
    fail(name, "the file is too short for the " + claim + " pixels that it claims");
}

Image decode_image(std::string_view bytes, const std::filesystem::path& name, ColorFormat format) {
  Samples samples =
      read_samples(bytes, name, format == ColorFormat::float32 ? ColorFormat::srgb8 : format);
  if (!is_deep(samples)) return std::move(samples.image);
  if (format == ColorFormat::float32) {
    decode_in_place(samples.image);
    return std::move(samples.image);
  }
  Image rounded(samples.image.width(), samples.image.height(), format);
  std::ranges::transform(samples.image.floats().values(), rounded.bytes().values().begin(),
                         [](const glm::vec4& pixel) { return Rgba8(round(pixel * 255.0f)); });
  return rounded;
}

Texture decode_texture(std::string_view bytes, const std::filesystem::path& name,
                       ColorFormat format) {
  Samples samples = read_samples(bytes, name, format);
  if (!is_deep(samples)) return Texture(samples.image);
  // Slopes are taken from heights, which shows every bit that is lost.
  const auto is_grey = [](const glm::vec4& pixel) {
    return pixel.r == pixel.g && pixel.g == pixel.b;
  };
  if (format == ColorFormat::linear8 &&
      std::ranges::all_of(samples.image.floats().values(), is_grey))
    return Texture(samples.image);
  if (format == ColorFormat::srgb8) decode_in_place(samples.image);
  return fixed_point_texture(samples.image, format);
}

}  // namespace rasterizer::detail
