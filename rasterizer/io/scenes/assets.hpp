#pragma once

#include <any>
#include <filesystem>
#include <map>
#include <set>
#include <string>

#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/scenes/json_node.hpp>
#include <rasterizer/io/side_files.hpp>

namespace rasterizer {

/// The meshes and textures of a scene file, remembered by the text that describes them. Objects
/// then share them, and a scene is quick to build again after a small change.
class Assets {
 public:
  Assets(std::filesystem::path folder, LoadOptions options)
      : folder_(std::move(folder)), options_(std::move(options)) {}

  const std::filesystem::path& folder() const { return folder_; }
  LoadOptions& options() { return options_; }

  /// The file that a node names. If there is none, the path that was tried.
  std::filesystem::path find(const Node& name);

  /// What `make` gave for this key before, or gives now.
  template <class Make>
  auto remember(const std::string& key, Make make) {
    using Asset = decltype(make());
    auto known = entries_.find(key);
    if (known == entries_.end()) known = entries_.emplace(key, Entry{make()}).first;
    known->second.last_use = builds_;
    return std::any_cast<Asset>(known->second.asset);
  }

  void begin_build() { side_files_ = {}; }

  /// Call after a build that succeeds. Forgets what the last few did not use. A build of only some
  /// objects keeps all that the last whole one used.
  void end_build(bool is_whole);

  /// The files of GLSL that have been read. For each revision they are read anew.
  std::set<std::filesystem::path> shader_files;
  int shader_revision = 0;

 private:
  struct Entry {
    std::any asset;
    std::size_t last_use = 0;
    bool is_in_whole_build = false;
  };

  std::filesystem::path folder_;
  LoadOptions options_;
  SideFiles side_files_;
  std::map<std::string, Entry> entries_;
  std::size_t builds_ = 0;
};

}  // namespace rasterizer
