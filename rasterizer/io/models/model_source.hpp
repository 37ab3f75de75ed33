#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>

#include <rasterizer/io/model_file.hpp>

namespace rasterizer::detail {

/// The file that a reader is at: where its errors and warnings point, and where its maps are.
class ModelSource {
 public:
  ModelSource(std::filesystem::path path, const LoadOptions& options);

  /// For a file that this one names. They share the images already loaded.
  ModelSource side_file(const std::filesystem::path& path) const;

  const std::filesystem::path& path() const { return path_; }
  const LoadOptions& options() const { return *options_; }

  /// Messages name this line from now on; 0 stands for none.
  void set_line(std::size_t line) { line_ = line; }

  [[noreturn]] void fail(const std::string& message) const;

  /// The same message is given only once, and only so many in all.
  void warn(const std::string& message);

  void report_progress(std::size_t done, std::size_t total);

  /// Looks beside this file, and then beside the one that named it.
  std::optional<std::filesystem::path> find(std::string_view name) const;

  /// The texture in an image file. If it is missing or damaged, it warns and gives none.
  Texture texture(std::string_view name, ColorFormat format);

  void count_image(const std::string& name) { images_->insert(name); }
  std::size_t images() const { return images_->size(); }

 private:
  using Textures = std::map<std::pair<std::filesystem::path, ColorFormat>, Texture>;

  std::string place() const;

  std::filesystem::path path_;
  std::filesystem::path model_folder_;
  const LoadOptions* options_;
  std::size_t line_ = 0;
  std::size_t next_report_ = 0;
  std::set<std::string> warned_;
  std::shared_ptr<Textures> textures_ = std::make_shared<Textures>();
  std::shared_ptr<std::set<std::string>> images_ = std::make_shared<std::set<std::string>>();
};

/// Passes a warning to `options.warn`, or to standard error.
void warn(const LoadOptions& options, const std::string& message);

}  // namespace rasterizer::detail
