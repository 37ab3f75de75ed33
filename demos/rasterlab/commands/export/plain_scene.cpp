#include <algorithm>
#include <map>
#include <utility>

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/shading/plain.hpp>
#include <rasterlab/commands/export/plain_scene.hpp>

namespace rasterlab {
namespace {

class Simplifier {
 public:
  explicit Simplifier(const Scene& scene) : from_(scene) {
    plain.scene = {.size = scene.size,
                   .background = scene.background,
                   .ambient = *Lighting(scene.ambient, scene.lights).ambient(),
                   .camera = scene.camera,
                   .settings = settings()};
    leave_out(static_cast<bool>(scene.environment), "the environment");
    for (const Light& light : lights_in_world(scene)) add_light(light);
    for (const Object* object : in_drawing_order()) add_object(*object);
  }

  PlainScene plain;

 private:
  void leave_out(bool is_used, const char* feature) {
    if (is_used) plain.left_out.emplace(feature);
  }

  Settings settings() {
    const Settings& own = from_.settings;
    const bool is_flat = own.shading == Shading::flat || own.shading == Shading::lambert;
    const bool is_kept = own.shading == Shading::phong || own.shading == Shading::gouraud;
    leave_out(!is_flat && !is_kept && own.shading != Shading::unlit,
              "its kind of shading, for Phong's");
    leave_out(own.tone_map != ToneMap::clamp || own.exposure != 1, "tone mapping");
    leave_out(own.supersample > 1 || own.multisample > 1, "antialiasing");
    leave_out(own.overlay != Overlay::none, "the overlay");
    leave_out(!own.perspective_correct, "interpolation without perspective");
    leave_out(own.filter == Filter::anisotropic || own.filter == Filter::mipmap,
              "its texture filter, for the trilinear one");
    return {.shading = is_flat   ? Shading::flat
                       : is_kept ? own.shading
                                 : Shading::phong,
            .specular = own.shading == Shading::lambert ? Highlight::none : own.specular,
            .filter = own.filter <= Filter::bilinear ? own.filter : Filter::trilinear,
            .shadows = own.shadows,
            .srgb = own.srgb,
            .distant_viewer = own.distant_viewer,
            .sort_transparent = false,
            .maps = own.maps};
  }

  void add_light(Light light) {
    leave_out(light.size > 0, "the size of lights");
    leave_out(!light.profile.empty(), "the profiles of lights");
    light.size = 0;
    light.profile.clear();
    light.ambient.reset();
    light.direction = normalize_or_zero(light.direction);
    plain.scene.lights.push_back(light);
  }

  /// Opaque objects, and then transparent ones from far to near.
  std::vector<const Object*> in_drawing_order() const {
    const glm::mat4 view = from_.camera.view();
    std::vector<const Object*> order;
    order.reserve(from_.objects.size());
    for (const Object& object : from_.objects) order.push_back(&object);
    std::ranges::sort(order, {}, [&](const Object* object) {
      const bool is_transparent = object->material.opacity < 1;
      const float z = (view * object->transform * glm::vec4(object->mesh.bounds().center(), 1)).z;
      const bool is_sorted = is_transparent && from_.settings.sort_transparent && !std::isnan(z);
      return std::tuple(is_transparent, is_sorted ? z : 0, object);
    });
    return order;
  }

  void add_object(const Object& object) {
    const MeshData& mesh = object.mesh.data();
    const Material& m = object.material;
    leave_out(!mesh.lines.empty() || !mesh.points.empty(), "lines and points");
    leave_out(m.smoke > 0, "smoke");
    leave_out(m.shader != nullptr, "shaders in GLSL");
    if (mesh.triangles.empty() || m.smoke > 0 || object.mesh == screen_triangle()) return;
    leave_out(object.outline.has_value(), "outlines");
    leave_out(object.depth.has_value(), "objects' own depth tests");
    keep_other_maps(m);
    plain.scene.objects.push_back(
        {mesh_of(object), material_of(m), object.transform, object.casts_shadow});
  }

