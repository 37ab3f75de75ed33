#pragma once

#include <filesystem>
#include <list>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <rasterizer/io/models/zip_archive.hpp>

namespace rasterizer::detail {

/// A model and its side files in a zip, as model sites hand them out. A file's path is what it
/// would be if the zip were a folder. Nothing is written to the disk.
class ZippedModel {
 public:
  /// Throws if there is no model in it.
  ZippedModel(std::string bytes, const std::filesystem::path& path);

  /// The likeliest to be the one that is meant comes first.
  const std::vector<std::filesystem::path>& models() const { return models_; }

  /// The file at this name from a folder, or else the nearest one that has its last step.
  std::optional<std::filesystem::path> find(const std::filesystem::path& folder,
                                            std::string_view name) const;

  std::string read(const std::filesystem::path& found) const;

 private:
  struct File {
    const ZipArchive* archive;
    std::string name;
  };

  void add_archive(std::string bytes, const std::filesystem::path& path);

  std::list<ZipArchive> archives_;
  std::map<std::filesystem::path, File> files_;
  std::multimap<std::string, std::filesystem::path> by_last_step_;  ///< In lower case.
  std::vector<std::filesystem::path> models_;
};

}  // namespace rasterizer::detail
