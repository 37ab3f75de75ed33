// PPM and PGM: a short header, and then the samples as text or as bytes.
#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail {
namespace {

class NetpbmReader {
 public:
  NetpbmReader(std::string_view file, const std::filesystem::path& name)
      : rest_(file), name_(name) {
    const std::string_view magic = next_word();
    if (magic != "P2" && magic != "P3" && magic != "P5" && magic != "P6")
      fail(name,
           "of the Netpbm formats only P2, P3, P5 and P6 can be read, not " + in_quotes(magic));
    kind_ = {.is_grey = magic == "P2" || magic == "P5", .is_text = magic == "P2" || magic == "P3"};
    width_ = header_number("width");
    height_ = header_number("height");
    white_ = header_number("maximum value");
    if (white_ < 1 || white_ > 65535)
      fail(name, "the maximum value must be from 1 to 65535, not " + std::to_string(white_));
    check_claimed_size(name, width_, height_,
                       rest_.size() / (channels() * (kind_.is_text ? 2 : sample_size())));
    if (!kind_.is_text) find_raster();
  }

  Samples read(ColorFormat format) {
    Image image(static_cast<int>(width_), static_cast<int>(height_),
                white_ == 255 ? format : ColorFormat::float32);
    for (int y = 0; y < height_; ++y) {
      for (int x = 0; x < width_; ++x) {
        glm::ivec4 pixel(static_cast<int>(white_));
        for (int c = 0; c < 3; ++c) pixel[c] = c > 0 && kind_.is_grey ? pixel.r : sample(x, y);
        if (white_ == 255) image.bytes()(x, y) = pixel;
        if (white_ != 255) image.floats()(x, y) = glm::vec4(pixel) / static_cast<float>(white_);
      }
    }
    // Another image may follow. Anything else means that the rows would be sheared.
    if (const std::string_view more = next_word();
        !more.empty() && !is_netpbm(std::string(more.substr(0, 2)) + ' '))
      fail(name_, "there are more samples than the header's " + std::to_string(width_) + "x" +
                      std::to_string(height_) + " pixels need");
    return {std::move(image)};
  }

 private:
  static constexpr std::string_view kSpaces = " \t\n\v\f\r\x1a";

  std::size_t channels() const { return kind_.is_grey ? 1 : 3; }
  std::size_t sample_size() const { return white_ > 255 ? 2 : 1; }

  void skip_to(std::size_t at) { rest_.remove_prefix(std::min(at, rest_.size())); }

  std::string_view next_word() {
    for (skip_to(rest_.find_first_not_of(kSpaces)); rest_.starts_with('#');
         skip_to(rest_.find_first_not_of(kSpaces)))
      skip_to(rest_.find_first_of("\n\r"));
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\n\v\f\r\x1a#"));
    skip_to(word.size());
    return word;
  }

  std::int64_t header_number(const std::string& what) {
    const std::string_view word = next_word();
    if (word.empty()) fail(name_, "the image is cut short");
    const std::optional<std::int64_t> number = to_integer(word);
    if (!number) fail(name_, "expected the image's " + what + ", not " + in_quotes(word));
    return *number;
  }

  /// One space ends the header. But a program on Windows that did not open its file as binary has
  /// written every line feed as CR LF, those among the samples too.
  void find_raster() {
    const std::size_t size =
        static_cast<std::size_t>(width_ * height_) * channels() * sample_size();
    if (rest_.starts_with('#')) skip_to(rest_.find_first_of("\n\r"));
    const bool has_crlf = rest_.starts_with("\r\n") && rest_.size() >= size + 2;
    skip_to(has_crlf ? 2 : 1);
    if (has_crlf && rest_.size() > size) {
      for (std::size_t at = 0; at < rest_.size(); ++at) {
        if (rest_.substr(at, 2) != "\r\n") mended_ += rest_[at];
      }
      if (mended_.size() >= size) rest_ = mended_;
    }
    if (rest_.size() < size) fail(name_, "the image is cut short");
  }

