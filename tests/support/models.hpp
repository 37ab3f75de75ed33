#pragma once

#include <algorithm>

#include <rasterizer/io/model_file.hpp>
#include <tests/support/drawing.hpp>
#include <tests/support/files.hpp>

namespace test {

/// Loads small models from a folder of its own, and keeps the warnings.
class Models : public testing::Test {
 protected:
  Model load(const std::string& name, std::string_view bytes) {
    return load_model(folder.write(name, bytes),
                      {.warn = [&](const std::string& message) { warnings += message + '\n'; }});
  }
  std::string refusal(const std::string& name, std::string_view bytes) {
    return error_of([&] { load(name, bytes); });
  }

  /// A one-pixel image; or with two colours, a ramp from left to right.
  void write_image(const std::string& name, Rgba8 left, std::optional<Rgba8> right = {}) const;

  Folder folder;
  std::string warnings;
};

template <class T>
std::string bytes_of(std::initializer_list<T> values, bool big_endian = false) {
  std::string all;
  for (const T value : values) {
    std::string bytes(reinterpret_cast<const char*>(&value), sizeof value);
    if (big_endian) std::ranges::reverse(bytes);
    all += bytes;
  }
  return all;
}

/// In world space; negative where faces look along -z.
float area_facing_z(const Model& model);

/// The colour of the first vertex of a triangle of the first object.
vec4 triangle_color(const Model& model, std::size_t triangle);

/// What an orthographic camera sees at the origin, lit along -z, without sRGB.
vec3 head_on(const Model& model, Shading shading = Shading::phong,
             Pipeline pipeline = Pipeline::fast);

std::string replaced(std::string_view text, std::string_view old_part, std::string_view new_part);

}  // namespace test
