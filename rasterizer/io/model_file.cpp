#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/models/readers.hpp>
#include <rasterizer/io/models/visibility.hpp>

namespace rasterizer {
namespace {

Model read_by_extension(detail::ModelSource& source) {
  using namespace detail;
  auto [in, size] = open_file(source.path());
  if (size == 0) source.fail("the file is empty");
  const std::string extension = extension_of(source.path());
  const auto is = [&](auto... endings) { return ((extension == endings) || ...); };
  if (is(".obj")) return read_obj(in, size, source);
  if (is(".ply")) return read_ply(read_file(source.path()), source);
  if (is(".stl")) return read_stl(read_file(source.path()), source);
  if (is(".off")) return read_off(read_file(source.path()), source);
  if (is(".3mf")) return read_3mf(read_file(source.path()), source);
  if (is(".gltf", ".glb", ".vrm")) return read_gltf(read_file(source.path()), source);
  if (is(".zip", ".rar", ".7z", ".gz", ".tar"))
    source.fail("this is an archive: unpack it, and open the model inside");
  if (is(".crdownload", ".part", ".download")) source.fail("this is an incomplete download");
  return read_with_assimp(source);
}

}  // namespace

Model load_model(const std::filesystem::path& path, const LoadOptions& options) {
  detail::ModelSource source(path, options);
  Model model;
  try {
    model = read_by_extension(source);
  } catch (const std::bad_alloc&) {
    source.fail("there is not enough memory for this model and its images");
  }
  if (options.progress) options.progress(path, 1);
  model.images = source.images();
  source.set_line(0);
  if (!model.objects.empty()) detail::warn_if_invisible(model, source);
  source.give_warnings();
  if (model.objects.empty()) source.fail("the model has no faces, lines or points");
  return model;
}

}  // namespace rasterizer
