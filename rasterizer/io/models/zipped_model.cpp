#include <algorithm>
#include <array>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/zipped_model.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

/// A download often has one model in several formats. Those that keep the most of it come first.
constexpr auto kModelEndings = std::to_array<std::string_view>(
    {".glb", ".gltf", ".vrm", ".obj", ".fbx", ".dae", ".3mf", ".ply", ".3ds", ".off", ".stl",
     ".amf", ".x3d", ".lwo", ".blend"});

std::size_t rank_of_format(const std::filesystem::path& path) {
  return static_cast<std::size_t>(std::ranges::find(kModelEndings, extension_of(path)) -
                                  kModelEndings.begin());
}

std::string comparable(const std::filesystem::path& path) {
  return lower_case(to_utf8(path.lexically_normal().generic_string()));
}

}  // namespace

ZippedModel::ZippedModel(std::string bytes, const std::filesystem::path& path) {
  add_archive(std::move(bytes), path);
  // Sketchfab leaves the author's own zip inside its one.
  if (models_.empty()) {
    constexpr std::size_t kMostArchives = 8;
    for (const auto& [inner, file] : std::map(files_)) {
      if (extension_of(inner) == ".zip" && models_.empty() && archives_.size() < kMostArchives)
        add_archive(read(inner), inner);
    }
  }
  if (models_.empty())
    fail(path, "the archive has no model in it, such as a .gltf, .glb, .obj or .fbx file");
  std::ranges::sort(models_, {}, [](const std::filesystem::path& model) {
    return std::tuple(rank_of_format(model), std::distance(model.begin(), model.end()), model);
  });
}

void ZippedModel::add_archive(std::string bytes, const std::filesystem::path& path) {
  const ZipArchive& archive = archives_.emplace_back(std::move(bytes), path);
  for (const std::string& name : archive.names()) {
    const std::filesystem::path inner = path / as_path(name).relative_path();
    // For each file, macOS adds a hidden one with the same ending.
    if (!inner.has_filename() || inner.filename().string().starts_with("._")) continue;
    files_[inner] = {&archive, name};
    by_last_step_.emplace(comparable(inner.filename()), inner);
    if (rank_of_format(inner) < kModelEndings.size()) models_.push_back(inner);
  }
}

std::optional<std::filesystem::path> ZippedModel::find(const std::filesystem::path& folder,
                                                       std::string_view name) const {
  std::string slashed(name);
  std::erase(slashed, '"');
  std::ranges::replace(slashed, '\\', '/');
  const std::filesystem::path wanted = folder / as_path(slashed).relative_path();
  const auto [first, end] = by_last_step_.equal_range(comparable(wanted.filename()));
  if (first == end) return std::nullopt;
  const std::string whole = comparable(wanted);
  const auto letters_shared = [&](const auto& entry) {
    const std::string own = comparable(entry.second);
    return std::ranges::mismatch(whole, own).in1 - whole.begin();
  };
  return std::ranges::max_element(first, end, {}, letters_shared)->second;
}

std::string ZippedModel::read(const std::filesystem::path& found) const {
  const File& file = files_.at(found);
  return file.archive->read(file.name);
}

}  // namespace rasterizer::detail
