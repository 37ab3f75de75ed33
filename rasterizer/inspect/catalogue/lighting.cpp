// Mistakes in normals, the illumination equation and shadows.
#include <cmath>

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/inspect/catalogue/catalogue.hpp>
#include <rasterizer/inspect/catalogue/edits.hpp>

namespace rasterizer::detail {
namespace {

/// Sends each normal, with w = 1, through the matrix `wrong(model)` in place of the normal matrix.
void transform_normals(Scene& scene, const auto& wrong) {
  for (Object& object : scene.objects) {
    MeshData mesh = arrays_of(object.mesh);
    const glm::mat3 back = transpose(glm::mat3(object.transform));  // It undoes the normal matrix.
    const glm::mat4 to_world = wrong(object.transform);
    for (glm::vec3& normal : mesh.normals)
      normal = normalize_or_zero(back * glm::vec3(to_world * glm::vec4(normal, 1)));
    object.mesh = Mesh(std::move(mesh));
  }
}

void normals_not_transformed(Scene& scene) {
  transform_normals(scene, [](const glm::mat4& /*model*/) { return glm::mat4(1); });
}

void normals_translated(Scene& scene) {
  transform_normals(scene, [](const glm::mat4& model) { return model; });
}

void normals_flipped(Scene& scene) {
  transform_normals(scene, [](const glm::mat4& model) { return glm::mat4(-normal_matrix(model)); });
}

void mixed_spaces(Scene& scene) {
  const glm::mat3 view(scene.camera.view());
  transform_normals(scene,
                    [&](const glm::mat4& model) { return glm::mat4(view * normal_matrix(model)); });
}

void normals_through_projection(Scene& scene) {
  // The projection turns z round. After that the normals are taken to be in eye space.
  const glm::mat3 to_world =
      transpose(glm::mat3(scene.camera.view())) * glm::mat3(1, 0, 0, 0, 1, 0, 0, 0, -1);
  const glm::mat4 view_projection = scene.camera.view_projection(scene.aspect());
  transform_normals(scene, [&](const glm::mat4& model) {
    return glm::mat4(to_world * transpose(glm::mat3(inverse(view_projection * model))));
  });
}

void normals_not_renormalized(Rules& rules) {
  rules.parts.renormalize = [](const glm::vec3& normal) { return normal; };
}

void normals_under_model_matrix(Rules& rules) {
  rules.parts.normal_matrix = [](const glm::mat4& model) { return glm::mat3(model); };
}

void face_normals(Object& object) {
  object.mesh = Mesh(with_vertex_normals(object.mesh.data(), 0));
}

void lit_per_vertex(Scene& scene) {
  if (scene.settings.shading == Shading::phong) scene.settings.shading = Shading::gouraud;
}

/// The arguments of `reflect_light`.
struct Reflecting {
  Directions<float> d;
  Highlight highlight;
  float shininess;

  /// What is raised to the shininess, before it is clamped.
  float cosine() const {
    return highlight == Highlight::blinn ? dot(d.normal, halfway_vector(d))
                                         : dot(mirror_direction(d), d.to_viewer);
  }
};

template <void (*Edit)(Reflecting&)>
void before_reflection(Rules& rules) {
  rules.parts.reflect_light = [right = rules.parts.reflect_light](const Directions<float>& d,
                                                                  Highlight highlight, float n) {
    Reflecting in{d, highlight, n};
    Edit(in);
    return right(in.d, in.highlight, in.shininess);
  };
}

template <void (*Edit)(const Reflecting&, Reflection<float>&)>
void after_reflection(Rules& rules) {
  rules.parts.reflect_light = [right = rules.parts.reflect_light](const Directions<float>& d,
                                                                  Highlight highlight, float n) {
    Reflection<float> out = right(d, highlight, n);
    Edit({d, highlight, n}, out);
    if (highlight == Highlight::none) out.specular = 0;
    return out;
  };
}

void light_negated(Reflecting& in) { in.d.to_light = -in.d.to_light; }

/// (-R).V is R.(-V).
void reflect_sign(Reflecting& in) { in.d.to_viewer = -in.d.to_viewer; }

void diffuse_not_clamped(const Reflecting& in, Reflection<float>& out) {
  out.diffuse = dot(in.d.normal, in.d.to_light);
}

void specular_not_clamped(const Reflecting& in, Reflection<float>& out) {
  if (out.diffuse > 0) out.specular = std::pow(in.cosine(), std::round(in.shininess));
}

void shininess_zero(const Reflecting& /*in*/, Reflection<float>& out) {
  out.specular = out.diffuse > 0 ? 1 : 0;
}

void highlights_on_unlit_faces(const Reflecting& in, Reflection<float>& out) {
  if (out.diffuse <= 0) out.specular = pow(max(in.cosine(), 0.0f), in.shininess);
}

/// In the place of a shadow, it multiplies a light by the length of its L.
class LengthOfL final : public Occluder {
 public:
  explicit LengthOfL(const Light& light) : source_(light.source()) {}

