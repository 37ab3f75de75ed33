#include <exercises/checks/examiner.hpp>

namespace exercises {
namespace {

/// How a shader departs from Gouraud's or Phong's.
enum class Departure { none, raw_vertex_normal, short_normal, model_matrix, object_space };

/// The right shaders, and the classic wrong ones.
struct ModelShader : ShaderUniforms {
  bool per_pixel;
  Departure departure;

  struct Varyings {
    vec3 position;
    vec3 normal;
    vec3 color;
  };

  vec4 vertex(const Vertex<float>& in, Varyings& out) const {
    out.position =
        departure == Departure::object_space ? in.position : xyz(transform(model, in.position));
    out.normal =
        (departure == Departure::model_matrix ? glm::mat3(model) : normal_matrix) * in.normal;
    if (departure != Departure::raw_vertex_normal) out.normal = normalize(out.normal);
    out.color = per_pixel ? vec3(0) : shade(out.position, out.normal);
    return transform(mvp, in.position);
  }

  vec4 fragment(const Varyings& in) const {
    if (!per_pixel) return {in.color, 1};
    return {
        shade(in.position, departure == Departure::short_normal ? in.normal : normalize(in.normal)),
        1};
  }
};

DrawWithShader model_shader(bool per_pixel, Departure departure = Departure::none) {
  return [=](Framebuffer& frame, const Mesh& mesh, const ShaderUniforms& uniforms,
             const DrawState& state) {
    frame.draw(mesh, ModelShader{uniforms, per_pixel, departure}, state);
  };
}

GouraudPhong model_shaders(Departure of_gouraud, Departure of_phong) {
  return {model_shader(false, of_gouraud), model_shader(true, of_phong)};
}

ShaderUniforms uniforms_for(const glm::mat4& model, const Material& material,
                            const ShadingContext& context) {
  Surface<float> surface{
      .diffuse = material.diffuse, .specular = material.specular, .shininess = material.shininess};
  if (const auto& ambient = context.lighting.ambient()) {
    surface.ambient = *ambient * material.ambient.value_or(material.diffuse);
    surface.emissive = material.emissive;
  }
  return {concatenate(context.view_projection, model),
          model,
          rasterizer::normal_matrix(model),
          context.viewpoint,
          context.lighting,
          context.highlight,
          surface};
}

/// One triangle under one light. The camera looks straight at the point that is compared.
struct LitTriangle {
  std::array<vec3, 3> positions{{{-1, -1, 0}, {1, -1, 0}, {0, 1, 0}}};
  std::array<vec3, 3> normals{{{0, 0, 1}, {0, 0, 1}, {0, 0, 1}}};
  Placement placement{};
  vec3 barycentric{0.25f, 0.25f, 0.5f};
  vec3 to_eye{0, 0, 4};    ///< From that point, turned with the object.
  vec3 to_light{0, 0, 4};  ///< Likewise.
  float shininess = 20;

  vec3 in_world(vec3 offset) const {
    const vec3 point = glm::mat3(positions[0], positions[1], positions[2]) * barycentric;
    return xyz(transform(placement.matrix(), point)) +
           glm::mat3(Placement{.rotate = placement.rotate}.matrix()) * offset;
  }

