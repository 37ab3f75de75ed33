#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/inspect/catalogue/edits.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail {

void add_scene_edit(Rules& rules, std::function<void(Scene&)> edit) {
  rules.edit_scene = [before = rules.edit_scene, added = std::move(edit)](Scene& scene) {
    if (before) before(scene);
    added(scene);
  };
}

void add_picture_edit(Rules& rules, std::function<void(Image& picture, const Image& frame)> edit) {
  rules.edit_picture = [after = rules.edit_picture, added = std::move(edit)](Image& picture,
                                                                             const Image& frame) {
    added(picture, frame);
    if (after) after(picture, frame);
  };
}

MeshData arrays_of(const Mesh& mesh) {
  const MeshData& data = mesh.data();
  return data.normals.empty() && !data.triangles.empty() ? with_vertex_normals(data) : data;
}

void edit_texels(Scene& scene, glm::vec3 (*edit)(const glm::vec3& color)) {
  std::vector<std::pair<Texture, Texture>> done;  // Objects may share a texture.
  for (Object& object : scene.objects) {
    Texture& texture = object.material.diffuse_map.texture;
    if (!texture) continue;
    auto known = std::ranges::find(done, texture, &std::pair<Texture, Texture>::first);
    if (known == done.end()) {
      const Image own = texture.image();
      Image image(own.width(), own.height());
      glm::vec4 last(-1);  // Most texels of a pattern repeat the one before.
      Rgba8 edited(0);
      for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
          if (const glm::vec4 texel = own.get(x, y); std::exchange(last, texel) != texel)
            edited = std::bit_cast<Rgba8>(pack_color(glm::vec4(edit(texel), texel.a), true));
          image.bytes()(x, y) = edited;
        }
      }
      known = done.emplace(done.end(), texture, Texture(image));
    }
    texture = known->second;
  }
}

void apply_curve(Image& picture, float (*curve)(float value)) {
  std::array<std::uint8_t, 256> table{};
  for (std::size_t level = 0; level < table.size(); ++level) {
    const float value = curve(static_cast<float>(level) / 255);
    table[level] = static_cast<std::uint8_t>(round_to_int(255 * saturate(value)));
  }
  for (Rgba8& p : picture.bytes().values()) p = {table[p.r], table[p.g], table[p.b], p.a};
}

void keep_unclamped_light(Scene& scene) {
  // Any exposure but 1 is drawn into floats.
  if (scene.settings.exposure == 1) scene.settings.exposure = std::nextafter(1.0f, 2.0f);
}

}  // namespace rasterizer::detail