  int sample(int x, int y) {
    const auto refuse = [&](std::string_view word) {
      fail(name_, "pixel " + std::to_string(x) + "," + std::to_string(y) + " has the sample " +
                      in_quotes(word) + ", but needs a whole number from 0 to " +
                      std::to_string(white_));
    };
    std::int64_t value = 0;
    if (kind_.is_text) {
      const std::string_view word = next_word();
      if (word.empty()) fail(name_, "the image is cut short in row " + std::to_string(y));
      value = to_integer(word).value_or(-1);
      if (value < 0) refuse(word);
    } else {
      for (const char byte : rest_.substr(0, sample_size()))
        value = value << 8 | static_cast<unsigned char>(byte);
      skip_to(sample_size());
    }
    if (value > white_) refuse(std::to_string(value));
    return static_cast<int>(value);
  }

  std::string_view rest_;
  const std::filesystem::path& name_;
  NetpbmKind kind_{};
  std::int64_t width_ = 0;
  std::int64_t height_ = 0;
  std::int64_t white_ = 0;
  std::string mended_;
};

/// A pixel as a file holds it, from 0 to 1. Grey is the colour's luminance.
glm::vec3 encoded_pixel(const Image& image, int x, int y, bool as_grey) {
  glm::vec3 color = saturate(xyz(image.get(x, y)));
  // The luminances of sRGB's red, green and blue.
  if (as_grey) color = glm::vec3(dot(color, glm::vec3(0.2126f, 0.7152f, 0.0722f)));
  return image.format() == ColorFormat::linear8 ? color : encode_srgb(color);
}

}  // namespace

bool is_netpbm(std::string_view bytes) {
  const std::string text = decode_text(std::string(bytes.substr(0, 64)));
  const std::string_view start = Words(text).next();
  return start.size() == 2 && start[0] == 'P' && start[1] >= '1' && start[1] <= '7';
}

Samples read_netpbm(std::string_view bytes, const std::filesystem::path& name, ColorFormat format) {
  // PowerShell's > writes UTF-16.
  const std::string file = decode_text(std::string(bytes));
  if (!bytes.starts_with('P') && (file.starts_with("P5") || file.starts_with("P6")))
    fail(name,
         "this binary image has been saved as text, which damages it: write the file directly, not "
         "with >");
  return NetpbmReader(file, name).read(format);
}

std::string encode_netpbm(const Image& image, NetpbmKind kind) {
  const int white = image.format() == ColorFormat::float32 ? 65535 : 255;
  const int magic = 2 + (kind.is_grey ? 0 : 1) + (kind.is_text ? 0 : 3);
  std::string file = 'P' + std::to_string(magic) + '\n' + std::to_string(image.width()) + ' ' +
                     std::to_string(image.height()) + '\n' + std::to_string(white) + '\n';
  const int channels = kind.is_grey ? 1 : 3;
  if (white == 255 && !kind.is_grey && !kind.is_text) {
    const std::size_t header = file.size();
    file.resize(header + 3 * image.bytes().values().size());
    std::ranges::transform(image.bytes().values(), reinterpret_cast<glm::u8vec3*>(&file[header]),
                           [](Rgba8 pixel) { return glm::u8vec3(pixel); });
    return file;
  }
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const glm::ivec3 pixel = round(encoded_pixel(image, x, y, kind.is_grey) * to_real(white));
      for (int c = 0; c < channels; ++c) {
        if (kind.is_text) file += std::to_string(pixel[c]) + (c + 1 < channels ? ' ' : '\n');
        if (!kind.is_text && white > 255) file += static_cast<char>(pixel[c] >> 8);
        if (!kind.is_text) file += static_cast<char>(pixel[c]);
      }
    }
  }
  return file;
}

}  // namespace rasterizer::detail
