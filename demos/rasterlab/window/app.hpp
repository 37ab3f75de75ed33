#pragma once

#include <rasterizer/viewer/gui/shell.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/window/bench_tab.hpp>
#include <rasterlab/window/compare_tab.hpp>
#include <rasterlab/window/step_tab.hpp>
#include <rasterlab/window/view_tab.hpp>

namespace rasterlab {

enum class TabName { view, step, compare, bench };
inline constexpr auto kTabNames =
    std::to_array<std::string_view>({"view", "step", "compare", "bench"});

/// rasterlab's window.
class App final : public Shell {
 public:
  /// With no tab given, the lesson chooses.
  App(const Options& options, std::optional<TabName> tab);

  void handle(const Event& event) override;
  std::string title() const override;
  int pass_time() override;

  /// The next picture then has all that a tab puts off while the camera moves.
  void come_to_rest() { session_.come_to_rest(); }

  const Session& session() const { return session_; }

  // For the editor in a page.
  void change_session(const std::function<void(Session&)>& change) {
    change(session_);
    repaint();
  }
  std::optional<SourcePlace> source_place() {
    return tab_ == TabName::step ? step_.source_place() : std::nullopt;
  }
  std::string describe_variable(const SourcePlace& place) { return step_.describe_variable(place); }

  /// What is on screen, and the way back to it. An error in an address is shown like any other.
  Address address() const;
  void restore(const Address& address);

  void open(const std::string& input, const std::vector<std::string>& shaders = {});

 private:
  void show(Area area, const std::string& key) override;
  void handle_key(const std::string& key);
  void show_top_bar();
  void show_lessons(float width);
  TabName lesson_tab() const;
  void save(const std::string& ending,
            const std::function<void(const std::filesystem::path&)>& write);
  void open_next_lesson(int direction);
  Tab& tab() const { return *tabs_[static_cast<std::size_t>(tab_)]; }

  Session session_;
  ViewTab view_{session_};
  StepTab step_{session_};
  CompareTab compare_{session_};
  BenchTab bench_{session_};
  std::array<Tab*, 4> tabs_{&view_, &step_, &compare_, &bench_};
  TabName tab_;
  bool wants_screenshot_ = false;
};

}  // namespace rasterlab
