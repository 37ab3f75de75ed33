// Mistakes in UVs, their interpolation, and sampling.
#include <rasterizer/inspect/catalogue/catalogue.hpp>
#include <rasterizer/inspect/catalogue/edits.hpp>

namespace rasterizer::detail {
namespace {

void screen_linear(Rules& rules) {
  rules.stages.perspective_weights = [](const glm::vec3& barycentrics,
                                        const glm::vec3& /*inverse_w*/) { return barycentrics; };
}

/// A triangle's three vertices take the UVs and colours of its vertices A, B and C.
template <std::size_t A, std::size_t B, std::size_t C>
void attributes_from(Object& object) {
  if (!object.material.diffuse_map && object.mesh.data().colors.empty()) return;
  MeshData mesh = arrays_of(object.mesh);
  for (Triangle& triangle : mesh.triangles) {
    const Triangle sources{triangle[A], triangle[B], triangle[C]};
    for (std::size_t k = 0; k < 3; ++k) {
      triangle[k] = append_vertex(mesh, mesh, triangle[k]);
      if (!mesh.uvs.empty()) mesh.uvs.back() = mesh.uvs[sources[k]];
      if (!mesh.colors.empty()) mesh.colors.back() = mesh.colors[sources[k]];
    }
  }
  object.mesh = Mesh(std::move(mesh));
}

void uv_swapped(Object& object) {
  if (!object.material.diffuse_map) return;
  MeshData mesh = object.mesh.data();
  for (glm::vec2& uv : mesh.uvs) uv = {uv.y, uv.x};
  object.mesh = Mesh(std::move(mesh));
}

void flipped_texture_v(Rules& rules) {
  rules.stages.sample = [right = rules.stages.sample](const Texture& texture,
                                                      const Sampler& sampler, glm::vec2 uv,
                                                      glm::vec2 ddx, glm::vec2 ddy) {
    return right(texture, sampler, glm::vec2(uv.x, 1 - uv.y), ddx * glm::vec2(1, -1),
                 ddy * glm::vec2(1, -1));
  };
}

void flip_map(Object& object) {
  TextureMap& map = object.material.diffuse_map;
  map.scale.y = -map.scale.y;
  map.offset.y = 1 - map.offset.y;
  map.rotation = -map.rotation;
}

void half_texel(Object& object) {
  TextureMap& map = object.material.diffuse_map;
  if (map) map.offset += glm::vec2(0.5f, -0.5f) / glm::vec2(map.texture.size());
}

void texture_not_repeated(Object& object) {
  object.material.diffuse_map.wrap_u = object.material.diffuse_map.wrap_v = Wrap::clamp;
}

void no_mipmaps(Rules& rules) {
  rules.stages.sample = [right = rules.stages.sample](const Texture& texture,
                                                      const Sampler& sampler, glm::vec2 uv,
                                                      glm::vec2 /*ddx*/, glm::vec2 /*ddy*/) {
    return right(texture, sampler, uv, glm::vec2(0), glm::vec2(0));
  };
}

void use_first_level(Scene& scene) {
  for (Object& object : scene.objects) {
    std::optional<Filter>& filter = object.material.diffuse_map.filter;
    if (filter.value_or(scene.settings.filter) != Filter::nearest) filter = Filter::bilinear;
  }
}

constexpr auto kTextureMistakes = std::to_array<Mistake>({
    {"screen_linear_interpolation", screen_linear,
     "Textures and lighting bend along the diagonals of receding surfaces.",
     "Divide each barycentric coordinate by its vertex's w, and then make them sum to 1 again.",
     with_setting<&Settings::perspective_correct, false>},
    {"weights_permuted", in_objects<attributes_from<1, 2, 0>>,
     "Each triangle has the right piece of the texture, but turned.",
     "A vertex's barycentric coordinate comes from the edge opposite it."},
    {"weights_swapped", in_objects<attributes_from<0, 2, 1>>,
     "Each triangle has the right piece of the texture, but mirrored.",
     "The second and third barycentric coordinates are exchanged."},
    {"uv_once_per_triangle", in_objects<attributes_from<0, 0, 0>>,
     "Each triangle has one colour of the texture.",
     "Interpolate the UVs, and sample the texture at each pixel."},
    {"uv_swapped", in_objects<uv_swapped>, "Textures are mirrored about their diagonal.",
     "u picks the column and v the row: the texel is at row * width + column."},
    {"flipped_texture_v", flipped_texture_v,
     "Textures are upside down, or land on the wrong parts of a model.",
     "v = 0 is an image's bottom row, which files store last.", in_objects<flip_map>},
    {"half_texel", in_objects<half_texel>, "Textures are shifted by half a texel.",
     "Texel i has its centre at i + 0.5: subtract 0.5 before filtering."},
    {"texture_not_repeated", in_objects<texture_not_repeated>,
     "A texture shows once, and its edges are drawn out into stripes.",
     "To repeat a texture, take u - floor(u), and wrap the neighbouring texel's index too."},
    {"no_mipmaps", no_mipmaps, "Distant textures alias: they sparkle and show moire.",
     "Sample the mip level whose texels are as large as the pixel.", in_scene<use_first_level>},
});

}  // namespace

std::span<const Mistake> texture_mistakes() { return kTextureMistakes; }

}  // namespace rasterizer::detail
