#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <string_view>

#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/models/warnings.hpp>
#include <rasterizer/io/models/zipped_model.hpp>
#include <rasterizer/io/side_files.hpp>

namespace rasterizer::detail {

/// The file that a reader is at: where its errors and warnings point, and where its maps are.
class ModelSource {
 public:
  ModelSource(std::filesystem::path path, const LoadOptions& options);

  /// For a file that this one names. They share their warnings and the images already loaded.
  ModelSource side_file(const std::filesystem::path& path) const;

  /// Goes on to the model inside the zip that this is at. Its side files are then those in the zip.
  void enter_zip(std::string bytes);

  /// The bytes of the model, or of a file that `find` gave.
  std::string read(const std::filesystem::path& file) const;

  const std::filesystem::path& path() const { return path_; }

  /// The file on the disk: the model, or the zip that holds it.
  const std::filesystem::path& outer_path() const { return shared_->outer_path; }
  const LoadOptions& options() const { return *options_; }

  /// Messages name this line from now on; 0 stands for none.
  void set_line(std::size_t line) { line_ = line; }

  /// On a last line that has no line end, messages add that the file may be cut short.
  void suspect_cut(bool suspected) { suspects_cut_ = suspected; }

  [[noreturn]] void fail(const std::string& message) const;

  /// Kept until `give_warnings`.
  void warn(const std::string& message) { shared_->warnings.add(place(), message + hint()); }
  void give_warnings();

  /// Runs a part of the reading that the model can do without. False if it failed.
  bool warn_if_it_fails(const std::string& consequence, const std::function<void()>& read);

  void report_progress(std::size_t done, std::size_t total);

  /// Looks beside this file, beside the model, and beside the file that the model is a link to. If
  /// the name leads nowhere, it is tried as a URI, with %20 for a space.
  std::optional<std::filesystem::path> find(std::string_view name) const;

  /// The texture in an image file. If it is missing or damaged, it warns and gives none.
  Texture texture(std::string_view name, ColorFormat format);

  /// Runs `read_materials` as a rehearsal, in which it gets no textures and gives no warnings. The
  /// images that it asked for are then decoded on several threads, for when it asks again.
  void decode_ahead(const std::function<void()>& read_materials);

  /// `texture` for an image inside the model, of which `read` gives the texture or throws. In a
  /// rehearsal `read` is kept, and called from another thread.
  Texture embedded_texture(const std::string& name, ColorFormat format,
                           const std::function<Texture()>& read);

  /// A texture with each texel changed. It is made once for each `name` of a change.
  Texture changed_texture(const Texture& texture, const std::string& name,
                          const std::function<glm::vec4(glm::vec4)>& change);

  /// The same from the texels of two textures that lie alike, at the larger one's size. A texture
  /// that is absent is white. `format` says whether the result holds colours.
  Texture combined_texture(const Texture& first, const Texture& second, const std::string& name,
                           ColorFormat format,
                           const std::function<glm::vec4(glm::vec4, glm::vec4)>& combine);

  /// How many different images have been loaded.
  std::size_t images() const { return shared_->images.size(); }

 private:
  using ImageKey = std::pair<std::string, ColorFormat>;

  struct Shared {
    std::filesystem::path outer_path;
    std::optional<ZippedModel> zip;
    std::vector<std::filesystem::path> model_folders;
    SideFiles side_files;
    Warnings warnings;
    std::mutex reading;
    bool is_rehearsal = false;
    std::map<ImageKey, std::function<Texture()>> ahead;  ///< What gives each image, or throws.
    std::map<ImageKey, Texture> textures;
    std::map<std::tuple<const MipChain*, const MipChain*, std::string>, Texture> changed_textures;
    std::set<std::string> images;
    std::size_t texels = 0;
  };

  std::string place() const;
  const char* hint() const { return suspects_cut_ ? "; the file may be cut short" : ""; }
  Texture cached_texture(const std::string& key, const std::string& name, ColorFormat format,
                         const std::function<Texture()>& read);
  void count_texels(const Texture& texture);

  std::filesystem::path path_;
  const LoadOptions* options_;
  std::size_t line_ = 0;
  bool suspects_cut_ = false;
  std::size_t next_report_ = 0;
  std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
};

/// Passes a warning to `options.warn`, or to standard error.
void warn(const LoadOptions& options, const std::string& message);

}  // namespace rasterizer::detail