  template <class Real>
  Real at(const Vec3<Real>& point) const {
    return length(xyz(source_) - point * source_.w);
  }

  glm::vec3 visibility(const glm::vec3& point, const glm::vec3& /*normal*/) const override {
    return glm::vec3(at(point));
  }
  Vec3<Lanes> visibility(const Vec3<Lanes>& point, const Vec3<Lanes>& /*normal*/) const override {
    return Vec3<Lanes>(at(point));
  }

 private:
  glm::vec4 source_;
};

/// N.L grows by |L|, and the highlight by |L|^n. All but one of those n factors go into ks, with
/// the first light's |L| at the object's centre.
void l_not_normalised(Scene& scene) {
  scene.lights = lights_in_world(scene);
  if (scene.lights.empty()) return;
  for (Light& light : scene.lights) light.shadow = std::make_shared<LengthOfL>(light);
  for (Object& object : scene.objects) {
    const glm::vec3 center = object.transform * glm::vec4(object.mesh.bounds().center(), 1);
    const float distance = LengthOfL(scene.lights[0]).at(center);
    object.material.specular *= min(std::pow(distance, object.material.shininess - 1), 1e30f);
  }
}

void light_position_as_direction(Scene& scene) {
  for (Light& light : scene.lights) {
    if (light.type != LightType::point || light.position == glm::vec3(0)) continue;
    light.type = LightType::directional;
    light.direction = -light.position;
  }
}

void light_in_eye_space(Scene& scene) {
  for (Light& light : scene.lights) light.on_camera = true;
}

void only_first_light(Scene& scene) {
  scene.lights.resize(std::min<std::size_t>(scene.lights.size(), 1));
}

void only_last_light(Scene& scene) {
  std::ranges::reverse(scene.lights);
  only_first_light(scene);
}

void z_pass_shadows(Scene& scene) { scene.settings.volumes.count = VolumeCount::z_pass; }
void saturating_stencil(Scene& scene) {
  scene.settings.volumes.overflow = VolumeOverflow::saturate;
}

void no_attenuation(Scene& scene) {
  for (Light& light : scene.lights) light.attenuation = {1, 0, 0};
}

void no_ambient(Object& object) { object.material.ambient = glm::vec3(0); }

void shadow_acne(Scene& scene) {
  scene.settings.maps.bias = 0;
  scene.settings.maps.filter = 0;
}

constexpr auto kLightingMistakes = std::to_array<Mistake>({
    {"normals_not_transformed", in_scene<normals_not_transformed>,
     "The light turns with each object.", "Bring normals into world space with the normal matrix."},
    {"normals_under_model_matrix", normals_under_model_matrix,
     "Stretched objects are lit as if they had another shape.",
     "Transform normals by the inverse transpose of the model matrix."},
    {"normals_translated", in_scene<normals_translated>,
     "An object's lighting depends on where it stands.",
     "A normal is a direction: give it w = 0, or use the 3x3 normal matrix."},
    {"normals_through_projection", in_scene<normals_through_projection>,
     "Curved surfaces are lit as if they were squashed in depth.",
     "The projection changes angles: leave it out of the normal matrix."},
    {"mixed_spaces", in_scene<mixed_spaces>, "The light moves when the camera does.",
     "Have N, L and V in one space: all in the world's, or all in the eye's."},
    {"normals_not_renormalized", normals_not_renormalized,
     "Faces darken towards their middles, and highlights cling to vertices.",
     "Interpolation shortens a normal: normalise it again at each pixel."},
    {"face_normals", in_objects<face_normals>, "Smooth surfaces show their facets.",
     "Interpolate the vertices' normals."},
    {"lit_per_vertex", in_scene<lit_per_vertex>,
     "Highlights are angular or missing, and large faces are too dark.",
     "This is Gouraud shading. Interpolate the normal and the position, and light each pixel."},
    {"light_negated", before_reflection<light_negated>, "The wrong sides are lit.",
     "L points from the surface to the light, against the way that light travels."},
    {"normals_flipped", in_scene<normals_flipped>,
     "The wrong sides are lit, with highlights on them.",
     "Normals point outwards: check their sign, and the order of the cross product."},
    {"l_not_normalised", in_scene<l_not_normalised>,
     "Lit surfaces are too bright, and highlights are white patches.",
     "Normalise L before any dot product."},
    {"light_position_as_direction", in_scene<light_position_as_direction>,
     "Flat surfaces are evenly lit, even near a point light.",
     "For a point light, L is its position minus the surface's."},
    {"light_in_eye_space", in_scene<light_in_eye_space>,
     "The light comes from the wrong side, and follows the camera.",
     "To light in eye space, first multiply the light's position by the view matrix."},
    {"only_first_light", in_scene<only_first_light>, "Every light but the first is missing.",
     "Loop over all the lights, and add up their terms."},
    {"only_last_light", in_scene<only_last_light>, "Every light but the last is missing.",
     "In the loop over the lights, add to the colour: write +=, not =."},
    {"no_attenuation", in_scene<no_attenuation>, "Light does not fade with distance.",
     "Divide the intensity by kc + kl d + kq d^2."},
    {"no_ambient", in_objects<no_ambient>, "Whatever faces away from the light is black.",
     "Add ka Ia, times the texture, once."},
    {"diffuse_not_clamped", after_reflection<diffuse_not_clamped>,
     "The unlit side is darker than the ambient light.", "Use max(N.L, 0)."},
    {"no_highlights", with_setting<&Settings::specular, Highlight::none>,
     "Shiny surfaces are matte.", "Add ks max(R.V, 0)^n, with R and V of length 1."},
    {"reflect_sign", before_reflection<reflect_sign>,
     "Highlights are missing, or lie along the rim.",
     "R = 2 (N.L) N - L, which is reflect(-L, N), and V points to the eye."},
    {"constant_view_vector", with_setting<&Settings::distant_viewer, true>,
     "Highlights are a little out of place, and fill flat faces.",
     "V is the eye's position minus the surface's, at each pixel."},
    {"specular_not_clamped", after_reflection<specular_not_clamped>,
     "A second highlight lies along the rim.",
     "Clamp R.V to 0 before raising it: an even power of a negative number is positive."},
    {"shininess_zero", after_reflection<shininess_zero>,
     "The whole lit side is washed out, up to a hard edge.",
     "The exponent is 0: check that the shininess reaches the shader."},
    {"highlights_on_unlit_faces", after_reflection<highlights_on_unlit_faces>,
     "Highlights glow on the side that faces away from the light.",
     "Add no highlight where N.L <= 0."},
    {"no_shadows", with_setting<&Settings::shadows, Shadows::none>, "Nothing casts a shadow.",
     "Add a light's diffuse and specular terms only where nothing lies between it and the point."},
    {"z_pass_shadows", in_scene<z_pass_shadows>,
     "With the eye in a shadow, or close to one, light and shadow change places.",
     "Count the faces behind the surface (z-fail), with both caps on each volume."},
    {"saturating_stencil", in_scene<saturating_stencil>,
     "Parts of the volumes show as false shadows.",
     "Use the stencil operations that wrap, or do all the increments first."},
    {"shadow_acne", in_scene<shadow_acne>, "Lit surfaces are striped with their own shadow.",
     "Allow a bias in the shadow map's test, and more where the light grazes the surface."},
});

}  // namespace

std::span<const Mistake> lighting_mistakes() { return kLightingMistakes; }

}  // namespace rasterizer::detail
