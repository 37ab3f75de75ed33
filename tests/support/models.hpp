#pragma once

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

/// In world space; negative where faces look along -z.
float area_facing_z(const Model& model);

std::string replaced(std::string_view text, std::string_view old_part, std::string_view new_part);

}  // namespace test
