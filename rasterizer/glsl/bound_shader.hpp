// A linked shader with the values of its uniforms, as the pipelines take it.
#pragma once

#include <atomic>

#include <rasterizer/glsl/compiler/linker.hpp>
#include <rasterizer/glsl/draw_memory.hpp>
#include <rasterizer/glsl/interpreter/interpreter.hpp>
#include <rasterizer/pipeline/any_shader.hpp>

namespace rasterizer::detail::shading_language {

/// All that one draw needs.
struct Bindings {
  std::shared_ptr<const LinkedShader> shader;
  std::span<const std::uint32_t> values;  ///< Of the uniforms as they are declared.
  std::span<const TextureUnit> units;
  std::span<const std::size_t> attributes;  ///< Places in `for_each_attribute`.
  bool decodes_colors;                      ///< From the sRGB curve, for a target of linear light.
};

class BoundShader final : public AnyShader {
 public:
  /// It copies the bindings, so they may change while the draw waits.
  BoundShader(const ShaderTraits& traits, const Bindings& bindings);

  std::vector<VaryingName> varying_names() const override { return shader_->varyings; }
  std::unique_ptr<const AnyShader> traced() const override;
  void vertices(const VertexBatch<float>& batch) const override;
  void vertices(const VertexBatch<Lanes>& batch) const override;
  void fragments(const FragmentBatch<float>& batch) const override;
  void fragments(const FragmentBatch<Lanes>& batch) const override;
  const AnyShader& keep_in(Arena& arena) const override;

 private:
  /// `live_lanes(i)` gives the mask of a packet's lanes that count.
  template <class Real>
  void run(const CompiledStage& stage, const Interpreter& interpreter, std::size_t count,
           std::span<const Operand> checked, auto live_lanes) const;

  template <class Real>
  void shade(const VertexBatch<Real>& batch) const;
  template <class Real>
  void shade(const FragmentBatch<Real>& batch) const;

  DrawMemory memory_;
  std::shared_ptr<const LinkedShader> shader_;
  std::pmr::vector<std::uint32_t> values_;
  std::pmr::vector<TextureUnit> units_;
  std::pmr::vector<std::size_t> attributes_;
  bool decodes_colors_;
  std::pmr::vector<float> vertex_uniforms_;
  std::pmr::vector<float> fragment_uniforms_;
  mutable std::atomic<std::uint64_t> cost_ = 0;  ///< Towards `kMaxDrawCost`.
};

}  // namespace rasterizer::detail::shading_language
