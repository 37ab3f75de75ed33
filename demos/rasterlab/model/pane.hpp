#pragma once

#include <string>
#include <vector>

#include <rasterizer/glsl/debugger/scene_views.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/viewer/stepper/buffers.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

/// How a scene is drawn and looked at, apart from what its file can say.
struct Way {
  Pipeline pipeline = Pipeline::fast;
  int threads = 0;
  std::string mistake{};  ///< Several have commas between them.
  Buffer buffer = Buffer::color;
  bool from_outside = false;  ///< From a second camera, with the first one's frustum drawn.
  std::shared_ptr<const Rules> own_rules{};
  std::string show{};  ///< What GLSL shaders show in place of their colours: see `parse_glsl_view`.

  /// "none", the classic mistakes, "yours" if there are own rules, and `mistake` if it is several.
  std::vector<std::string_view> mistake_names() const;

  /// Sets `pipeline`, `mistake`, `buffer`, `show` or `outside`, and returns false for any other
  /// key. Throws for an unknown value.
  bool set(std::string_view key, const std::string& value);

  /// Throws for an unknown mistake.
  RenderOptions render_options() const;

  /// Whether the reference pipeline draws, as it does for any mistake.
  bool is_reference() const { return pipeline == Pipeline::reference || render_options().rules; }

  bool operator==(const Way&) const = default;
};

/// With each pixel as a block.
Image enlarged(const Image& small, glm::ivec2 size);

/// One picture of a scene, with changes of its own.
class Pane {
 public:
  /// "Label: KEY=VALUE KEY=VALUE". The keys are a scene's, and `pipeline`, `mistake`, `buffer`,
  /// `show` and `outside`.
  explicit Pane(std::string recipe = "") : recipe_(std::move(recipe)) {}

  const std::string& recipe() const { return recipe_; }
  std::string label() const;

  /// Builds its scene, as far as it differs from `built`, which the document gave. Throws if the
  /// recipe is wrong.
  void prepare(const SceneDocument& document, Way way, const SceneFile* built = nullptr);

  /// Draws `scene`, which may have been changed since. In a hurry, a scene that has been slow is
  /// drawn with fewer pixels, and the picture is enlarged.
  void draw(bool in_a_hurry = false);

  /// The side of the square that one drawn pixel fills in the picture.
  int coarseness() const { return coarseness_; }

  /// "3.2 ms", and what must be said beside that.
  std::string time_taken() const;

  /// How often the last frame ran a reflection model for a light. It draws the frame again to
  /// count.
  std::uint64_t count_lighting();

  Scene scene;
  Image picture{1, 1};
  double milliseconds = 0;
  Counters counters;

  /// Where its shaders' NaNs come from. In the view `undefined`, all that is undefined.
  std::vector<GlslFinding> findings;

 private:
  void update_findings(bool in_a_hurry);

  std::string recipe_;
  Way way_;
  Scene drawn_;
  Renderer renderer_;
  int coarseness_ = 1;
  std::vector<std::shared_ptr<const MaterialShader>> checked_;  ///< Those that the findings are of.
};

}  // namespace rasterlab
