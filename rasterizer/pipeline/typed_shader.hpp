// Makes an AnyShader of a struct in the form of shader.hpp.
#pragma once

#include <rasterizer/pipeline/any_shader.hpp>
#include <rasterizer/pipeline/fast/arena.hpp>
#include <rasterizer/pipeline/fast/shader_loops.hpp>

namespace rasterizer::detail {

/// It refers to the shader, whose functions are inlined into these few loops. Whatever it does not
/// use, from an attribute to a derivative, the compiler then leaves out.
template <class Shader>
class TypedShader final : public AnyShader {
 public:
  explicit TypedShader(const Shader& shader) : AnyShader(traits_of(shader)), shader_(&shader) {}

  std::vector<VaryingName> varying_names() const override {
    if constexpr (requires { Shader::kVaryingNames; })
      return parse_varying_names(std::string(Shader::kVaryingNames), kLayout<Shader>.count);
    return {};
  }

  void vertices(const VertexBatch<float>& batch) const override { each_vertex(batch); }
  RASTERIZER_FLATTEN void vertices(const VertexBatch<Lanes>& batch) const override {
    each_vertex(batch);
  }

  void triangles(const TriangleBatch<float>& batch) const override { each_triangle(batch); }
  RASTERIZER_FLATTEN void triangles(const TriangleBatch<Lanes>& batch) const override {
    each_triangle(batch);
  }

  void fragments(const FragmentBatch<float>& batch) const override { each_fragment(batch); }
  RASTERIZER_FLATTEN void fragments(const FragmentBatch<Lanes>& batch) const override {
    if constexpr (kWaits) each_fragment(batch);
  }

  void run_inlined_loop(const FragmentTask& task) const override { run_inlined(*shader_, task); }

  const AnyShader& keep_in(Arena& arena) const override {
    if constexpr (kSelfContained) return arena.make<TypedShader>(arena.make<Shader>(*shader_));
    return *this;
  }

 private:
  static constexpr bool kSelfContained = requires { requires Shader::kSelfContained; };
  static constexpr bool kReadsPixel = HasLongFragment<Shader>;

  /// Whether full packets are likely to save more than the queue costs. Few varyings stand for a
  /// cheap shader.
  static constexpr bool kWaits =
      TemplatedShader<Shader> &&
      (HasTexture<Shader> || kLayout<Shader>.count - kLayout<Shader>.flat.count >= 6);

  static ShaderTraits traits_of(const Shader& shader) {
    ShaderTraits traits{.layout = kLayout<Shader>,
                        .targets = kTargets<Shader>,
                        .has_triangle_function = HasTriangle<Shader>,
                        .may_discard = kCanDiscard<Shader>,
                        .writes_depth = kWritesDepth<Shader>,
                        .reads_facing = kReadsPixel,
                        .reads_position = kReadsPixel,
                        .whole_quads = kReadsPixel,
                        .self_contained = kSelfContained,
                        .has_inlined_loop = true,
                        .most_packets_that_wait = kWaits ? 64 / kLanes : 0};
    if constexpr (requires { shader.may_discard(); })
      traits.may_discard = traits.may_discard && shader.may_discard();
    return traits;
  }

  template <class Real>
  RASTERIZER_INLINE static void store(const Numbers<Shader, Real>& numbers,
                                      VaryingLayout::Range which, Rows<Real> rows, std::size_t i) {
    [&]<std::size_t... K>(std::index_sequence<K...>) {
      ((which.contains(K) ? rows.set(i, K, numbers[K]) : void()), ...);
    }(std::make_index_sequence<kLayout<Shader>.count>());
  }

  template <class Real>
  RASTERIZER_INLINE void each_vertex(const VertexBatch<Real> batch) const {
    for (std::size_t i = 0; i < batch.count; ++i) {
      Numbers<Shader, Real> out;
      if constexpr (TemplatedShader<Shader> || std::same_as<Real, float>) {
        batch.clip_positions[i] = call_vertex(*shader_, batch.vertex(i), out);
      } else {
        batch.clip_positions[i] = vertex_by_lane(*shader_, batch, i, out);
      }
      store(out, {0, kLayout<Shader>.count}, batch.varyings, i);
    }
  }

