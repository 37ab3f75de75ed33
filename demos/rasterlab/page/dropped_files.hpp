#pragma once

#include <filesystem>

#include <rasterlab/library.hpp>
#include <rasterlab/window/app.hpp>

namespace rasterlab {

/// A page cannot look beside a dropped file, so each drop arrives as a folder with all that was
/// dropped together. This finds what is meant by it.
class DroppedFiles {
 public:
  /// Opens the scene or model among them. With none, they are side files that the last one lacked,
  /// or else a picture to diagnose. Folders of earlier drops are removed once nothing needs them.
  void open(const std::filesystem::path& folder, App& app);

  /// They were what the editor's scene lacked, and lie beside it now. It must be built again.
  bool has_added_side_files = false;

 private:
  void open_last(App& app);

  std::filesystem::path last_file_;
  std::vector<std::string> last_shaders_;  ///< Those that came with it.
  std::filesystem::path last_folder_;
  std::filesystem::path shown_folder_;  ///< Of the last one that opened.
};

}  // namespace rasterlab
