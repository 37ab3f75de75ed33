#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>

namespace rasterizer {
namespace {

Scene build_scene(const SceneDocument& document, const LoadOptions& options) {
  return (options.frame ? document.at_frame(*options.frame) : document).build();
}

}  // namespace

Scene load_scene(const std::filesystem::path& path, const LoadOptions& options) {
  return build_scene(SceneDocument::open(path, options), options);
}

Scene parse_scene(std::string text, const std::filesystem::path& name, const LoadOptions& options) {
  return build_scene({parse_json(std::move(text), name), name, options}, options);
}

}  // namespace rasterizer
