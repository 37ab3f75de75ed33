#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/pipeline/interceptor.hpp>
#include <rasterizer/pipeline/pipelines.hpp>
#include <rasterizer/scene/local_origin.hpp>
#include <rasterizer/scene/planner.hpp>
#include <rasterizer/scene/renderer.hpp>

namespace rasterizer {
namespace {

void check_size(const Scene& scene) {
  const int side = scene.settings.supersample;
  if (side < 1 || side > kMaxSupersample) throw Error("supersample must be from 1 to 8");
  checked_area(scene.size.x, scene.size.y);
  // A float sample takes 21 bytes. This is as many as the largest picture has without
  // multisampling.
  if (double{1} * scene.size.x * scene.size.y * side * side * scene.settings.multisample > 0x1p28)
    throw Error("with multisampling, the picture would be over the limit of 268,435,456 samples");
  if (side * std::max(scene.size.x, scene.size.y) > kMaxImageSize) {
    throw Error(
        "with supersampling, a side of the picture would be over the limit of 16384 samples");
  }
}

/// Each has a cube map of 4 MB, and draws the scene six more times.
void check_live_environments(const Scene& scene) {
  const auto is_live = [](const Object& object) { return object.material.live_environment; };
  if (std::ranges::count_if(scene.objects, is_live) > 512)
    throw Error("more objects have a live_environment than the limit of 512");
}

/// A cube map holds light from before the tone map, and its faces are stored as seen from outside.
Image as_cube_face(Image frame, const Settings& settings) {
  const auto flip = [](auto& pixels) {
    for (int y = 0; y < pixels.height(); ++y)
      std::ranges::reverse(std::span(&pixels(0, y), static_cast<std::size_t>(pixels.width())));
  };
  if (frame.format() != ColorFormat::float32) {
    flip(frame.bytes());
    return frame;
  }
  flip(frame.floats());
  if (settings.tone_map != ToneMap::clamp) return frame;
  for (glm::vec4& pixel : frame.floats().values())
    pixel = {min(xyz(pixel), 1 / settings.exposure), 1};
  return frame;
}

/// Eight bits cannot hold light above 1, nor the sum of many faint lights, nor Gooch's differences.
bool needs_floats(const Settings& settings, std::size_t light_passes) {
  constexpr std::size_t kMostRoundedPasses = 4;  // Each may round by half a level.
  return settings.tone_map != ToneMap::clamp || settings.exposure != 1 ||
         light_passes > kMostRoundedPasses ||
         (light_passes > 0 && settings.shading == Shading::gooch);
}

}  // namespace

struct Renderer::State {
  RenderOptions options;
  Framebuffer frame{1, 1};
  std::optional<Framebuffer> picture{};  ///< If the frame's samples must be resolved.
  detail::FramePlan plan{};
  std::optional<Renderer> cube_renderer{};
  Scene edited_scene{};
  Image edited_picture{1, 1};

  // NOLINTBEGIN(bugprone-return-const-ref-from-parameter): neither is ever given a temporary.
  const Scene& edited(const Scene& scene) {
    const bool has_edits = options.rules && options.rules->edit_scene;
    if (!has_edits && detail::local_origin(scene) == glm::vec3(0)) return scene;
    edited_scene = scene;
    if (has_edits) options.rules->edit_scene(edited_scene);
    detail::measure_from(detail::local_origin(edited_scene), edited_scene);
    return edited_scene;
  }

  const Image& edited(const Image& finished) {
    if (!options.rules || !options.rules->edit_picture) return finished;
    edited_picture = finished;
    options.rules->edit_picture(edited_picture, frame.color());
    return edited_picture;
  }
  // NOLINTEND(bugprone-return-const-ref-from-parameter)

  void fit(Framebuffer& buffer, glm::ivec2 size, ColorFormat format, int samples = 1) const {
    if (glm::ivec2(buffer.width(), buffer.height()) != size || buffer.format() != format ||
        buffer.samples() != samples) {
      try {
        buffer = Framebuffer(size.x, size.y, {format, options.pipeline, options.threads, samples});
      } catch (const std::bad_alloc&) {
        throw Error("there is not enough memory for a picture size of " + std::to_string(size.x) +
                    "x" + std::to_string(size.y) + " samples");
      }
    }
    buffer.set_pipeline(options.pipeline);
  }

  void fit_framebuffers(const Scene& scene) {
    const Settings& settings = scene.settings;
    const ColorFormat bytes =
        plan.passes[0].context.srgb ? ColorFormat::srgb8 : ColorFormat::linear8;
    const bool floats = needs_floats(settings, plan.light_passes);
    fit(frame, scene.size * settings.supersample, floats ? ColorFormat::float32 : bytes,
        settings.multisample);
    frame.set_stages(options.rules ? &options.rules->stages : nullptr);
    frame.reset_counters();
    if (floats || settings.supersample > 1) {
      fit(picture ? *picture : picture.emplace(1, 1), scene.size, bytes);
    } else {
      picture.reset();
    }
  }

