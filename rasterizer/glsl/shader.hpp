// A vertex and a fragment shader in GLSL, for `Framebuffer::draw`.
#pragma once

#include <memory_resource>
#include <span>
#include <string_view>

#include <glm/gtc/type_ptr.hpp>

#include <rasterizer/glsl/compiler/interface.hpp>
#include <rasterizer/glsl/debugger/view.hpp>
#include <rasterizer/glsl/front_end/source.hpp>
#include <rasterizer/glsl/interpreter/texture_unit.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>

namespace rasterizer {

namespace detail::shading_language {
struct Bindings;
struct LinkedShader;
}  // namespace detail::shading_language

/// What a mesh has for a shader's attributes. The last eight are `MeshData::attributes`.
inline constexpr auto kGlslAttributeNames = std::to_array<std::string_view>(
    {"position", "normal", "uv", "color", "tangent", "light_uv", "attribute0", "attribute1",
     "attribute2", "attribute3", "attribute4", "attribute5", "attribute6", "attribute7"});

/// Inside it all is as in OpenGL: y counts upwards, colours are stored as they are written, and
/// textures are not decoded. Copies share the compiled code, and each has its own uniforms.
class GlslShader {
 public:
  /// These throw GlslError.
  GlslShader(const GlslSource& vertex, const GlslSource& fragment);
  GlslShader(const std::string& vertex, const std::string& fragment)
      : GlslShader({vertex, "vertex shader"}, GlslSource{fragment, "fragment shader"}) {}

  /// A fragment shader alone, to be drawn on `screen_triangle()`. It may be in Shadertoy's form.
  explicit GlslShader(const GlslSource& fragment);

  std::span<const GlslVariable> uniforms() const;
  std::span<const GlslVariable> attributes() const;

  /// The uniform that a name such as `lights[2].color` or `weights[3]` lies in, or null.
  const GlslVariable* find_uniform(std::string_view name) const;

  /// Numbers go column by column, and element by element. An array may get fewer elements than it
  /// has. Each `set` throws if there is no such uniform, or if the value does not fit it.
  void set(std::string_view name, std::span<const double> numbers);
  void set(std::string_view name, double number) { set(name, std::span(&number, 1)); }
  template <glm::length_t N, class T>
  void set(std::string_view name, const glm::vec<N, T>& vector) {
    set(name, std::span<const double>(value_ptr(glm::vec<N, double>(vector)), N));
  }
  template <glm::length_t C, glm::length_t R>
  void set(std::string_view name, const glm::mat<C, R, float>& matrix) {
    set(name, std::span<const double>(value_ptr(glm::mat<C, R, double>(matrix)), C * R));
  }

  /// For samplers. A shadow sampler takes depths, or else a texture's red.
  void set(std::string_view name, const Texture& texture, const Sampler& sampler = {});
  void set(std::string_view name, std::shared_ptr<const Grid<float>> depths,
           const Sampler& sampler = {Filter::bilinear, Wrap::clamp, Wrap::clamp});
  void set(std::string_view name, const Environment& cube);
  void set(std::string_view name, const Texture3D& volume);

  /// For a cube of depths: the depth in each direction. Several threads call it at once.
  void set(std::string_view name, std::function<float(glm::vec3)> depth_along);

  /// The numbers that a uniform has now. Throws if there is none of this name.
  std::vector<double> get(std::string_view name) const;

  /// Feeds an attribute from one of `kGlslAttributeNames`. The usual names, such as `aPos` and
  /// `vNormal`, need no call. Throws for an unknown name of either kind.
  void bind(std::string_view attribute, std::string_view from);

  /// What an attribute is fed from; empty if nothing.
  std::string_view source_of(std::size_t attribute) const;

  /// `frame.draw(mesh, shader, state)` calls this. With `decodes_colors`, what the shader writes is
  /// taken from the sRGB curve to linear light. A loop that does not end throws GlslError, here or
  /// when the framebuffer is read.
  void draw_into(Framebuffer& frame, const Mesh& mesh, DrawState state,
                 bool decodes_colors = false) const;

  /// `gl_Position` of each vertex.
  std::vector<glm::vec4> clip_positions(const Mesh& mesh) const;

  /// The texts. With no vertex shader, the first is empty.
  const GlslSource& vertex_source() const;
  const GlslSource& fragment_source() const;

  /// Whether it or a copy has put NaN or infinity into an output since the last call. The view
  /// `undefined` finds the line.
  bool take_non_finite() const;

  /// A copy that shows a view in place of its colour. Throws GlslError if it has no such variable.
  GlslShader showing(const GlslView& view) const;

  /// Of the view `undefined`: what its finished draws have met since the last call.
  std::vector<GlslFinding> take_findings() const;

 private:
  friend class GlslMaterial;
  struct Element;

  explicit GlslShader(std::shared_ptr<const detail::shading_language::LinkedShader> linked);
  GlslShader(const GlslShader& other, std::pmr::memory_resource& memory);
  Element element_named(std::string_view name) const;
  void set_unit(std::string_view name, std::string_view type,
                detail::shading_language::TextureUnit unit, glm::ivec3 size);
  detail::shading_language::Bindings bindings_for(std::span<const std::uint32_t> values,
                                                  bool decodes_colors) const;

  std::shared_ptr<const detail::shading_language::LinkedShader> linked_;
  std::pmr::vector<std::uint32_t> values_;
  std::pmr::vector<detail::shading_language::TextureUnit> units_;
  std::pmr::vector<std::size_t> attributes_;
};

}  // namespace rasterizer
