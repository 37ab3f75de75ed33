#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/models/readers.hpp>

namespace rasterizer {

#ifndef RASTERIZER_HAS_ASSIMP
Model detail::read_with_assimp(std::string /*bytes*/, ModelSource& source) {
  source.fail("this build reads only .obj and .ply models, since it was made without Assimp");
}
#endif

Model load_model(const std::filesystem::path& path, const LoadOptions& options) {
  detail::ModelSource source(path, options);
  auto [in, size] = detail::open_file(path);
  if (size == 0) source.fail("the file is empty");
  const std::string extension = detail::extension_of(path);
  Model model = extension == ".obj"   ? detail::read_obj(in, size, source)
                : extension == ".ply" ? detail::read_ply(detail::read_file(path), source)
                                      : detail::read_with_assimp(detail::read_file(path), source);
  if (options.progress) options.progress(path, 1);
  model.images = source.images();
  if (model.objects.empty()) source.fail("the model has no faces, lines or points");
  return model;
}

}  // namespace rasterizer
