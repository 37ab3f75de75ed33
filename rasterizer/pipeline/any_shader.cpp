#include <optional>

#include <rasterizer/error.hpp>
#include <rasterizer/math/notes.hpp>
#include <rasterizer/pipeline/any_shader.hpp>
#include <rasterizer/pipeline/reference/stages.hpp>

namespace rasterizer {

AnyShader::AnyShader(const ShaderTraits& traits) : traits_(traits) {
  const VaryingLayout& layout = traits.layout;
  if (layout.count > kMaxVaryings) throw Error("a shader's varyings may be at most 64 numbers");
  for (const VaryingLayout::Range range :
       {layout.flat, layout.screen_linear, traits.differentiated}) {
    if (range.first > layout.count || range.count > layout.count - range.first)
      throw Error("a range of a shader's varyings goes past their count");
  }
  if (traits.point_size_at >= layout.count) throw Error("`point_size_at` is past the varyings");
  if (traits.differentiated.count > ShaderTraits::kMaxDifferentiated)
    throw Error("at most 8 varyings can be `differentiated`; for more, ask for `whole_quads`");
  if (traits.targets < 1 || traits.targets > kMaxTargets)
    throw Error("a shader's `targets` must be from 1 to 4");
}

template <>
void FragmentBatch<float>::sample(std::span<const Texture* const> textures, const Sampler& sampler,
                                  const BatchUvs<float>& uvs, PerElement<glm::vec4>* texels) const {
  for (std::size_t i = 0; i < count; ++i) {
    // The other pixels of the quad have no place in this one's history.
    std::optional<Notebook<SampleNote>> unread;
    if (!is_live(i)) unread.emplace();
    for (std::size_t k = 0; k < textures.size(); ++k)
      texels[k][i] = stages->sample(*textures[k], sampler, uvs.at[i], uvs.ddx[i], uvs.ddy[i]);
  }
}

}  // namespace rasterizer
