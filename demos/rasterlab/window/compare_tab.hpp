#pragma once

#include <list>

#include <rasterlab/library.hpp>
#include <rasterlab/model/session.hpp>
#include <rasterlab/window/tab.hpp>

namespace rasterlab {

/// The panes that the command line asks for, or else the lesson's, or else the three shading modes.
std::vector<std::string> first_panes(const Session& session);

/// "3.2 ms, 1,024 lighting evaluations"
std::string cost_of(const Pane& pane, std::optional<std::uint64_t> evaluations);

class CompareTab : public Tab {
 public:
  using Tab::Tab;

  void show(Area area, const std::string& key) override;
  const char* keys() const override {
    return "drag:orbit|wheel:zoom|shift drag:light|click:magnifier and scan line|W:grid or "
           "wipe|D:difference|N:next comparison|R:reset";
  }
  std::string status() const override {
    return say("compare, ", slots_.size(), " panes, ", wipe_ ? "wipe" : "grid");
  }
  int play() override;
  void add_to(Address& address) const override;

 private:
  struct Slot {
    Pane pane;
    Session::Revision seen{};
    std::optional<std::uint64_t> evaluations{};
    Image magnified{1, 1};
  };

  void go_to(const Address& address);
  void set_panes(const std::vector<std::string>& recipes);
  void choose_preset(std::size_t preset);
  void show_controls();
  void show_tessellation();
  void refresh(glm::ivec2 size);
  void sense_picture(const Placed& placed);
  void mark_focus(const Placed& placed) const;
  glm::ivec2 focus_in(const Image& picture) const;
  void show_grid(const Area& area);
  void show_wipe(Area area);
  void show_magnifier();
  void show_plot();

  std::list<Slot> slots_;
  int input_seen_ = 0;
  std::size_t preset_ = 0;
  bool wipe_ = false;
  bool shows_difference_ = false;
  std::array<float, 3> wipes_{};
  glm::vec2 focus_{0.5f};  ///< As a fraction of a pane.
  std::vector<Image> differences_;
};

// sheet.cpp
/// A comparison's panes as one labelled picture. Each has the scene's size.
Image comparison_sheet(const Session& session);

}  // namespace rasterlab
