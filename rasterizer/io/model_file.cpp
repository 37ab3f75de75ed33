#include <sstream>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/models/readers.hpp>

namespace rasterizer {
namespace {

Model read_by_extension(detail::ModelSource& source) {
  using namespace detail;
  auto [in, size] = open_file(source.path());
  if (size == 0) source.fail("the file is empty");
  const auto is = [&](auto... endings) {
    return ((extension_of(source.path()) == endings) || ...);
  };
  if (is(".obj")) return read_obj(in, size, source);  // A large one is never all in memory.
  if (is(".rar", ".7z", ".gz", ".tar"))
    source.fail("this is an archive: unpack it, and open the model inside");
  if (is(".crdownload", ".part", ".download")) source.fail("this is an incomplete download");
  if (is(".zip")) source.enter_zip(read_file(source.path()));
  return read_model(source);
}

}  // namespace

Model detail::read_model(ModelSource& source) {
  const auto is = [&](auto... endings) {
    return ((extension_of(source.path()) == endings) || ...);
  };
  const auto bytes = [&] { return source.read(source.path()); };
  if (is(".obj")) {
    std::string text = bytes();
    const std::size_t size = text.size();
    std::istringstream in(std::move(text));
    return read_obj(in, size, source);
  }
  Model model = is(".ply")                    ? read_ply(bytes(), source)
                : is(".stl")                  ? read_stl(bytes(), source)
                : is(".off")                  ? read_off(bytes(), source)
                : is(".3mf")                  ? read_3mf(bytes(), source)
                : is(".gltf", ".glb", ".vrm") ? read_gltf(bytes(), source)
                                              : read_with_assimp(source);
  model.z_is_up = is(".stl", ".3mf", ".amf", ".blend");
  return model;
}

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
