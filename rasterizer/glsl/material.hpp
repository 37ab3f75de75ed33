// GLSL as a material's shader, with uniforms that follow the scene.
#pragma once

#include <rasterizer/glsl/shader.hpp>
#include <rasterizer/shading/draw_shaded.hpp>

namespace rasterizer {

namespace detail::shading_language {
struct Word;
}

/// The words that `GlslMaterial::bind` takes. An N in one stands for a number.
std::vector<std::string_view> glsl_words();

class GlslMaterial final : public MaterialShader {
 public:
  /// Binds each uniform that has a usual name, such as `modelViewMatrix`, and no initialiser.
  explicit GlslMaterial(GlslShader own);

  /// Before each draw, gives a uniform what the word stands for. An array's elements count on from
  /// the word's number. Throws for an unknown uniform or word, or if they do not fit each other.
  void bind(std::string_view uniform, std::string_view word);

  /// The uniform then keeps what `shader.set` gives it.
  void unbind(std::string_view uniform);

  /// A map that follows the scene's filter, unless it has one of its own.
  void bind(std::string_view uniform, const TextureMap& map);

  /// Empty if the uniform has none.
  std::string word_of(std::string_view uniform) const;

  void draw(const ShadedDraw& draw) const override;
  Mesh shape(const Mesh& mesh, const glm::mat4& model, const Material& material,
             const ShadingContext& context) const override;
  Needs needs() const override;

  GlslShader shader;

 private:
  struct Binding {
    std::string uniform;
    const detail::shading_language::Word* word;
    std::size_t index = 0;
    TextureMap map{};  ///< If there is no word.
  };

  GlslShader with_uniforms(const glm::mat4& model, const Material& material,
                           const ShadingContext& context, std::pmr::memory_resource& memory) const;

  std::vector<Binding> bindings_;
};

}  // namespace rasterizer
