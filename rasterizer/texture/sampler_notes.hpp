// The notes that the filters leave. None of this has any part in a colour.
#pragma once

#include <optional>

#include <rasterizer/math/notes.hpp>
#include <rasterizer/texture/sampler.hpp>

namespace rasterizer::detail {

inline constexpr std::size_t kBilinearTexels = 4;

/// The last `count` texels went into something that has this weight in the whole sample.
inline void weigh_last_texels(std::size_t count, float weight, std::size_t left_out = 0) {
  if (!Notebook<TexelNote>::is_open()) return;
  for (TexelNote& texel : notes_so_far<TexelNote>().last(count + left_out).first(count))
    texel.weight *= weight;
}

/// The last four texels, row by row, were mixed at this place between them.
inline void note_bilinear_weights(glm::vec2 t) {
  for (std::size_t k = 0; k < kBilinearTexels; ++k)
    weigh_last_texels(1, (k % 2 == 0 ? 1 - t.x : t.x) * (k < 2 ? 1 - t.y : t.y),
                      kBilinearTexels - 1 - k);
}

/// The last two bilinear samples were mixed, with weight `t` for the second.
inline void note_mix(float t) {
  weigh_last_texels(kBilinearTexels, 1 - t, kBilinearTexels);
  weigh_last_texels(kBilinearTexels, t);
}

/// The last `count` trilinear samples, all at this level, were averaged.
inline void note_mean(float count, float level) {
  const std::size_t each = fract(level) == 0 ? kBilinearTexels : 2 * kBilinearTexels;
  weigh_last_texels(static_cast<std::size_t>(count) * each, 1 / count);
}

/// Gathers the texels of one sample into its SampleNote.
class SampleRecorder {
 public:
  SampleRecorder(const Texture& texture, const Sampler& sampler, glm::vec2 uv, glm::vec2 ddx,
                 glm::vec2 ddy) {
    if (!Notebook<SampleNote>::is_open()) return;
    note_ = SampleNote{
        texture, sampler, uv, ddx, ddy, 0, {}, {}, texture ? texture.size() : glm::ivec2(1)};
    texels_.emplace();
  }

  /// For an image of this size, which has only one level.
  SampleRecorder(glm::ivec2 size, const Sampler& sampler, glm::vec2 uv)
      : SampleRecorder({}, sampler, uv, {}, {}) {
    if (!note_) return;
    note_->size = size;
    if (sampler.filter != Filter::nearest) note_->sampler.filter = Filter::bilinear;
  }

  /// Leaves the note, and returns the colour.
  glm::vec4 noted(float level, const glm::vec4& color) {
    if (!note_) return color;
    note_->level = level;
    note_->color = color;
    note_->texels = texels_->take();
    note(*note_);
    return color;
  }

 private:
  std::optional<SampleNote> note_;
  std::optional<Notebook<TexelNote>> texels_;
};

}  // namespace rasterizer::detail
