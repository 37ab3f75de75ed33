#include <rasterizer/error.hpp>
#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/geometry/tangents.hpp>
#include <rasterizer/scene/baking.hpp>
#include <rasterizer/shading/illumination.hpp>
#include <rasterizer/shading/relief.hpp>

namespace rasterizer {
namespace {

/// A ray starts off its surface by this fraction of the mesh's size, or rounding would decide
/// whether it hits that surface. It is about a thousand steps of a float.
constexpr float kRayLift = 1e-4f;

using TexelColor = std::function<glm::vec3(const Vertex<float>& at)>;

struct BakingShader {
  using Varyings = Vertex<float>;
  glm::vec2 Vertex<float>::* uv_set;
  const TexelColor& color;

  glm::vec4 vertex(const Vertex<float>& in, Varyings& out) const {
    out = in;
    return {2.0f * in.*uv_set - 1.0f, 0, 1};
  }
  glm::vec4 fragment(const Varyings& in) const { return {color(in), 1}; }
};

/// A filter reads a little beyond a triangle, so empty texels take the mean of their neighbours.
void spread_outwards(Grid<glm::vec4>& texels) {
  const Grid<glm::vec4> before = texels;
  for (int y = 0; y < texels.height(); ++y) {
    for (int x = 0; x < texels.width(); ++x) {
      glm::vec4 sum(0);
      for (int k = 0; k < 9 && before(x, y).a == 0; ++k) {
        sum += before(std::clamp(x + k % 3 - 1, 0, texels.width() - 1),
                      std::clamp(y + k / 3 - 1, 0, texels.height() - 1));
      }
      if (sum.a > 0) texels(x, y) = sum / sum.a;
    }
  }
}

Grid<glm::vec4> bake(MeshData mesh, glm::vec2 Vertex<float>::* uv_set, int size,
                     const TexelColor& color) {
  // A triangle may miss every texel's centre. Its first vertex then stands in for it.
  mesh.lines.clear();
  mesh.points.clear();
  for (const Triangle& triangle : mesh.triangles) mesh.points.push_back(triangle[0]);
  Framebuffer frame(size, size, {ColorFormat::float32});
  frame.clear(glm::vec4(0));
  frame.draw(Mesh(std::move(mesh)), BakingShader{uv_set, color}, {.cull = Cull::none});
  Grid<glm::vec4> texels = frame.color().floats();
  for (int step = 0; step < 3; ++step) spread_outwards(texels);
  return texels;
}

Image to_image(const Grid<glm::vec4>& texels, ColorFormat format, float scale) {
  Image image(texels.width(), texels.height(), format);
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) image.set(x, y, {xyz(texels(x, y)) / scale, 1});
  }
  return image;
}

Mesh all_casters(const Scene& scene) {
  MeshData all;
  for (const Object& object : scene.objects) {
    if (!object.blocks_light()) continue;
    const auto first = static_cast<std::uint32_t>(all.positions.size());
    for (const glm::vec3& p : object.mesh.data().positions)
      all.positions.emplace_back(transform(object.transform, p));
    for (const auto [a, b, c] : object.mesh.data().triangles)
      all.triangles.push_back({first + a, first + b, first + c});
  }
  return Mesh(std::move(all));
}

}  // namespace

LightMap bake_light_map(const Scene& scene, std::size_t object, int size, bool shadows) {
  return detail::LightBaker(scene).bake(object_of(scene, object), size, shadows);
}

detail::LightBaker::LightBaker(const Scene& scene)
    : scene_(scene), lighting_(glm::vec3(0), lights_in_world(scene)) {}

LightMap detail::LightBaker::bake(const Object& lit, int size, bool shadows) {
  if (lit.mesh.data().light_uvs.empty())
    throw Error("a light map needs a mesh with light_uvs: see with_light_uvs");
  if (shadows && !rays_) {
    const Mesh casters = all_casters(scene_);
    rays_.emplace(casters);
    constexpr float kRayOffset =
        0x1p-22f;  // Four steps of a float, which matter far from the origin.
    lift_ = kRayLift * casters.bounds().radius() + kRayOffset * length(casters.bounds().center());
  }
  const glm::mat3 to_world = normal_matrix(lit.transform);
  const float lift = shadows ? lift_ : 0;

  const auto light_at = [&](const Vertex<float>& at) {
    const glm::vec3 normal = normalize(to_world * at.normal);
    const glm::vec3 point = xyz(transform(lit.transform, at.position)) + lift * normal;
    glm::vec3 sum(0);
    for (const detail::LightSample& light : light_samples_of(lighting_)) {
      const Incidence<float> arriving = incidence(light, point);
      const glm::vec3 to_light = arriving.to_light();
      const float strength = arriving.strength;
      const float factor =
          strength * profile_at(light, to_light) * lambert<float>({normal, to_light, normal});
      const float reach =
          light.type == LightType::directional ? 1e30f : distance(point, light.position);
      if (factor > 0 && !(shadows && rays_->cast(point, to_light, reach)))
        sum += factor * light.diffuse;
    }
    return sum;
  };
  const MeshData& mesh = lit.mesh.data();
  const Grid<glm::vec4> texels =
      rasterizer::bake(mesh.normals.empty() ? rasterizer::with_vertex_normals(mesh) : mesh,
                       &Vertex<float>::light_uv, size, light_at);
  float brightest = 1;
  for (const glm::vec4& texel : texels.values())
    brightest = max(max(texel.r, max(texel.g, texel.b)), brightest);
  return {Texture(to_image(texels, ColorFormat::srgb8, brightest)), brightest};
}

Image bake_normal_map(const Mesh& coarse, const Mesh& fine, int size, NormalSpace space) {
  const Mesh source = fine.data().normals.empty() ? Mesh(with_vertex_normals(fine.data())) : fine;
  const detail::RayCaster rays(source);
  const auto normal_at = [&](const Vertex<float>& at) {
    const glm::vec3 own = normalize(at.normal);
    const float reach = 0.5f * coarse.bounds().radius();
    const glm::vec3 start = at.position - kRayLift * reach * own;
    auto hit = rays.cast(start, own, reach);
    if (const auto inside = rays.cast(start, -own, hit ? hit->t : reach)) hit = inside;
    glm::vec3 normal = own;
    if (hit) {
      const std::vector<glm::vec3>& n = source.data().normals;
      normal = normalize(glm::mat3(n[hit->vertices[0]], n[hit->vertices[1]], n[hit->vertices[2]]) *
                         hit->barycentric);
    }
    const auto axis = [&](glm::vec3 v) { return from_tangent_space(v, own, at.tangent); };
    if (space == NormalSpace::tangent)
      normal = normal * glm::mat3(axis({1, 0, 0}), axis({0, 1, 0}), own);
    return 0.5f * normal + 0.5f;
  };
  return to_image(bake(with_tangents(coarse.data()), &Vertex<float>::uv, size, normal_at),
                  ColorFormat::linear8, 1);
}

Image normal_map_from_heights(const Texture& heights, float height) {
  const glm::ivec2 size = heights.size();
  const auto at = [&](int x, int y) {
    return height * heights.texel(0, (x + size.x) % size.x, (y + size.y) % size.y).r;
  };
  Image image(size.x, size.y, ColorFormat::linear8);
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      const glm::vec2 slopes = glm::vec2(at(x + 1, y) - at(x - 1, y), at(x, y + 1) - at(x, y - 1)) *
                               glm::vec2(size) / 2.0f;
      image.set(x, size.y - 1 - y, {0.5f * normalize(glm::vec3(-slopes, 1)) + 0.5f, 1});
    }
  }
  return image;
}

}  // namespace rasterizer
