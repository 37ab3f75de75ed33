// Compiles both stages, and joins them to each other and to the pipeline.
#pragma once

#include <map>

#include <rasterizer/glsl/compiler/interface.hpp>
#include <rasterizer/glsl/front_end/source.hpp>
#include <rasterizer/glsl/interpreter/program.hpp>
#include <rasterizer/pipeline/shader_traits.hpp>

namespace rasterizer::detail::shading_language {

/// The uniforms that come before the shader's own. With them, the shader sees OpenGL's conventions.
enum DrawUniform : std::uint8_t {
  kFrameHeight,
  kIsDepthReversed,
  kViewportLeft,
  kViewportTop,
  kViewportWidth,
  kViewportHeight,
  kDrawUniforms,
};

/// The vertex program's inputs. Each attribute has four. Its outputs are the position, and then the
/// varyings.
enum VertexInput : std::uint8_t { kVertexNumber = 1, kInstanceNumber, kFirstAttribute };

/// The fragment program's inputs are a FragmentBatch's row, counted from 1. These are its outputs.
enum FragmentOutput : std::uint8_t { kDiscarded, kDepth, kFirstColor };

struct LinkedShader {
  /// Where a uniform's numbers are. A sampler has the three of its size there.
  struct Place {
    std::size_t number;
    std::size_t first;
    std::size_t first_unit;
  };

  GlslSource vertex_source;
  GlslSource fragment_source;
  Program vertex{};
  Program fragment{};
  ShaderTraits traits{};
  std::vector<VaryingName> varyings{};
  std::vector<GlslVariable> attributes{};
  std::vector<GlslVariable> uniforms{};
  std::map<std::string, Place, std::less<>> places{};
  std::vector<std::uint32_t> initial_values = std::vector<std::uint32_t>(kDrawUniforms);
  std::size_t units = 0;
};

/// With no vertex shader, a mesh's x and y are taken as clip space, just before the far plane, and
/// every input of the fragment shader runs from 0 to 1 across the screen. Throws GlslError.
LinkedShader link(const std::optional<GlslSource>& vertex, GlslSource fragment);

}  // namespace rasterizer::detail::shading_language
