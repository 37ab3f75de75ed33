// What a scene has to give to uniforms, each under a word such as `model_view` or `lights.0.color`.
#pragma once

#include <rasterizer/glsl/shader.hpp>
#include <rasterizer/shading/draw_shaded.hpp>

namespace rasterizer::detail::shading_language {

/// Where the values come from.
struct WordSource {
  const glm::mat4& model;
  const Material& material;
  const ShadingContext& context;
  std::size_t index;  ///< What stands for a word's N.
};

struct Word {
  std::string_view name;
  std::string_view
      type;  ///< It fits a uniform whose type begins so. With none, a number or a vector.
  std::string_view usual_names;

  /// Each takes the size of its uniform, so a vector is a matrix's first column.
  glm::mat4 (*numbers)(const WordSource& from) = nullptr;
  void (*set_sampler)(const WordSource& from, GlslShader& shader, std::string_view name) = nullptr;
};

std::span<const Word> all_words();

}  // namespace rasterizer::detail::shading_language
