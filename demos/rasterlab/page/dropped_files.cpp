#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterlab/model/diagnosis.hpp>
#include <rasterlab/page/dropped_files.hpp>

namespace rasterlab {
namespace {

namespace fs = std::filesystem;

constexpr auto kMainEndings = std::to_array<std::string_view>(
    {".json", ".jsonc", ".gltf", ".glb", ".obj", ".ply", ".stl", ".3mf", ".off", ".zip"});

/// A scene comes before the model that it names. Files of no known kind come next, so that they get
/// an error, and side files last.
std::size_t rank_of(const fs::path& file) {
  const std::string ending = extension_of(file);
  if (is_picture(file) || ending == ".mtl" || ending == ".bin") return kMainEndings.size() + 1;
  return static_cast<std::size_t>(std::ranges::find(kMainEndings, ending) - kMainEndings.begin());
}

}  // namespace

void DroppedFiles::open(const fs::path& folder, App& app) {
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file() && !entry.path().filename().string().starts_with('.'))
      files.push_back(entry.path());
  }
  if (files.empty()) return;
  const fs::path first = std::ranges::min(
      files, {}, [](const fs::path& file) { return std::pair(rank_of(file), file); });
  const bool is_missed =
      (app.session().warnings + app.session().error).find(first.filename().string()) !=
      std::string::npos;
  if (is_missed && app.session().edited()) {
    for (const fs::path& file : files) fs::rename(file, file.filename());
    has_added_side_files = true;
    return;
  }
  if (rank_of(first) <= kMainEndings.size() &&
      !(is_shader(first) && is_missed && !is_shader(last_file_))) {
    if (last_folder_ != shown_folder_) remove_all(last_folder_);
    last_file_ = first;
    last_folder_ = folder;
    last_shaders_.clear();
    for (const fs::path& file : files) {
      const bool is_scene = extension_of(first).starts_with(".json");
      if (is_shader(file) && file != first && !is_scene)
        last_shaders_.push_back(file.lexically_relative(first.parent_path()).string());
    }
    return open_last(app);
  }
  if (last_file_.empty() || (files.size() == 1 && is_picture(first) && !is_missed)) {
    app.handle({Event::Kind::drop, first.string()});
  } else {
    for (const fs::path& file : files) fs::rename(file, last_file_.parent_path() / file.filename());
    open_last(app);
  }
  remove_all(folder);
}

/// From its own folder, so that messages and saved scenes name files as the user knows them.
void DroppedFiles::open_last(App& app) {
  const fs::path before = fs::current_path();
  fs::current_path(last_file_.parent_path());
  const int opened = app.session().revision().input;
  app.open(last_file_.filename().string(), last_shaders_);
  app.handle({Event::Kind::redraw});
  if (app.session().revision().input == opened) return fs::current_path(before);
  if (shown_folder_ != last_folder_ && !shown_folder_.empty()) remove_all(shown_folder_);
  shown_folder_ = last_folder_;
}

}  // namespace rasterlab
