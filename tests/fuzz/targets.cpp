#include <algorithm>
#include <cstring>
#include <sstream>

#include <rasterizer/glsl.hpp>
#include <rasterizer/io/assimp/steps.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/models/readers.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/rasterizer.hpp>
#include <rasterizer/shading/plain.hpp>
#include <tests/fuzz/targets.hpp>
#include <tests/support/archives.hpp>

namespace test {
namespace {

using namespace rasterizer;

LoadOptions quietly() {
  return {.warn = [](const std::string&) {}};
}

void draw_small(Scene scene) {
  scene.size = {8, 6};
  scene.settings.maps.size = 16;
  for (Object& object : scene.objects) object.material.live_environment = false;
  render(scene, {.threads = 1});
}

/// Large numbers ask for meshes and textures that are rightly slow to make.
bool has_long_number(std::string_view text) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  for (std::size_t k = 2; k < text.size(); ++k) {
    if (is_digit(text[k]) && is_digit(text[k - 1]) && is_digit(text[k - 2])) return true;
  }
  return false;
}

class Bytes {
 public:
  explicit Bytes(std::string_view bytes) : rest_(bytes) {}
  bool empty() const { return rest_.empty(); }

  template <class T>
  T next() {
    T value{};
    rest_.remove_prefix(rest_.copy(reinterpret_cast<char*>(&value), sizeof value));
    return value;
  }
  template <class Enum>
  Enum up_to(Enum last) {
    return static_cast<Enum>(next<std::uint8_t>() % (static_cast<int>(last) + 1));
  }

  /// Mostly near the screen; sometimes any bits at all.
  float number() {
    const auto small = next<std::int8_t>();
    return small < -100 ? next<float>() : to_real(small) / 48;
  }
  Rect rect() {
    return {next<std::int8_t>(), next<std::int8_t>(), next<std::int16_t>(), next<std::uint8_t>()};
  }