  template <class Real>
  RASTERIZER_INLINE void each_triangle([[maybe_unused]] const TriangleBatch<Real>& batch) const {
    if constexpr (HasTriangle<Shader>) {
      for (std::size_t i = 0; i < batch.count; ++i) {
        const auto vertex = [&](std::size_t v) {
          return each_varying<Shader, Real>([&](std::size_t k) { return batch.get(i, v, k); });
        };
        const std::array in{vertex(0), vertex(1), vertex(2)};
        Numbers<Shader, Real> out;
        if constexpr (TemplatedShader<Shader> || std::same_as<Real, float>) {
          out = call_triangle<Shader, Real>(*shader_, in, batch.front_facing[i]);
        } else {
          out = triangle_by_lane(*shader_, in, batch.front_facing[i]);
        }
        store(out, kLayout<Shader>.flat, batch.flat, i);
      }
    }
  }

  template <class Real>
  RASTERIZER_INLINE static Numbers<Shader, Real> load(const FragmentBatch<Real>& batch,
                                                      std::size_t i) {
    return each_varying<Shader, Real>([&](std::size_t k) { return batch.varyings.get(i, k); });
  }

  /// False if there is no texture to sample.
  template <class Real>
  RASTERIZER_INLINE bool sample_texture(const FragmentBatch<Real>& batch,
                                        PerElement<Vec4<Real>>& texels) const {
    const BoundTexture bound = shader_->texture();
    if (!bound.texture) return false;
    BatchUvs<Real> uvs;
    for (std::size_t i = 0; i < batch.count; ++i)
      uvs.at[i] = call_uv<Shader, Real>(*shader_, load(batch, i));
    for (std::size_t i = 0; i < batch.count; ++i) {
      const Vec2<Real> du = batch.derivatives(i, [&](std::size_t j) { return uvs.at[j].x; });
      const Vec2<Real> dv = batch.derivatives(i, [&](std::size_t j) { return uvs.at[j].y; });
      uvs.ddx[i] = {du.x, dv.x};
      uvs.ddy[i] = {du.y, dv.y};
    }
    batch.sample(std::array{&bound.texture}, bound.sampler, uvs, &texels);
    return true;
  }

  template <class Real>
  RASTERIZER_INLINE void each_fragment(const FragmentBatch<Real> batch) const {
    PerElement<Vec4<Real>> texels;
    bool is_sampled = false;
    if constexpr (HasTexture<Shader> && kReadsPixel) is_sampled = sample_texture(batch, texels);
    for (std::size_t i = 0; i < batch.count; ++i) {
      if (std::same_as<Real, float> && !any(batch.is_live(i))) continue;
      const auto shaded = as_shaded<Real>(
          call_fragment(*shader_, inputs_of(batch, i, is_sampled ? texels[i] : Vec4<Real>(1.0f))));
      for (std::size_t k = 0; k < shaded.colors.size(); ++k) batch.color(i, k) = shaded.colors[k];
      if constexpr (kWritesDepth<Shader>) batch.depths[i] = shaded.depth;
      if (kCanDiscard<Shader> && batch.traits.may_discard) batch.discard(i, shaded.discard);
    }
  }

  template <class Real>
  RASTERIZER_INLINE static FragmentNumbers<Shader, Real> inputs_of(const FragmentBatch<Real>& batch,
                                                                   std::size_t i,
                                                                   const Vec4<Real>& texel) {
    if constexpr (!kReadsPixel) return {load(batch, i), {}, {}, {}, {}, false, {}};
    const auto slopes = [&](std::size_t k) {
      return batch.derivatives(i, [&](std::size_t j) { return batch.varyings.get(j, k); });
    };
    return {load(batch, i),
            each_varying<Shader, Real>([&](std::size_t k) { return slopes(k).x; }),
            each_varying<Shader, Real>([&](std::size_t k) { return slopes(k).y; }),
            batch.position(i),
            batch.depth(i),
            batch.side(i) > 0.0f,
            texel};
  }

  const Shader* shader_;
};

}  // namespace rasterizer::detail
