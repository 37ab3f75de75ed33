#pragma once

#include <variant>

#include <rasterizer/viewer.hpp>

namespace rasterizer::detail {

/// What a program has handed to its Viewer.
struct ViewerSetup {
  template <class Number>
  struct Slider {
    Number* value;
    Number low;
    Number high;
  };

  struct Control {
    std::string name;
    std::variant<Slider<float>, Slider<int>, bool*> variable;
  };

  struct Function {
    std::string name;
    std::function<void(Framebuffer&)> draw;
  };

  glm::ivec2 size;
  FramebufferOptions options;
  std::vector<Control> controls{};
  std::vector<Function> functions{};
  std::function<void(const Input&)> update{};
  std::optional<float> walking_speed{};
};

}  // namespace rasterizer::detail
