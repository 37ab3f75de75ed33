// Compiles both stages, and joins them to each other and to the pipeline.
#pragma once

#include <map>
#include <mutex>

#include <rasterizer/glsl/compiler/interface.hpp>
#include <rasterizer/glsl/debugger/sites.hpp>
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

struct Module;

struct CompiledStage {
  GlslSource source{};
  std::shared_ptr<const Module> module{};  ///< Null if there is no vertex shader.
  std::vector<bool> unrolled{};
  Program program{};
  std::unique_ptr<Sites> sites{};  ///< If it is instrumented.
};

struct LinkedShader {
  /// Where a uniform's numbers are. A sampler has the three of its size there.
  struct Place {
    std::size_t number;
    std::size_t first;
    std::size_t first_unit;
  };

  CompiledStage vertex{};
  CompiledStage fragment{};
  ShaderTraits traits{};
  std::vector<VaryingName> varyings{};
  std::vector<GlslVariable> attributes{};
  std::vector<GlslVariable> uniforms{};
  std::map<std::string, Place, std::less<>> places{};
  std::vector<std::uint32_t> initial_values = std::vector<std::uint32_t>(kDrawUniforms);
  std::size_t units = 0;

  mutable std::atomic<bool> has_written_non_finite = false;
  mutable std::mutex mutex;  ///< For the next.
  mutable std::map<GlslView, std::shared_ptr<const LinkedShader>> instrumented;
};

/// With no vertex shader, a mesh's x and y are taken as clip space, just before the far plane, and
/// every input of the fragment shader runs from 0 to 1 across the screen. Throws GlslError.
std::shared_ptr<const LinkedShader> link(const std::optional<GlslSource>& vertex,
                                         const GlslSource& fragment);

/// The same shader with the debugger's code in it. Its uniforms and attributes are in the same
/// places. The last few are remembered. Throws GlslError.
std::shared_ptr<const LinkedShader> instrumented(const LinkedShader& plain, const GlslView& view);

/// Whether a view's `file` means this source.
bool is_named(const GlslSource& source, std::string_view file);

}  // namespace rasterizer::detail::shading_language
