// A hidden file lists what exports have written, with checksums. Whatever does not match is the
// user's.
#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterlab/commands/export/files.hpp>

namespace rasterlab {
namespace {

namespace fs = std::filesystem;

constexpr const char* kManifest = ".rasterlab-export";

/// Names and their checksums.
using Manifest = std::set<std::pair<std::string, std::string>>;

Manifest read_manifest(const fs::path& folder) {
  Manifest manifest;
  std::ifstream in(folder / kManifest);
  for (std::string name, sum; in >> name >> sum;) {
    if (as_path(name).is_relative() && name.find("..") == std::string::npos)
      manifest.emplace(name, sum);
  }
  return manifest;
}

void write_manifest(const fs::path& folder, const Manifest& manifest) {
  std::string text;
  for (const auto& [name, sum] : manifest) text += say(name, " ", sum, "\n");
  write_file(folder / kManifest, text);
}

bool is_taken(const fs::path& path) {
  std::error_code error;
  return exists(symlink_status(path, error));
}

/// Whether a file is as one of the exports left it.
bool is_ours(const fs::path& folder, const std::string& name, const Manifest& manifest) {
  std::error_code error;
  if (!is_regular_file(symlink_status(folder / name, error))) return false;
  std::ostringstream bytes;
  bytes << std::ifstream(folder / name, std::ios::binary).rdbuf();
  return manifest.contains({name, checksum(bytes.view())});
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  create_directories(folder, error);
  if (error) fail(folder, "cannot make this folder: " + error.message());
}

}  // namespace

void write_export(const fs::path& folder, const ExportFiles& files, int threads) {
  std::vector<std::pair<fs::path, const Image*>> images;
  for (const auto& [name, content] : files) {
    if (const auto* image = std::get_if<SharedImage>(&content))
      images.emplace_back(name, image->get());
  }
  const std::vector<std::string> encoded = encode_images(images, threads);
  std::map<std::string, std::string_view> contents;
  Manifest fresh;
  for (auto next = encoded.begin(); const auto& [name, content] : files) {
    const auto* text = std::get_if<std::string>(&content);
    contents[name] = text != nullptr ? *text : *next++;
    fresh.emplace(name, checksum(contents[name]));
  }
  Manifest all = read_manifest(folder);
  all.insert(fresh.begin(), fresh.end());

  for (const auto& [name, bytes] : contents) {
    if (is_taken(folder / name) && !is_ours(folder, name, all))
      fail(folder / name,
           "this is not as an export left it, so nothing was written: move it away, or name a new "
           "folder");
  }
  for (const auto& [name, bytes] : contents) {
    make_folder((folder / name).parent_path());
    check_output(folder / name);
  }

  write_manifest(folder,
                 all);  // If this is interrupted, the files of both exports are still known.
  for (const auto& [name, bytes] : contents) write_file(folder / name, bytes);
  for (const auto& [name, sum] : all) {
    if (contents.contains(name) || !is_ours(folder, name, all)) continue;
    check_output(folder / name);  // The scene may have been read from it.
    fs::remove(folder / name);
  }
  write_manifest(folder, fresh);
}

}  // namespace rasterlab
