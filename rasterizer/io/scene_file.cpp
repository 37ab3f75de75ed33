#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>

namespace rasterizer {

Scene load_scene(const std::filesystem::path& path, const LoadOptions& options) {
  return detail::SceneDocument::open(path, options).build();
}

Scene parse_scene(std::string text, const std::filesystem::path& name, const LoadOptions& options) {
  return detail::SceneDocument(detail::parse_json(std::move(text), name), name, options).build();
}

}  // namespace rasterizer
