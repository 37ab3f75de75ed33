#include <cstdlib>
#include <memory>

#include <tinyexr.h>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/math/real.hpp>

namespace rasterizer::detail {
namespace {

/// Throws for a call of tinyexr that failed. It takes over the reason.
void require_success(int status, const char* reason, const std::filesystem::path& name) {
  const std::unique_ptr<const char, void (*)(const char*)> owned(reason, FreeEXRErrorMessage);
  if (status == TINYEXR_SUCCESS) return;
  const std::string why =
      reason != nullptr
          ? printable(std::string_view(reason).substr(0, std::string_view(reason).find('\n')))
          : "no reason given";
  fail(name, "the OpenEXR image is damaged, or of a kind that cannot be read (" + why +
                 "): save it with ZIP or PIZ compression");
}

/// tinyexr would allocate whatever the header claims.
void check_header(const unsigned char* data, std::size_t size, const std::filesystem::path& name) {
  EXRVersion version;
  require_success(ParseEXRVersionFromMemory(&version, data, size), nullptr, name);
  EXRHeader header;
  InitEXRHeader(&header);
  const std::unique_ptr<EXRHeader, int (*)(EXRHeader*)> owned(&header, FreeEXRHeader);
  const char* reason = nullptr;
  const int status = ParseEXRHeaderFromMemory(&header, &version, data, size, &reason);
  require_success(status, reason, name);

  const std::int64_t width = std::int64_t{header.data_window.max_x} - header.data_window.min_x + 1;
  const std::int64_t height = std::int64_t{header.data_window.max_y} - header.data_window.min_y + 1;
  constexpr std::size_t kMostSamplesInAByte = 1032;
  const auto channels = static_cast<std::size_t>(std::max(header.num_channels, 1));
  check_claimed_size(name, width, height, size * kMostSamplesInAByte / channels);
  if (width * height >= std::int64_t{1} << 27)
    fail(name, "an image of more than 8 bits must stay under the limit of 16384x8192 pixels");
  if (header.tiled != 0)
    check_claimed_size(name, header.tile_size_x, header.tile_size_y,
                       size * kMostSamplesInAByte / channels);
}

}  // namespace

Samples read_exr(std::string_view bytes, const std::filesystem::path& name) {
  const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
  check_header(data, bytes.size(), name);
  float* pixels = nullptr;
  glm::ivec2 size(0);
  const char* reason = nullptr;
  const int status = LoadEXRFromMemory(&pixels, &size.x, &size.y, data, bytes.size(), &reason);
  const std::unique_ptr<float, void (*)(void*)> owned(pixels, std::free);
  require_success(status, reason, name);

  Image image(size.x, size.y, ColorFormat::float32);
  for (glm::vec4& pixel : image.floats().values()) {
    constexpr float kBrightest = 1e9f;  // A sun that overflowed 16 bits is infinite.
    for (int k = 0; k < 4; ++k, ++pixels)
      pixel[k] = *pixels > 0 ? min(*pixels, k < 3 ? kBrightest : 1.0f) : 0;
  }
  return {std::move(image), true};
}

}  // namespace rasterizer::detail
