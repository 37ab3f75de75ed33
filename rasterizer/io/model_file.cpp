#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/models/readers.hpp>

namespace rasterizer {

Model load_model(const std::filesystem::path& path, const LoadOptions& options) {
  detail::ModelSource source(path, options);
  std::string bytes = detail::read_file(path);
  if (bytes.empty()) source.fail("the file is empty");
  const std::string extension = detail::extension_of(path);
  const auto read = extension == ".obj"   ? detail::read_obj
                    : extension == ".ply" ? detail::read_ply
                                          : detail::read_with_assimp;
  Model model = read(std::move(bytes), source);
  if (options.progress) options.progress(path, 1);
  model.images = source.images();
  if (model.objects.empty()) source.fail("the model has no faces, lines or points");
  return model;
}

}  // namespace rasterizer