  std::string text() const {
    std::string all = show("a triangle with scale ", placement.scale, ", rotation ",
                           placement.rotate, " and translation ", placement.translate);
    for (std::size_t k = 0; k < 3; ++k)
      all += show("\n  vertex ", positions[k], ", normal ", normals[k]);
    return all + show("\n  eye ", in_world(to_eye), ", light ", in_world(to_light), ", shininess ",
                      shininess, "\n  the pixel at barycentric coordinates ", barycentric);
  }
};

Case<GouraudPhong> shader_case(bool per_pixel, const LitTriangle& t) {
  const Camera camera{.eye = t.in_world(t.to_eye), .target = t.in_world(vec3(0))};
  const std::array lights{Light{.position = t.in_world(t.to_light)}};
  const ShaderUniforms uniforms = uniforms_for(
      t.placement.matrix(),
      {.diffuse = {0.8f, 0.4f, 0.2f}, .specular = vec3(0.6f), .shininess = t.shininess},
      {camera.view_projection(1), camera.viewpoint(), Lighting(vec3(0.1f), lights)});
  const Mesh mesh(MeshData{.positions = {t.positions.begin(), t.positions.end()},
                           .normals = {t.normals.begin(), t.normals.end()},
                           .triangles = {{0, 1, 2}}});
  const auto run = [=](const GouraudPhong& f) {
    // The frame is the middle pixel of a large viewport, where snapping moves the vertices little.
    Framebuffer frame(1, 1, {ColorFormat::float32, Pipeline::reference, 1});
    (per_pixel ? f.second : f.first)(
        frame, mesh, uniforms, {.cull = Cull::none, .viewport = Rect{-500, -500, 1001, 1001}});
    if (frame.depth()(0, 0) == 1) return Result{{}, [] { return "nothing is drawn there"; }};
    Result result = Result::of(frame.color().get(0, 0));
    result.numbers.push_back(frame.depth()(0, 0));
    result.text = [color = result.text, depth = result.numbers.back()] {
      return show("colour ", color(), " at depth ", depth);
    };
    return result;
  };
  return {[=] { return t.text(); }, run, {1e-3}};
}

std::optional<Case<GouraudPhong>> random_lit_triangle(bool per_pixel, Choices& random) {
  LitTriangle t;
  for (vec3& position : t.positions) position += random.vector(-0.5f, 0.5f);
  for (vec3& normal : t.normals) normal = normalize(normal + random.vector(-0.8f, 0.8f));
  t.placement = {{random.magnitude(0.5f, 2), random.magnitude(0.5f, 2), random.magnitude(0.5f, 2)},
                 random.vector(-180, 180),
                 random.vector(-5, 5)};
  if (random.one_in(4)) t.placement.scale.x *= -1;
  t.barycentric *= vec3{random.magnitude(0.2f, 5), random.magnitude(0.2f, 5), 1};
  t.barycentric /= dot(t.barycentric, vec3(1));
  t.to_eye += random.vector(-2, 2);
  t.to_light += random.vector(-6, 6);
  t.shininess = random.magnitude(1, 50);

  // Where N.L changes its sign the highlight ends at once, and rounding would decide.
  const glm::mat4 model = t.placement.matrix();
  const glm::mat3 turn = rasterizer::normal_matrix(model);
  const vec3 light = t.in_world(t.to_light);
  const auto is_clear = [&](vec3 point, vec3 normal) {
    return std::abs(dot(normalize(normal), normalize(light - point))) > 0.01f;
  };
  vec3 unit_sum(0);
  vec3 raw_sum(0);
  for (int k = 0; const vec3& normal : t.normals) {
    const vec3 position = t.positions[static_cast<std::size_t>(k)];
    if (!is_clear(xyz(transform(model, position)), turn * normal)) return std::nullopt;
    unit_sum += t.barycentric[k] * normalize(turn * normal);
    raw_sum += t.barycentric[k++] * (turn * normal);
  }
  const vec3 point = t.in_world(vec3(0));
  const vec3 face = turn * cross(t.positions[1] - t.positions[0], t.positions[2] - t.positions[0]);
  const bool is_seen_well = dot(normalize(face), normalize(t.in_world(t.to_eye) - point)) > 0.3f;
  if (!is_seen_well || !is_clear(point, unit_sum) || !is_clear(point, raw_sum)) return std::nullopt;
  return shader_case(per_pixel, t);
}

/// The two shaders know only plain, opaque materials, so the library draws the rest.
void draw_object_with(const GouraudPhong& answer, Framebuffer& frame, const Mesh& mesh,
                      const glm::mat4& model, const Material& material,
                      const ShadingContext& context, const DrawState& state) {
  const bool is_plain = !material.diffuse_map && material.is_basic() && !material.unlit &&
                        !material.is_transparent() && !material.two_sided &&
                        mesh.data().colors.empty() && !mesh.data().normals.empty();
  if (!is_plain || (context.shading != Shading::gouraud && context.shading != Shading::phong))
    return draw_shaded(frame, mesh, model, material, context, state);
  (context.shading == Shading::phong ? answer.second : answer.first)(
      frame, mesh, uniforms_for(model, material, context), state);
}

}  // namespace

Exercise gouraud_phong(const GouraudPhong& answer) {
  using enum Departure;
  Examiner<GouraudPhong> examiner(
      model_shaders(none, none),
      {{"normals_not_renormalized: interpolation shortens a normal. Normalise it at each pixel.",
        model_shaders(none, short_normal)},
       {"normals_under_model_matrix: normals need the normal matrix.",
        model_shaders(model_matrix, model_matrix)},
       {"The normal matrix changes a normal's length. Normalise it before lighting the vertex.",
        model_shaders(raw_vertex_normal, none)},
       {"The position is still in object space, but the light and the eye are in world space.",
        model_shaders(object_space, object_space)},
       {"Both shaders light each pixel. Gouraud's lights the vertices, and passes on a colour.",
        {model_shader(true), model_shader(true)}},
       {"Both shaders light the vertices. Phong's passes on a normal, and lights each pixel.",
        {model_shader(false), model_shader(false)}}});
  // Phong's shader need not normalise at the vertices.
  examiner.also_accept(model_shaders(none, raw_vertex_normal));

  const LitTriangle curved{.normals = {{{-0.6f, 0, 0.8f}, {0.6f, 0, 0.8f}, {0, 0, 1}}}};
  LitTriangle stretched{.placement = {.scale = {2, 1, 1}}, .to_light = {3, 0, 4}};
  stretched.normals.fill({0.6f, 0, 0.8f});
  for (const bool per_pixel : {false, true}) {
    const std::string name = per_pixel ? "Phong" : "Gouraud";
    const auto add = [&](const char* check, const LitTriangle& triangle) {
      examiner.add(show(name, ": ", check), shader_case(per_pixel, triangle));
    };
    add("a highlight between the vertices", {});
    add("normals that fan out", curved);
    add("a moved and turned object", {.placement = {.rotate = {0, 90, 0}, .translate = {3, 0, 0}}});
    add("a stretched object", stretched);
    examiner.add_random("triangles for " + name, 300,
                        std::bind_front(random_lit_triangle, per_pixel));
  }
  const auto install = [=](Rules& rules) {
    rules.draw_shaded = std::bind_front(draw_object_with, answer);
  };
  const Lesson both{"shading", {}, {{"Gouraud", "shading=gouraud"}, {"Phong", "shading=phong"}}};
  return examiner.examine(answer, {"gouraud_phong", both, install});
}

}  // namespace exercises
