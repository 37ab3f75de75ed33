// A live figure: a lesson's picture, comparison or stage, with a few controls that the page draws.
#pragma once

#include <list>

#include <rasterizer/viewer/gui/gui.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/window/step_tab.hpp>

namespace rasterlab {

class Figure {
 public:
  /// From the attributes of its element, which docs/web.md lists. Throws for a wrong one.
  explicit Figure(const Json& attributes);

  /// Draws it `width` CSS pixels wide, with the `values` that the reader has given its controls.
  /// Returns its "columns", the pictures' "labels", and its "controls".
  Json draw(const Json& values, int width, float density, std::vector<const Image*>& pictures);

 private:
  struct Slot {
    Pane pane;
    Session::Revision seen{};
  };

  Json describe(const std::string& control);
  Json describe_source(const std::string& stage);
  bool describe_own(const std::string& key, Json& description);
  void set(const std::string& key, const Json& value);
  const Image& draw_stage(int width, float density);
  Stepper& stepper();

  Session session_;
  Camera first_camera_;
  Json controls_ = Json::array();
  Json values_ = Json::object();
  std::list<Slot> slots_;
  std::optional<StepTab> step_;
  std::optional<Gui> gui_;
};

}  // namespace rasterlab