 private:
  std::string_view rest_;
};

DrawState state_from(Bytes& in) {
  const auto op = [&] { return in.up_to(StencilOp::decrement_wrap); };
  const auto factor = [&] { return in.up_to(BlendFactor::one_minus_destination_alpha); };
  DrawState state{.cull = in.up_to(Cull::none),
                  .depth = {in.up_to(Compare::always), in.up_to(1) == 0,
                            in.up_to(DepthClamp::both_planes), in.number(), in.number()},
                  .stencil = {in.up_to(Compare::always), in.next<std::uint8_t>(), op(), op(), op()},
                  .blend = {{factor(), factor(), in.up_to(BlendOp::max)}},
                  .line_width = 1 + in.number(),
                  .point_size = 1 + in.number(),
                  .primitives = {in.up_to(std::size_t{2})}};
  if (in.up_to(3) == 1) state.viewport = in.rect();
  if (in.up_to(3) == 1) state.scissor = in.rect();
  state.depth.range = in.up_to(DepthRange::zero_to_one);
  state.instances = 1 + in.up_to(std::size_t{1});
  return state;
}

void draw_from(Bytes in) {
  static const Texture texture(patterns::checker({.size = 5}));
  const DrawState state = state_from(in);
  const Material material{.diffuse_map = {texture, in.up_to(Wrap::mirror), in.up_to(Wrap::mirror)}};
  ShadingContext context{.shading = Shading::unlit, .filter = in.up_to(Filter::anisotropic)};
  context.view_projection[2].w = in.number();
  const ColorFormat format = in.up_to(ColorFormat::float32);
  const std::size_t doublings = in.up_to(std::size_t{3});
  const int samples = 1 << doublings;
  MeshData data;
  for (std::uint32_t v = 0; !in.empty() && v < 64; ++v) {
    // Braces fix the order of the reads.
    const glm::vec3 position{in.number(), in.number(), in.number()};
    const glm::vec2 uv{in.number(), in.number()};
    data.positions.push_back(position);
    data.uvs.push_back(uv);
    const int kind = in.up_to(7);
    if (kind == 0) data.points.push_back(v);
    if (kind == 1) data.lines.push_back({v, in.up_to(v)});
    if (kind > 1) data.triangles.push_back({v, in.up_to(v), in.up_to(v)});
  }
  const Mesh mesh(data);
  static std::array<std::optional<std::array<Framebuffer, 2>>, 12> kept;
  auto& frames = kept[4 * static_cast<std::size_t>(format) + doublings];
  if (!frames)
    frames = {{{67, 9, {format, Pipeline::fast, 1, samples}},
               {67, 9, {format, Pipeline::reference, 1, samples}}}};
  for (Framebuffer& frame : *frames) {
    frame.clear();
    draw_shaded(frame, mesh, glm::mat4(1), material, context, state);
  }
  const auto& [fast, reference] = *frames;
  for (int s = 0; s < samples; ++s) {
    if (fast.sample_stencil(s) != reference.sample_stencil(s) ||
        fast.sample_depth(s) != reference.sample_depth(s))
      std::abort();
  }
}

void draw_with_glsl(std::string_view text) {
  GlslShader shader(GlslSource{std::string(text), "a.frag"});
  for (const GlslVariable& uniform : shader.uniforms()) {
    if (uniform.type.starts_with("sampler2D"))
      shader.set(uniform.name, Texture(patterns::checker({.size = 5})));
  }
  for (const Pipeline pipeline : {Pipeline::fast, Pipeline::reference}) {
    Framebuffer frame(pipeline == Pipeline::fast ? 9 : 1, 2, {.pipeline = pipeline, .threads = 1});
    frame.draw(screen_triangle(), shader);
    frame.color();
  }
  Framebuffer frame(2, 2, {.threads = 1});
  for (const GlslView& view :
       {GlslView{GlslView::Kind::undefined}, GlslView{GlslView::Kind::instructions}}) {
    const GlslShader shown = shader.showing(view);
    frame.clear();
    frame.draw(screen_triangle(), shown);
    frame.color();
    shown.take_findings();
  }
  frame.clear();
  const PixelRecorder recorder(frame, 1, 1);
  frame.draw(screen_triangle(), shader, {.scissor = Rect{1, 1, 1, 1}});
  for (const RecordedFragment& fragment : recorder.fragments()) {
    const std::vector<TraceStop> stops = stops_of(fragment.trace);
    if (stops.empty()) continue;
    const TraceStop middle = stops[stops.size() / 2];
    for (const TraceStep* variable : variables_after(fragment.trace, middle)) {
      if (variable->line == middle[0].line) {
        shader.showing({GlslView::Kind::variable, "a.frag", variable->line, variable->name});
        break;
      }
    }
  }
}

/// A changed byte would fail an archive's checksum, so the fuzzer of 3MF changes the XML inside.
Model read_as(std::string_view target, const std::string& bytes, detail::ModelSource& source) {
  if (target == "ply") return read_ply(bytes, source);
  if (target == "stl") return read_stl(bytes, source);
  if (target == "off") return read_off(bytes, source);
  if (target == "gltf") return read_gltf(bytes, source);
  if (target == "zip") {
    source.enter_zip(bytes);
    return extension_of(source.path()) == ".obj" ? read_model(source) : Model();
  }
  if (target == "3mf")
    return read_3mf(bytes.starts_with("PK") ? bytes : archive_3mf(bytes), source);
  std::istringstream in(bytes);
  return read_obj(in, bytes.size(), source);
}

}  // namespace

bool fuzz(std::string_view target, std::string_view bytes) {
  const LoadOptions options = quietly();
  detail::ModelSource source("no such folder/model", options);
  try {
    if (target == "draw") {
      draw_from(Bytes(bytes));
    } else if (target == "glsl") {
      draw_with_glsl(bytes);
    } else if (target == "mtl") {
      detail::MaterialLibrary library;
      detail::read_mtl(std::string(bytes), source, library);
    } else if (target == "ppm") {
      if (!detail::is_netpbm(bytes)) return false;
      detail::decode_texture(bytes, "image", ColorFormat::srgb8);
    } else if (target == "exr") {
      detail::read_exr(bytes, "image");
    } else if (target == "3ds") {  // Our part of it. Assimp runs in a process of its own.
      detail::ImportedModel model;
      model.materials.resize(1);
      model.meshes.emplace_back().name = "0";
      detail::complete_3ds(bytes, model);
    } else if (target == "dae") {
      std::string text(bytes);
      detail::mend_collada(text);
    } else if (target == "scene") {
      if (has_long_number(bytes)) return false;
      draw_small(parse_scene(std::string(bytes), "no such folder/scene",
                             {.warn = options.warn, .frame = 1}));
    } else {
      const Model model = read_as(target, std::string(bytes), source);
      draw_small({.lights = {{.position = {1, 2, 3}}},
                  .objects = model.objects,
                  .settings = {.shadows = Shadows::volumes}});
      if (model.animations.empty()) return true;
      draw_small(
          {.lights = {{.position = {1, 2, 3}}},
           .objects = posed(model, 0, 0.7f),
           .settings = {.shading = Shading::pbr, .shadows = Shadows::volumes, .multisample = 2}});
    }
  } catch (const Error&) {
    return false;
  }
  return true;
}

}  // namespace test
