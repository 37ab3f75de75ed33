#include <algorithm>
#include <chrono>
#include <set>

#include <rasterizer/error.hpp>
#include <rasterizer/inspect/catalogue/mistakes.hpp>
#include <rasterizer/inspect/frame_costs.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/file_names.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/model/pane.hpp>

namespace rasterlab {
namespace {

/// Adds the camera's frustum as lines, cut off at its target, and steps back and aside.
void step_outside(Scene& scene) {
  Camera& camera = scene.camera;
  const float reach = distance(camera.eye, camera.target);
  Camera shortened = camera;
  shortened.far_plane = max(reach, 1.01f * camera.near_plane);
  const glm::mat4 to_world = inverse(shortened.view_projection(scene.aspect()));
  MeshData frustum;
  for (std::uint32_t corner = 0; corner < 8; ++corner) {
    const glm::vec4 p =
        to_world *
        glm::vec4(Bounds{glm::vec3(-1), glm::vec3(1)}.corner(static_cast<int>(corner)), 1);
    frustum.positions.push_back(xyz(p) / p.w);
    for (const std::uint32_t axis : {1U, 2U, 4U}) {
      if ((corner & axis) == 0) frustum.lines.push_back({corner, corner | axis});
    }
  }
  scene.objects.push_back(
      {Mesh(std::move(frustum)), {.diffuse = glm::vec3(1)}, glm::mat4(1), false});
  scene.lights = lights_in_world(scene);
  const glm::vec3 middle = mix(camera.target, camera.eye, 0.3f);
  const glm::vec3 aside = glm::mat3(inverse(camera.view())) * glm::vec3(1.7f, 0.55f, 0.45f);
  camera = {.eye = middle + reach * aside,
            .target = middle,
            .up = camera.up,
            .near_plane = 0.02f * reach,
            .far_plane = 50 * reach};
}

/// How coarse the next frame must be to take about 1/30 of a second, if its time goes by its
/// pixels.
int coarseness_after(int coarseness, double milliseconds) {
  constexpr int kCoarsest = 12;
  if (milliseconds < 50) return coarseness;
  return static_cast<int>(
      std::min<double>(std::ceil(coarseness * std::sqrt(milliseconds / 33)), kCoarsest));
}

}  // namespace

Image enlarged(const Image& small, glm::ivec2 size) {
  Image large(size.x, size.y, small.format());
  Grid<Rgba8>& to = large.bytes();
  const Grid<Rgba8>& from = small.bytes();
  for (int y = 0; y < size.y; ++y) {
    const Rgba8* row = &from(0, y * from.height() / size.y);
    for (int x = 0; x < size.x; ++x) to(x, y) = row[x * from.width() / size.x];
  }
  return large;
}

std::vector<std::string_view> Way::mistake_names() const {
  std::vector<std::string_view> names{"none"};
  for (const Mistake& known : classic_mistakes()) names.push_back(known.name);
  if (own_rules) names.emplace_back("yours");
  if (mistake.find(',') != std::string::npos) names.emplace_back(mistake);
  return names;
}

bool Way::set(std::string_view key, const std::string& value) {
  if (key == "pipeline") {
    pipeline = static_cast<Pipeline>(place_in({{"fast", "reference"}}, value, "pipeline"));
  } else if (key == "mistake") {
    mistake = value;
  } else if (key == "buffer") {
    buffer = static_cast<Buffer>(place_in(kBufferNames, value, "buffer"));
  } else if (key == "show") {
    if (!value.empty()) parse_glsl_view(value);
    show = value;
  } else if (key == "outside") {
    from_outside = place_in({{"false", "true"}}, value, "value") == 1;
  } else {
    return false;
  }
  return true;
}

RenderOptions Way::render_options() const {
  if (mistake.empty()) return {pipeline, threads};
  const std::vector<std::string_view> known = mistake_names();
  std::set<std::string_view> chosen;
  for (std::size_t start = 0; start <= mistake.size();) {
    const std::size_t end = std::min(mistake.find(',', start), mistake.size());
    chosen.insert(known[place_in(known, mistake.substr(start, end - start), "mistake")]);
    start = end + 1;
  }
  chosen.erase("none");
  if (chosen.empty()) return {pipeline, threads};
  const auto rules = std::make_shared<Rules>(chosen.contains("yours") ? *own_rules : Rules());
  for (const Mistake& classic : classic_mistakes()) {
    if (chosen.contains(classic.name)) classic.make(*rules);
  }
  return {pipeline, threads, rules};
}

std::string Pane::label() const {
  const std::size_t start = after_label(recipe_);
  return printable(start > 0 ? recipe_.substr(0, start - 1) : recipe_);
}

void Pane::prepare(const SceneDocument& document, Way way, const SceneFile* built) {
  std::optional<SceneDocument> own;
  for (const std::string& word : split_at_spaces(recipe_.substr(after_label(recipe_)))) {
    const std::size_t equals = word.find('=');
    if (equals != std::string::npos && way.set(word.substr(0, equals), word.substr(equals + 1)))
      continue;
    (own ? *own : own.emplace(document)).insist_on(word);
    if (steps_of(word.substr(0, equals))[0] == "objects") built = nullptr;
  }
  if (built == nullptr) {
    scene = (own ? *own : document).build();
  } else if (own) {
    SceneFile file = *built;
    own->change({}, file);
    scene = std::move(file.scene);
  } else {
    scene = built->scene;
  }
  if (!way.show.empty()) scene = showing(std::move(scene), parse_glsl_view(way.show));
  if (way.buffer == Buffer::shadow_map) scene.settings.shadows = Shadows::maps;
  if (way != way_) renderer_ = Renderer(way.render_options());
  way_ = way;
}

void Pane::draw(bool in_a_hurry) {
  drawn_ = scene;
  coarseness_ = in_a_hurry ? coarseness_after(coarseness_, milliseconds) : 1;
  drawn_.size = max(scene.size / coarseness_, 1);
  if (coarseness_ > 1) drawn_.settings.multisample = 1;
  if (way_.from_outside) step_outside(drawn_);
  const auto start = std::chrono::steady_clock::now();
  const auto stop_clock = [&] {
    counters = renderer_.framebuffer().counters();
    milliseconds =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
  };
  if (way_.buffer == Buffer::color) {
    const Image& drawn = renderer_.render(drawn_);
    stop_clock();
    picture = drawn;
  } else {
    // A light's pass spoils the count that it reads, so the stencil is shown as the last one finds
    // it.
    Recording recording(drawn_, renderer_);
    Moment end = recording.end();
    for (const Recording::Pass& pass : recording.passes()) {
      if (way_.buffer == Buffer::stencil && pass.light) end.draw = pass.first_draw;
    }
    recording.replay_until(end);
    stop_clock();
    picture = recording.view(way_.buffer, end);
  }
  if (coarseness_ > 1) picture = enlarged(picture, scene.size);
  update_findings(in_a_hurry);
}

/// Finding a NaN's line takes another frame, so that is done once for each version of the shaders.
void Pane::update_findings(bool in_a_hurry) {
  const bool has_nan = take_non_finite(drawn_);
  if (!way_.show.empty() || !has_nan) {
    findings = take_findings(drawn_);
    checked_.clear();
    return;
  }
  std::vector<std::shared_ptr<const MaterialShader>> shaders(drawn_.objects.size());
  std::ranges::transform(drawn_.objects, shaders.begin(),
                         [](const Object& object) { return object.material.shader; });
  if (in_a_hurry || shaders == checked_) return;
  findings = origins_of_non_finite(drawn_, {Pipeline::fast, way_.threads});
  checked_ = shaders;
}

std::string Pane::time_taken() const {
  return say(with_digits(milliseconds, 1), " ms",
             way_.is_reference() ? " (reference pipeline)" : "",
             coarseness_ > 1 ? say(" at 1/", coarseness_, " size") : "");
}

std::uint64_t Pane::count_lighting() { return count_lighting_evaluations(drawn_, renderer_); }

}  // namespace rasterlab