  void draw_live_environments(const Scene& scene) {
    for (std::size_t object = 0; object < scene.objects.size(); ++object) {
      if (!scene.objects[object].material.live_environment) continue;
      if (!cube_renderer) cube_renderer.emplace(options);
      plan.live_environments.resize(scene.objects.size());
      constexpr int kFaceTexels = 256;
      plan.live_environments[object] =
          environment_around(scene, object, kFaceTexels, *cube_renderer);
    }
  }
};

Renderer::Renderer(const RenderOptions& options) : state_(std::make_unique<State>(State{options})) {
  state_->plan.halos = HaloPainter({.pipeline = options.pipeline, .threads = options.threads});
}
Renderer::~Renderer() = default;
Renderer::Renderer(Renderer&&) noexcept = default;
Renderer& Renderer::operator=(Renderer&&) noexcept = default;

const detail::FramePlan& plan_frame(Renderer& renderer, const Scene& scene, detail::Route route) {
  check_size(scene);
  check_live_environments(scene);
  Renderer::State& state = *renderer.state_;
  state.frame.set_pipeline(state.options.pipeline);
  state.frame.set_stages(state.options.rules ? &state.options.rules->stages : nullptr);
  if (!pipelines_of(state.frame).is_fast()) route = detail::Route::textbook;
  try {
    detail::Planner(state.plan, state.edited(scene), state.options).plan_frame(route);
  } catch (const std::bad_alloc&) {
    throw Error("there is not enough memory for the shadows and mirrors of these " +
                std::to_string(scene.objects.size()) +
                " objects: use fewer triangles or lights, or a smaller map_size");
  }
  state.fit_framebuffers(*state.plan.scene);
  state.draw_live_environments(scene);
  return state.plan;
}

const Image& finish_frame(Renderer& renderer, const std::optional<Rect>& scissor) {
  Renderer::State& state = *renderer.state_;
  if (!state.picture) return state.edited(state.frame.color());
  const Settings& settings = state.plan.scene->settings;
  detail::resolve_frame(state.frame, settings.exposure, settings.tone_map, *state.picture, scissor);
  return state.edited(state.picture->color());
}

const detail::FramePlan& plan_of(const Renderer& renderer) { return renderer.state_->plan; }

const Image& Renderer::render(const Scene& scene) {
  const detail::Listening paused(nullptr);  // The tuned passes cannot be replayed draw by draw.
  const detail::FramePlan& plan = plan_frame(*this, scene, detail::Route::tuned);
  plan.run_until(state_->frame, plan.draws.size());
  return finish_frame(*this, std::nullopt);
}

const Image& Renderer::render(const Scene& scene, const std::function<void(double)>& progress) {
  const detail::Listening paused(nullptr);
  const detail::FramePlan& plan = plan_frame(*this, scene, detail::Route::tuned);
  Framebuffer& frame = framebuffer();
  const bool is_slow = state_->options.pipeline == Pipeline::reference || state_->options.rules;
  const int band = std::max((is_slow ? 1 << 20 : 1 << 24) / frame.width(), 1);
  for (std::size_t number = 0; number < plan.draws.size(); ++number) {
    plan.run_clears(frame, number);
    DrawState state = plan.draws[number].state;
    for (int y = 0; y < frame.height(); y += band) {
      state.scissor = {0, y, frame.width(), std::min(band, frame.height() - y)};
      plan.run_draw(frame, plan.draws[number], state);
      if (band < frame.height() || number % 64 == 63) frame.counters();  // It finishes what waits.
      progress((static_cast<double>(number) + 1.0 * y / frame.height()) /
               static_cast<double>(plan.draws.size()));
    }
  }
  plan.run_clears(frame, plan.draws.size());
  return finish_frame(*this, std::nullopt);
}

Framebuffer& Renderer::framebuffer() { return state_->frame; }

Image render(const Scene& scene, const RenderOptions& options) {
  return Renderer(options).render(scene);
}

Environment environment_around(const Scene& scene, std::size_t object, int size,
                               Renderer& renderer) {
  Scene rest = scene;
  rest.size = {size, size};
  rest.lights = lights_in_world(scene);
  rest.settings.supersample = rest.settings.multisample = 1;

  rest.settings.overlay = Overlay::none;
  const Object& own = object_of(scene, object);
  const glm::vec3 center = own.transform * glm::vec4(own.mesh.bounds().center(), 1);
  const float reach = distance(scene.camera.eye, scene.camera.target);
  rest.objects[object] = {};
  for (Object& other : rest.objects) other.material.live_environment = false;

  std::vector<Image> faces;
  for (const CubeFace& face : kCubeFaces) {
    rest.camera = {.eye = center,
                   .target = center + face.forward * reach,
                   .up = -face.down,
                   .fov = 90,
                   // An orthographic camera's may be 0 or less, which perspective forbids.
                   .near_plane = max(scene.camera.near_plane, 1e-5f * scene.camera.far_plane),
                   .far_plane = scene.camera.far_plane};
    renderer.render(rest);
    faces.push_back(as_cube_face(renderer.framebuffer().color(), scene.settings));
  }
  return Environment::cube(faces);
}

}  // namespace rasterizer
