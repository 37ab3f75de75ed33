#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include <rasterizer/io/files.hpp>
#include <rasterizer/scene/rules.hpp>
#include <rasterlab/library.hpp>

namespace rasterlab {

/// A mistake on the command line, as opposed to one in a file.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The command line, as typed. `rasterlab COMMAND --help` explains each member. A file's name goes
/// through `as_path`.
struct Options {
  std::string input;
  std::string output;
  bool json = false;
  std::string frame_range;
  std::string pixel;
  std::string folder;

  struct {  // Changes to the input.
    std::string size, texture, normal_map, up, camera;
    std::vector<std::string> shaders, settings;
  } scene;

  struct {
    int threads = 0;
    std::string pipeline;
    std::string mistake;  ///< Several have commas between them.
    std::string buffer = "color";
    std::string show;
  } drawing;

  struct {
    std::string size, screenshot, stage;
    std::vector<std::string> keys, panes;
    bool labels_only = false;
  } window;

  struct {
    int frames = 0;
    std::string csv, svg;
  } bench;

  struct {
    std::string picture, junit;
    bool exported = false;
    bool blind_spots = false;
  } diagnose;

  /// A student's rules, in an exercise's build of the program. They are the "mistake" named
  /// `yours`.
  std::shared_ptr<const Rules> own_rules;

  /// Hears of warnings too, besides standard error.
  std::function<void(const std::string&)> on_warning;

  /// In a web page, hears of each file that the window saves.
  std::function<void(const std::filesystem::path&)> on_saved;

  /// Whether the screenshot is of the window's text.
  bool wants_transcript() const { return window.screenshot.ends_with(".txt") && output.empty(); }
  bool is_in_page() const { return on_saved != nullptr; }
};

/// Does what the arguments say and returns the exit status. `options` holds the defaults.
int run_command_line(std::vector<std::string> arguments, Options options = {});

}  // namespace rasterlab
