#pragma once

#include <chrono>
#include <filesystem>
#include <functional>

#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/staging/staging.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/model/pane.hpp>

namespace rasterlab {

/// The scene that the window's tabs share, and the user's changes to it. Nothing here throws once
/// it is made: a failure leaves the last good scene, and says why in `error`.
class Session {
 public:
  explicit Session(Options options);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  const SceneDocument& document() const { return *document_; }
  const Scene& scene() const { return file_.scene; }
  const Lesson& lesson() const { return file_.lesson; }
  const Animation& animation() const { return file_.animation; }
  const std::vector<ModelAnimation>& model_animations() const { return model_animations_; }
  const std::vector<std::string>& model_views() const { return model_views_; }
  const Options& options() const { return options_; }
  const Way& way() const { return way_; }
  int frame() const { return frame_; }

  /// What any of the scene's shaders needs.
  MaterialShader::Needs shader_needs() const;

  /// Each grows with a kind of change, and with those that follow it.
  struct Revision {
    int camera = 0;
    int scene = 0;
    int input = 0;
  };
  const Revision& revision() const { return revision_; }

  /// A picture is not opened, but diagnosed against the scene.
  void open(const std::string& input, const std::vector<std::string>& shaders = {});
  void reset() { load(options_, false); }
  /// Writes the scene with the user's changes, but without the antialiasing that the window adds.
  void save(const std::filesystem::path& path) const;

  bool watches_file() const {
    return (written_at_ || !shader_times_.empty()) && !options_.is_in_page();
  }

  /// True if the file had changed, or one of its shaders. A new shader keeps the user's changes.
  bool reload_if_changed();

  /// Reads the shaders' files again, after a change. If that fails, the error stays until they are
  /// read well. True if they were.
  bool rebuild(const std::function<void(SceneDocument&)>& edit);

  /// Says that the document now comes from this file of the editor's, which holds this.
  void set_edited(const std::string& file, Json json, bool is_new_input);
  const std::optional<Json>& edited() const { return edited_; }

  /// Gives the main object a plain GLSL version of its shading, in two new files.
  void start_shader();

  void change(const std::function<void(SceneDocument&)>& edit);
  void set(const SceneDocument::Changes& changes);
  void set(const std::string& key, const Json& value) { set({std::pair(key, value)}); }
  void set_way(const Way& way);
  void set_frame(int frame);
  void choose_animation(std::size_t number);
  void choose_view(std::size_t number);
  void move_camera(const Camera& camera);
  void move_light(glm::vec2 drag);

  /// Whether the camera or a control is in motion, or has only just stopped. Slow work waits for
  /// the end of that, and asks again after `kRestMilliseconds`.
  bool is_moving() const;
  void come_to_rest() { moved_at_.reset(); }
  static constexpr int kRestMilliseconds = 150;  // Longer than between the notches of a wheel.

  /// Gives a setting its next choice.
  void cycle(const std::string& key);

  /// Brings a pane up to date, unless it is so since `seen`. True if it drew.
  bool refresh(Pane& pane, Revision& seen, glm::ivec2 size);

  /// Runs something that may throw. True if it did not.
  bool attempt(const std::function<void()>& action);

  std::string error;
  std::string notice;
  std::string warnings;               ///< Of the last file that was loaded, a line each.
  std::vector<GlslFinding> findings;  ///< Of the last picture of the whole scene.
  std::size_t dragged_light = 0;
  bool times_frames = true;  ///< Then a pane's first frame is drawn twice.
  bool is_dragging = false;  ///< Meanwhile, a slow picture is drawn coarsely.

 private:
  void diagnose_picture(const std::string& file);
  void load(Options options, bool keep_camera);
  SceneDocument open_with_warnings(Options options);
  void adopt(SceneDocument document);
  void note_change();
  bool reload_shaders();

  Options options_;
  Way way_;
  std::optional<SceneDocument> document_;
  std::optional<Json> edited_;
  SceneFile file_;
  std::vector<ModelAnimation> model_animations_;
  std::vector<std::string> model_views_;
  Revision revision_;
  int frame_ = 0;
  std::optional<std::chrono::steady_clock::time_point> moved_at_;
  bool camera_moved_ = false;
  bool has_added_samples_ = false;
  std::optional<std::filesystem::file_time_type> written_at_;
  std::map<std::filesystem::path, std::optional<std::filesystem::file_time_type>> shader_times_;
  int shader_revisions_ = 0;
  std::string shader_error_;  ///< It stays until the file is mended.
};

}  // namespace rasterlab
