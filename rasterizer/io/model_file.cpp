#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/models/readers.hpp>

namespace rasterizer {

Model load_model(const std::filesystem::path& path, const LoadOptions& options) {
  detail::ModelSource source(path, options);
  std::string bytes = detail::read_file(path);
  if (bytes.empty()) source.fail("the file is empty");
  if (detail::extension_of(path) != ".obj") source.fail("only .obj models can be read");
  Model model = detail::read_obj(std::move(bytes), source);
  if (model.objects.empty()) source.fail("the model has no faces, lines or points");
  return model;
}

}  // namespace rasterizer
