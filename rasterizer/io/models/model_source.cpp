#include <iostream>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/models/model_source.hpp>

namespace rasterizer::detail {

void warn(const LoadOptions& options, const std::string& message) {
  if (options.warn) {
    options.warn(message);
  } else {
    std::cerr << "warning: " << message << '\n';
  }
}

ModelSource::ModelSource(std::filesystem::path path, const LoadOptions& options)
    : path_(std::move(path)), model_folder_(path_.parent_path()), options_(&options) {}

ModelSource ModelSource::side_file(const std::filesystem::path& path) const {
  ModelSource other(path, *options_);
  other.model_folder_ = model_folder_;
  other.textures_ = textures_;
  other.images_ = images_;
  return other;
}

std::string ModelSource::place() const {
  return name_of(path_) + (line_ > 0 ? ":" + std::to_string(line_) : "") + ": ";
}

void ModelSource::fail(const std::string& message) const { throw Error(place() + message); }

void ModelSource::warn(const std::string& message) {
  constexpr std::size_t kMostWarnings = 100;
  if (warned_.size() > kMostWarnings || !warned_.insert(message).second) return;
  const bool too_many = warned_.size() > kMostWarnings;
  detail::warn(*options_, place() + (too_many ? "further warnings are left out" : message));
}

void ModelSource::report_progress(std::size_t done, std::size_t total) {
  constexpr std::size_t kBytesBetweenReports = 1 << 20;
  if (done < next_report_ || !options_->progress) return;
  next_report_ = done + kBytesBetweenReports;
  options_->progress(path_, static_cast<double>(done) / static_cast<double>(total));
}

std::optional<std::filesystem::path> ModelSource::find(std::string_view name) const {
  auto found = find_side_file(path_.parent_path(), name);
  if (found || model_folder_ == path_.parent_path()) return found;
  return find_side_file(model_folder_, name);
}

Texture ModelSource::texture(std::string_view name, ColorFormat format) {
  const std::optional<std::filesystem::path> file = find(name);
  if (!file) {
    warn("cannot find the image " + in_quotes(name) + "; drawing without it");
    return {};
  }
  const auto [known, is_new] = textures_->try_emplace({file->lexically_normal(), format});
  try {
    if (is_new) known->second = Texture(load_image(*file, format));
  } catch (const Error& error) {
    warn(error.what() + std::string("; drawing without it"));
  }
  if (known->second) count_image(known->first.first.string());
  return known->second;
}

}  // namespace rasterizer::detail
