#pragma once

#include <functional>
#include <memory>
#include <optional>

#include <rasterizer/texture/environment.hpp>
#include <rasterizer/texture/texture_3d.hpp>

namespace rasterizer::detail::shading_language {

/// What a sampler reads: one of these, or with none opaque black, as in OpenGL.
struct TextureUnit {
  std::optional<Texture> texture{};
  std::shared_ptr<const Grid<float>> depths{};
  Environment cube{};
  std::function<float(glm::vec3)> cube_depths{};
  Texture3D volume{};
  Sampler sampler{};
};

}  // namespace rasterizer::detail::shading_language
