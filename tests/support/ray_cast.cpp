#include <rasterizer/scene/renderer.hpp>
#include <tests/support/ray_cast.hpp>

namespace test {
namespace {

using glm::dvec3, glm::dvec4;
using namespace rasterizer;

struct Face {
  dvec3 corner, side_1, side_2;
  int object;
  bool casts;
};

/// The t at which from + t * along meets a face, by Cramer's rule; negative for none.
double meeting(const Face& face, const dvec3& from, const dvec3& along) {
  const dvec3 p = cross(along, face.side_2);
  const double determinant = dot(face.side_1, p);
  const dvec3 offset = from - face.corner;
  const double u = dot(offset, p) / determinant;
  if (!(u >= 0 && u <= 1)) return -1;
  const dvec3 q = cross(offset, face.side_1);
  const double v = dot(along, q) / determinant;
  return v >= 0 && u + v <= 1 ? dot(face.side_2, q) / determinant : -1;
}

struct Sight {
  int object = -1;
  bool shadowed = false;
  bool operator==(const Sight&) const = default;
};

struct Caster {
  std::vector<Face> faces;
  glm::dmat4 to_world;
  glm::dvec2 size;
  dvec4 light;

  Sight look(glm::dvec2 pixel) const {
    const auto unproject = [&](double z) {
      const dvec4 p = to_world * dvec4(2 * pixel.x / size.x - 1, 1 - 2 * pixel.y / size.y, z, 1);
      return dvec3(p) / p.w;
    };
    const dvec3 from = unproject(-1);
    const dvec3 along = unproject(1) - from;
    double nearest = 1;
    const Face* seen = nullptr;
    for (const Face& face : faces) {
      if (const double t = meeting(face, from, along); t >= 0 && t < nearest)
        std::tie(nearest, seen) = std::pair(t, &face);
    }
    if (seen == nullptr) return {};
    const dvec3 point = from + nearest * along;
    const dvec3 to_light = dvec3(light) - point * light.w;
    const dvec3 normal = cross(seen->side_1, seen->side_2);
    if (dot(normal, to_light) * dot(normal, along) >= 0) return {seen->object, true};
    for (const Face& face : faces) {
      const double t = face.casts && &face != seen ? meeting(face, point, to_light) : -1;
      if (t > 1e-7 && t * light.w < 1) return {seen->object, true};
    }
    return {seen->object, false};
  }

  bool is_near_an_edge(glm::dvec2 pixel, double reach) const {
    const Sight middle = look(pixel);
    for (const int steps : {1, 4, 24}) {
      for (int j = -steps; j <= steps; ++j) {
        for (int i = -steps; i <= steps; ++i) {
          if (look(pixel + reach / steps * glm::dvec2(i, j)) != middle) return true;
        }
      }
    }
    return false;
  }
};

}  // namespace

ShadowVerdict judge_shadows(Scene scene, double reach, const RenderOptions& options) {
  Caster caster{{},
                inverse(glm::dmat4(scene.camera.view_projection(scene.aspect()))),
                scene.size,
                scene.lights[0].source()};
  for (int number = 0; Object & object : scene.objects) {
    object.material = {.diffuse = glm::vec3(1), .two_sided = true};
    const auto place = [&](std::uint32_t v) {
      return dvec3(glm::dmat4(object.transform) * dvec4(object.mesh.data().positions[v], 1));
    };
    for (const auto [a, b, c] : object.mesh.data().triangles)
      caster.faces.push_back(
          {place(a), place(b) - place(a), place(c) - place(a), number, object.casts_shadow});
    ++number;
  }
  // Under flat shading and a blinding light, a pixel is white or black, unless its face is edge-on
  // to the light.
  scene.ambient = scene.background = glm::vec3(0);
  scene.lights.resize(1);
  scene.lights[0].color = glm::vec3(1e4);
  scene.settings.shading = Shading::flat;
  const Image picture = render(scene, options);
  scene.settings.shadows = Shadows::none;
  const Image unshadowed = render(scene, options);

  ShadowVerdict verdict;
  for (int y = 0; y < scene.size.y; ++y) {
    for (int x = 0; x < scene.size.x; ++x) {
      if (unshadowed.rgba8(x, y).r < 255) continue;
      const Sight sight = caster.look({x + 0.5, y + 0.5});
      if (sight.shadowed) ++verdict.shadowed;
      if (sight.shadowed == (picture.rgba8(x, y).r == 0) ||
          caster.is_near_an_edge({x + 0.5, y + 0.5}, reach))
        continue;
      if (verdict.wrong++ == 0)
        verdict.first_wrong = "pixel " + std::to_string(x) + "," + std::to_string(y) +
                              (sight.shadowed ? " should be dark" : " should be lit");
    }
  }
  return verdict;
}

}  // namespace test
