#include <bench/workloads.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterlab/model/workloads.hpp>

namespace bench {
namespace {

using namespace rasterlab;

constexpr glm::ivec2 kSize(1920, 1080);

/// A shader as a user would write it: the README's.
struct Diffuse {
  glm::mat4 mvp;

  template <class Real>
  struct Varyings {
    Vec3<Real> normal;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.normal = in.normal;
    return transform(mvp, in.position);
  }

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
    const Real light = max(dot(normalize(in.normal), glm::vec3(0.6f, 0.8f, 0)), 0.0f);
    return {light, 0.5f * light, 0.1f * light, 1.0f};
  }
};

struct QueuedDiffuse : Diffuse {
  [[maybe_unused]] static constexpr bool kSelfContained = true;
};

Scene with_objects(Scene scene, std::vector<Object> objects) {
  scene.objects = std::move(objects);
  return scene;
}

Scene tiny_draws() {
  Scene scene = with_objects(layers_scene(kSize, Shading::gouraud), {});
  const Mesh cube = shapes::cube();
  for (int k = 0; k < 5000; ++k) {
    const glm::vec3 at = glm::vec3(k % 100 - 50, k / 100 - 25, 0) / 24.0f;
    const glm::mat4 place = Placement{glm::vec3(0.012f), {k, 2 * k, 0}, at}.matrix();
    Object& object = scene.objects.emplace_back();
    object.mesh = cube;
    object.transform = place;
  }
  return scene;
}

Scene grazing_floor() {
  Scene scene = textured_scene(kSize, Filter::trilinear);
  scene.objects.resize(1);
  scene.objects[0].transform = Placement{.scale = glm::vec3(50)}.matrix();
  scene.objects[0].material.diffuse_map.scale = glm::vec2(40);
  scene.camera = {.eye = {0, 0.5f, 40}, .target = {1, -0.4f, 37}};
  return scene;
}

void add_fill_rates(std::vector<Workload>& all) {
  const auto plain = [] { return layers_scene(kSize, Shading::unlit); };
  all.push_back({"fill/clear", [=] { return with_objects(plain(), {}); }});
  all.push_back({"fill/depth_only", plain, Mode::depth_only});
  all.push_back({"fill/stencil_only", plain, Mode::stencil_only});
  for (const auto& mode : {std::pair("flat", Shading::flat),
                           {"gouraud", Shading::gouraud},
                           {"phong", Shading::phong}}) {
    all.push_back({say("fill/", mode.first), [=] { return layers_scene(kSize, mode.second); }});
  }
  for (int filter = 0;
       const char* name : {"nearest", "bilinear", "mipmap", "trilinear", "anisotropic"}) {
    all.push_back(
        {say("fill/", name), [=] { return textured_scene(kSize, static_cast<Filter>(filter)); }});
    ++filter;
  }
  all.push_back({"fill/blending", [=] {
                   Scene scene = plain();
                   for (Object& object : scene.objects) object.material.opacity = 0.5f;
                   return scene;
                 }});
  all.push_back({"fill/own_shader", plain, Mode::own_shader});
  all.push_back({"fill/own_shader_self_contained", plain, Mode::own_shader_queued});
}

}  // namespace

const std::vector<Workload>& workloads() {
  static const std::vector<Workload> list = [] {
    std::vector<Workload> all;
    add_fill_rates(all);
    for (int area = 1; area <= 100'000; area *= 10) {
      all.push_back({say("triangles/area_", area), [=] {
                       return triangles_scene(
                           kSize, area,
                           static_cast<std::size_t>(std::min(1'000'000, 10'000'000 / area)));
                     }});
    }
    add_everyday_frames(all);
    add_shader_frames(all);
    all.push_back({"frame/shadow_volumes", [] { return shadows_scene(kSize); }});
    all.push_back({"frame/one_large_model", [] {
                     return with_objects(
                         layers_scene(kSize, Shading::phong),
                         {{shapes::torus_knot(3072), {.specular = glm::vec3(0.5f)}}});
                   }});
    all.push_back({"frame/tiny_draws", tiny_draws});
    all.push_back({"frame/grazing_floor", grazing_floor});
    all.push_back({"frame/srgb_floor", [] {
                     Scene scene = grazing_floor();
                     scene.size = {2560, 1440};
                     scene.settings.srgb = true;
                     return scene;
                   }});
    all.push_back({"frame/odd_sizes",
                   [] { return textured_scene({1913, 1077}, Filter::trilinear, 1000); },
                   Mode::scene, false});
    for (const int height : {360, 720, 2160})
      all.push_back({say("resolution/", height),
                     [=] { return layers_scene({height * 16 / 9, height}, Shading::gouraud); },
                     Mode::scene, false});
    for (const int lights : {2, 4, 8})
      all.push_back({say("lights/", lights),
                     [=] { return layers_scene(kSize, Shading::phong, lights); }, Mode::scene,
                     false});
    for (int threads = 1; threads <= Framebuffer(1, 1).threads(); threads *= 2) {
      all.push_back({say("threads/", threads), [] { return shadows_scene(kSize); }, Mode::scene,
                     false, threads});
    }
    return all;
  }();
  return list;
}

Drawer::Drawer(const Workload& workload, Pipeline pipeline)
    : scene(workload.scene()),
      mode_(workload.mode),
      renderer_({pipeline, workload.threads}),
      frame_(scene.size.x, scene.size.y, {ColorFormat::linear8, pipeline, workload.threads}) {}

const Image& Drawer::draw() {
  if (mode_ == Mode::scene) return renderer_.render(scene);
  frame_.reset_counters();
  frame_.clear({scene.background, 1});
  for (const Object& object : scene.objects) {
    const glm::mat4 mvp = scene.camera.view_projection(scene.aspect()) * object.transform;
    if (mode_ == Mode::own_shader) frame_.draw(object.mesh, Diffuse{mvp});
    if (mode_ == Mode::own_shader_queued) frame_.draw(object.mesh, QueuedDiffuse{{mvp}});
    if (mode_ == Mode::depth_only)
      draw_plain(frame_, object.mesh, mvp, {}, {.color_mask = kNoColor});
    if (mode_ == Mode::stencil_only)
      draw_plain(frame_, object.mesh, mvp, {},
                 {.depth = {.write = false},
                  .stencil = {.pass = StencilOp::increment_wrap},
                  .color_mask = kNoColor});
  }
  return frame_.color();
}

bool look_alike(const Image& a, const Image& b) {
  return difference(a, b, 24).pixels < a.bytes().values().size() / 100;
}

}  // namespace bench