  Material material_of(const Material& m) {
    leave_out(m.alpha != AlphaMode::ignore, "the alpha of textures and vertices");
    leave_out(m.solid.has_value(), "solid textures");
    leave_out(static_cast<bool>(m.light_map), "light maps");
    leave_out(m.fresnel || m.metallic != 0, "metals and Fresnel's factor");
    leave_out(m.translucency != 0 || m.absorption != glm::vec3(0), "translucency and halos");
    leave_out(m.reflection != glm::vec3(0) || m.mirror != glm::vec3(0) || m.refraction,
              "reflection and refraction");
    leave_out(m.diffuse_map.filter.value_or(from_.settings.filter) != from_.settings.filter,
              "textures' own filters");
    return {.diffuse = m.diffuse,
            .ambient = m.ambient,
            .specular = m.specular,
            .shininess = m.roughness ? shininess_of(*m.roughness) : m.shininess,
            .emissive = m.emissive,
            .opacity = m.opacity,
            .two_sided = m.two_sided,
            .diffuse_map = {m.diffuse_map.texture, m.diffuse_map.wrap_u, m.diffuse_map.wrap_v},
            .unlit = m.unlit || from_.settings.shading == Shading::unlit};
  }

  void keep_other_maps(const Material& m) {
    constexpr std::array kKinds{"diffuse",   "alpha",    "specular", "shininess",
                                "roughness", "metallic", "emissive", "occlusion",
                                "thickness", "bump",     "normal"};
    const auto maps = maps_of(m);
    static_assert(std::tuple_size_v<decltype(maps)> == kKinds.size());
    for (std::size_t k = 1; k < maps.size(); ++k) {
      const TextureMap& map = *maps[k];
      const char* kind = kKinds[k];
      if (!map) continue;
      plain.left_out.insert(say(kind, " maps"));
      if (std::ranges::count(kept_maps_, map.texture) > 0) continue;
      kept_maps_.push_back(map.texture);
      plain.other_maps.emplace_back(say("object", plain.scene.objects.size(), "_", kind, "_map"),
                                    image_of(map.texture, false));
    }
  }

  /// Objects that shared a mesh still do, if their textures lie alike.
  Mesh mesh_of(const Object& object) {
    const TextureMap& map = object.material.diffuse_map;
    const auto [place, is_new] =
        meshes_.try_emplace({&object.mesh.data(),
                             map.uv_set,
                             {map.scale.x, map.scale.y, map.offset.x, map.offset.y, map.rotation}});
    if (!is_new) return place->second;
    const MeshData& own = object.mesh.data();
    MeshData mesh{.positions = own.positions,
                  .normals = own.normals,
                  .uvs = map.uv_set == 1 ? own.light_uvs : own.uvs,
                  .colors = own.colors,
                  .triangles = own.triangles};
    mesh.uvs.resize(mesh.positions.size(), glm::vec2(0));
    for (glm::vec2& uv : mesh.uvs) uv = step_in<float>(map, uv) + map.offset;
    return place->second = Mesh(mesh.normals.empty() ? with_vertex_normals(mesh) : mesh);
  }

  const Scene& from_;
  std::vector<Texture> kept_maps_;
  std::map<std::tuple<const MeshData*, int, std::array<float, 5>>, Mesh> meshes_;
};

}  // namespace

PlainScene plain_scene(const Scene& scene) { return Simplifier(scene).plain; }

Image image_of(const Texture& texture, bool srgb) {
  Image image = texture.image();
  if (image.format() == ColorFormat::float32 || (srgb && image.format() == ColorFormat::linear8)) {
    const Image exact = std::exchange(
        image,
        Image(image.width(), image.height(), srgb ? ColorFormat::srgb8 : ColorFormat::linear8));
    for (int y = 0; y < image.height(); ++y) {
      for (int x = 0; x < image.width(); ++x) image.set(x, y, exact.get(x, y));
    }
  }
  for (Rgba8& pixel : image.bytes().values()) pixel.a = 255;
  return image;
}

}  // namespace rasterlab
