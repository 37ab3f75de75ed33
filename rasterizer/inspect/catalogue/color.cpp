// Mistakes in gamma, range and the order of channels.
#include <utility>

#include <rasterizer/inspect/catalogue/catalogue.hpp>
#include <rasterizer/inspect/catalogue/edits.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail {
namespace {

void red_blue_swapped(Image& picture) {
  for (Rgba8& pixel : picture.bytes().values()) std::swap(pixel.r, pixel.b);
}

void texture_red_blue_swapped(Scene& scene) {
  edit_texels(scene, [](const glm::vec3& c) { return glm::vec3(c.b, c.g, c.r); });
}

void wrap_overflow(Image& picture, const Image& frame) {
  if (frame.format() != ColorFormat::float32) return;
  const int side = frame.width() / picture.width();
  const bool encodes = picture.format() == ColorFormat::srgb8;
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width(); ++x) {
      const glm::vec4& light = frame.floats()(x * side, y * side);
      for (int c = 0; c < 3; ++c) {
        if (!(light[c] > 1 && light[c] < 1e6f)) continue;
        const int level = round_to_int(255 * (encodes ? encode_srgb(light[c]) : light[c]));
        picture.bytes()(x, y)[c] = static_cast<std::uint8_t>(level % 256);
      }
    }
  }
}

void overflow_wraps(Rules& rules) {
  add_scene_edit(rules, keep_unclamped_light);
  add_picture_edit(rules, wrap_overflow);
}

void lighting_in_srgb(Rules& rules) {
  rules.uses_srgb = [](const Settings& /*settings*/) { return false; };
}

void output_not_encoded(Image& picture) {
  if (picture.format() != ColorFormat::srgb8) return;
  apply_curve(picture, [](float value) { return decode_srgb(value); });
  Image linear(picture.width(), picture.height(), ColorFormat::linear8);
  linear.bytes() = std::move(picture.bytes());
  picture = std::move(linear);
}

void encoded_twice(Image& picture) {
  apply_curve(picture, [](float value) { return encode_srgb(value); });
}

void texture_not_decoded(Object& object) {
  Texture& texture = object.material.diffuse_map.texture;
  if (texture) texture = texture.undecoded();
}

constexpr auto kColorMistakes = std::to_array<Mistake>({
    {"red_blue_swapped", in_picture<red_blue_swapped>, "Red things are blue, and blue ones red.",
     "Check the order of the channels: TGA, BMP and many windows want blue first."},
    {"texture_red_blue_swapped", in_scene<texture_red_blue_swapped>,
     "Red and blue are exchanged in textures, but nowhere else.",
     "Check the order of the channels where the texture is read."},
    {"overflow_wraps", overflow_wraps, "The brightest places have dark or garish patches.",
     "Clamp each channel to 1 before making a byte of it."},
    {"lighting_in_srgb", lighting_in_srgb, "The picture is too dark, with harsh falloff.",
     "Decode colour maps from sRGB, light in linear values, and encode the result.",
     with_setting<&Settings::srgb, false>},
    {"output_not_encoded", in_picture<output_not_encoded>,
     "The picture is too dark, and its textures most of all.",
     "Encode the result as sRGB before making bytes of it."},
    {"texture_not_decoded", in_objects<texture_not_decoded>, "Textures are pale.",
     "Decode colour maps from sRGB before lighting them."},
    {"encoded_twice", in_picture<encoded_twice>, "The whole picture is pale.",
     "Apply the sRGB curve once, at the very end."},
});

}  // namespace

std::span<const Mistake> color_mistakes() { return kColorMistakes; }

}  // namespace rasterizer::detail
