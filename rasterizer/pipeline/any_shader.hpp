// A shader as both pipelines run it. `Framebuffer::draw` makes one of any struct in the form of
// shader.hpp. Derive from it yourself if the varyings are known only at run time, as in the
// built-in shader or in an interpreter.
#pragma once

#include <memory>
#include <vector>

#include <rasterizer/pipeline/shader_batches.hpp>

namespace rasterizer {

namespace detail {
class Arena;
struct FragmentTask;
}  // namespace detail

/// Each stage comes twice: on `float` for the reference pipeline, and on `Lanes` for the fast one,
/// which calls it from several threads at once. Let both call one template.
class AnyShader {
 public:
  /// Throws if the traits are out of range.
  explicit AnyShader(const ShaderTraits& traits);
  virtual ~AnyShader() = default;

  const ShaderTraits& traits() const { return traits_; }

  /// For the stepper and a pixel's history.
  virtual std::vector<VaryingName> varying_names() const { return {}; }

  /// A version that leaves a ShaderTrace in an open Notebook, if this one does not.
  virtual std::unique_ptr<const AnyShader> traced() const { return nullptr; }

  virtual void vertices(const VertexBatch<float>& batch) const = 0;
  virtual void vertices(const VertexBatch<Lanes>& batch) const = 0;

  virtual void triangles(const TriangleBatch<float>& /*batch*/) const {}
  virtual void triangles(const TriangleBatch<Lanes>& /*batch*/) const {}

  virtual void fragments(const FragmentBatch<float>& batch) const = 0;
  virtual void fragments(const FragmentBatch<Lanes>& batch) const = 0;

  /// If it `has_inlined_loop`: interpolation and `fragments` in one, for a single triangle.
  virtual void run_inlined_loop(const detail::FragmentTask& /*task*/) const {}

  /// If it is `self_contained`: a copy that may wait for later draws.
  virtual const AnyShader& keep_in(detail::Arena& /*arena*/) const { return *this; }

 protected:
  AnyShader(const AnyShader&) = default;

 private:
  ShaderTraits traits_;
};

}  // namespace rasterizer
