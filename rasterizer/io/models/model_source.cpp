#include <iostream>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/limits.hpp>
#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/math/color.hpp>
#include <rasterizer/texture/mip_chain.hpp>

namespace rasterizer::detail {

void warn(const LoadOptions& options, const std::string& message) {
  if (options.warn) {
    options.warn(message);
  } else {
    std::cerr << "warning: " << message << '\n';
  }
}

ModelSource::ModelSource(std::filesystem::path path, const LoadOptions& options)
    : path_(std::move(path)), options_(&options) {
  shared_->model_folders.push_back(path_.parent_path());
  if (std::error_code error; is_symlink(path_, error))
    shared_->model_folders.push_back(canonical(path_, error).parent_path());
}

ModelSource ModelSource::side_file(const std::filesystem::path& path) const {
  ModelSource other(path, *options_);
  other.shared_ = shared_;
  return other;
}

std::string ModelSource::place() const {
  return name_of(path_) + (line_ > 0 ? ":" + std::to_string(line_) : "") + ": ";
}

void ModelSource::fail(const std::string& message) const {
  throw Error(place() + message + hint());
}

bool ModelSource::warn_if_it_fails(const std::string& consequence,
                                   const std::function<void()>& read) {
  try {
    read();
    return true;
  } catch (const Error& error) {
    const std::string message = error.what();
    warn(consequence + ": " + message.substr(message.starts_with(place()) ? place().size() : 0));
    return false;
  }
}

void ModelSource::give_warnings() {
  for (const std::string& line : std::exchange(shared_->warnings, {}).lines())
    detail::warn(*options_, line);
}

void ModelSource::report_progress(std::size_t done, std::size_t total) {
  constexpr std::size_t kBytesBetweenReports = 1 << 20;
  if (done < next_report_ || !options_->progress) return;
  next_report_ = done + kBytesBetweenReports;
  options_->progress(path_, static_cast<double>(done) / static_cast<double>(total));
}

std::optional<std::filesystem::path> ModelSource::find(std::string_view name) const {
  for (const std::string& spelling : {std::string(name), decode_percents(name)}) {
    if (auto found = shared_->side_files.find(path_.parent_path(), spelling)) return found;
    for (const std::filesystem::path& folder : shared_->model_folders) {
      if (folder == path_.parent_path()) continue;
      if (auto found = shared_->side_files.find(folder, spelling)) return found;
    }
    if (name.find('%') == std::string_view::npos) break;
  }
  return std::nullopt;
}

Texture ModelSource::texture(std::string_view name, ColorFormat format) {
  const std::optional<std::filesystem::path> file = find(name);
  if (!file) {
    warn("cannot find the image " + in_quotes(name) + "; drawing without it");
    return {};
  }
  return cached_texture("file " + file->lexically_normal().string(), std::string(name), format,
                        [&] { return decode_texture(read_file(*file), *file, format); });
}

Texture ModelSource::embedded_texture(const std::string& name, ColorFormat format,
                                      const std::function<Texture()>& read) {
  return cached_texture("embedded " + name, name, format, read);
}

Texture ModelSource::cached_texture(const std::string& key, const std::string& name,
                                    ColorFormat format, const std::function<Texture()>& read) {
  const auto [known, is_new] = shared_->textures.try_emplace({key, format});
  if (!is_new) return known->second;
  try {
    known->second = read();
  } catch (const Error& error) {
    // The error begins with a path, in place of which the name goes in quotes.
    const std::string message = error.what();
    const std::size_t colon = message.find(": ");
    warn("drawing without the image " + in_quotes(name) +
         (colon == std::string::npos ? ": " + message : message.substr(colon)));
    return {};
  }
  shared_->images.insert(key);
  count_texels(known->second);
  return known->second;
}

Texture ModelSource::changed_texture(const Texture& texture, const std::string& name,
                                     const std::function<glm::vec4(glm::vec4)>& change) {
  if (!texture) return {};
  Texture& known = shared_->changed_textures[{mip_chain(texture), name}];
  if (known) return known;
  count_texels(texture);
  const glm::ivec2 size = texture.size();
  Image image(size.x, size.y, ColorFormat::float32);
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x)
      image.floats()(x, size.y - 1 - y) = saturate(change(texture.texel(0, x, y)));
  }
  const MipChain& chain = *mip_chain(texture);
  return known = chain.holds_floats()
                     ? Texture(image)
                     : fixed_point_texture(
                           image, chain.was_decoded() ? ColorFormat::srgb8 : ColorFormat::linear8);
}

void ModelSource::count_texels(const Texture& texture) {
  shared_->texels += checked_area(texture.size().x, texture.size().y);
  if (shared_->texels > kMaxTexels)
    fail("its images together are over the limit of 1,000,000,000 texels");
}

}  // namespace rasterizer::detail
