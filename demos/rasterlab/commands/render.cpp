#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/staging/staging.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/progress.hpp>

namespace rasterlab {
namespace {

/// The frame's number takes the place of the last run of #, or else comes before the ending.
std::filesystem::path numbered(std::filesystem::path path, int frame) {
  std::string name = path.stem().string();
  if (name.find('#') == std::string::npos) name += "-####";
  const std::size_t end = name.rfind('#') + 1;
  const std::size_t start = name.find_last_not_of('#', end - 1) + 1;
  std::string number = std::to_string(frame);
  number.insert(0, end - start - std::min(number.size(), end - start), '0');
  return path.replace_filename(
      as_path(name.replace(start, end - start, number) + path.extension().string()));
}

Image render_with_progress(const Scene& scene, const RenderOptions& options) {
  Progress progress;
  return Renderer(options).render(scene, [&](double done) { progress.show("drawing", done); });
}

void warn_of(const std::vector<GlslFinding>& findings) {
  for (const GlslFinding& finding : findings) load_options().warn(finding.message);
}

void mention_other_animations(const Options& options, const SceneDocument& document) {
  const auto chooses_one = [](const std::string& setting) {
    return setting.find(".animation") != std::string::npos;
  };
  if (!document.view || std::ranges::any_of(options.scene.settings, chooses_one)) return;
  const std::size_t others = animations_of(document).size() - playing_animations(document).size();
  if (others > 0)
    load_options().warn(say(name_of(document.name()), ": not playing ", others,
                            " of its animations; `info` lists them, and --set "
                            "objects.0.mesh.animation=NUMBER chooses one"));
}

void render_frames(const Options& options, const SceneDocument& document, const Way& way) {
  const bool just_one = options.frame_range.find(':') == std::string::npos;
  const glm::ivec2 range = parse_pair(
      "--frames", options.frame_range + (just_one ? ":" + options.frame_range : ""), ':');
  SceneFile file = document.read();
  const Animation animation = file.animation;
  if (animation.tracks.empty()) throw UsageError("--frames: this scene has no animation");
  if (range.x < 0 || range.x > range.y || range.y >= animation.frames)
    throw UsageError(say("--frames: the animation's frames are 0:", animation.frames - 1));
  // A model that a later frame shows has side files, which an earlier frame must not replace.
  for (const Track& track : animation.tracks) {
    for (const Json& value : track.values) {
      if (!value.is_string() && !value.is_object()) continue;
      SceneDocument changed = document;
      changed.set(track.key, value);
      changed.build();
    }
  }
  if (std::error_code error; is_other(std::filesystem::status(as_path(options.output), error)))
    throw UsageError(
        "--frames writes a file for each frame, so --output cannot be a pipe or a device");
  mention_other_animations(options, document);
  for (int frame = range.x; frame <= range.y; ++frame)
    check_image_output(numbered(as_path(options.output), frame));
  SceneDocument moving = document;
  const bool has_shaders = has_own_shaders(file.scene);
  Pane pane;
  std::vector<GlslFinding> findings;
  Progress progress;
  for (int frame = range.x; frame <= range.y; ++frame) {
    progress.show(say("frame ", frame), (frame - range.x) / (range.y - range.x + 1.0));
    moving.change(document.changes_at(frame, 0, has_shaders), file);
    pane.prepare(moving, way, &file);
    pane.draw();
    save_image(numbered(as_path(options.output), frame), pane.picture);
    std::ranges::copy_if(
        pane.findings, std::back_inserter(findings),
        [&](const GlslFinding& finding) { return std::ranges::count(findings, finding) == 0; });
  }
  warn_of(findings);
}

}  // namespace

void run_render(const Options& options) {
  const Way way = way_of(options);
  const SceneDocument document = open_input(options);
  check_outputs(options);
  if (!options.frame_range.empty()) return render_frames(options, document, way);
  if (way.buffer == Buffer::color && way.show.empty()) {
    const Scene scene = document.build();
    save_image(as_path(options.output), render_with_progress(scene, way.render_options()));
    if (take_non_finite(scene))
      warn_of(origins_of_non_finite(scene, {Pipeline::fast, way.threads}));
    return;
  }
  Pane pane;
  pane.prepare(document, way);
  pane.draw();
  save_image(as_path(options.output), pane.picture);
  warn_of(pane.findings);
}

}  // namespace rasterlab
