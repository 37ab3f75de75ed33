#include <atomic>
#include <iostream>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/limits.hpp>
#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/fast/thread_team.hpp>
#include <rasterizer/texture/mip_chain.hpp>
#include <rasterizer/texture/sampler.hpp>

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
  shared_->outer_path = path_;
  shared_->model_folders.push_back(path_.parent_path());
  if (std::error_code error; is_symlink(path_, error))
    shared_->model_folders.push_back(canonical(path_, error).parent_path());
}

ModelSource ModelSource::side_file(const std::filesystem::path& path) const {
  ModelSource other(path, *options_);
  other.shared_ = shared_;
  return other;
}

void ModelSource::enter_zip(std::string bytes) {
  const std::vector<std::filesystem::path>& models =
      shared_->zip.emplace(std::move(bytes), path_).models();
  for (const std::filesystem::path& other : models) {
    if (lower_case(other.stem().string()) != lower_case(models[0].stem().string()))
      warn("opening " + in_quotes(models[0].filename().string()) + " and not " +
           in_quotes(other.filename().string()) + ": unpack the archive to open that");
  }
  path_ = models[0];
}

std::string ModelSource::read(const std::filesystem::path& file) const {
  const std::scoped_lock lock(shared_->reading);
  return shared_->zip ? shared_->zip->read(file) : read_file(file);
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
    if (shared_->zip) {
      if (auto found = shared_->zip->find(path_.parent_path(), spelling)) return found;
      continue;
    }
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
  return cached_texture(
      "file " + file->lexically_normal().string(), std::string(name), format,
      [this, file, format] { return decode_texture(read(*file), *file, format); });
}

void ModelSource::decode_ahead(const std::function<void()>& read_materials) {
  shared_->ahead.clear();
  Warnings warnings = std::exchange(shared_->warnings, {});
  shared_->is_rehearsal = true;
  warn_if_it_fails("", read_materials);
  shared_->is_rehearsal = false;
  shared_->warnings = std::move(warnings);
  if (shared_->ahead.empty()) return;

  std::vector<std::function<Texture()>*> reads;
  for (auto& [key, read] : shared_->ahead) reads.push_back(&read);
  std::atomic<std::size_t> texels = shared_->texels;
  ThreadTeam(options_->threads).share(reads.size(), [&](std::size_t /*member*/, std::size_t k) {
    if (texels > kMaxTexels) return;
    try {
      const Texture texture = (*reads[k])();
      texels += checked_area(texture.size().x, texture.size().y);
      mip_chain(texture)->make_levels();
      *reads[k] = [texture] { return Texture(texture); };
    } catch (const Error& error) {
      *reads[k] = [error]() -> Texture { throw Error(error); };
    }
  });
}

Texture ModelSource::embedded_texture(const std::string& name, ColorFormat format,
                                      const std::function<Texture()>& read) {
  return cached_texture("embedded " + name, name, format, read);
}

Texture ModelSource::cached_texture(const std::string& key, const std::string& name,
                                    ColorFormat format, const std::function<Texture()>& read) {
  if (shared_->is_rehearsal) {
    if (!shared_->textures.contains({key, format})) shared_->ahead.try_emplace({key, format}, read);
    return {};
  }
  const auto [known, is_new] = shared_->textures.try_emplace({key, format});
  if (!is_new) return known->second;
  try {
    const auto decoded = shared_->ahead.extract({key, format});
    known->second = decoded ? decoded.mapped()() : read();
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
  const bool holds_colors = texture && mip_chain(texture)->was_decoded();
  return combined_texture(texture, {}, name,
                          holds_colors ? ColorFormat::srgb8 : ColorFormat::linear8,
                          [&](glm::vec4 texel, glm::vec4 /*white*/) { return change(texel); });
}

Texture ModelSource::combined_texture(
    const Texture& first, const Texture& second, const std::string& name, ColorFormat format,
    const std::function<glm::vec4(glm::vec4, glm::vec4)>& combine) {
  if (!first && !second) return {};
  Texture& known = shared_->changed_textures[{mip_chain(first), mip_chain(second), name}];
  if (known) return known;
  const Texture& larger = !second || (first && first.size().x >= second.size().x) ? first : second;
  count_texels(larger);
  const glm::ivec2 size = larger.size();
  const auto texel = [&](const Texture& of, int x, int y) {
    if (!of) return glm::vec4(1);
    if (of.size() == size) return of.texel(0, x, y);
    return sample_bilinear(of, {}, (glm::vec2(x, y) + 0.5f) / glm::vec2(size), 0);
  };
  Image image(size.x, size.y, ColorFormat::float32);
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x)
      image.floats()(x, size.y - 1 - y) =
          saturate(combine(texel(first, x, y), texel(second, x, y)));
  }
  return known = mip_chain(larger)->holds_floats() ? Texture(image)
                                                   : fixed_point_texture(image, format);
}

void ModelSource::count_texels(const Texture& texture) {
  shared_->texels += checked_area(texture.size().x, texture.size().y);
  if (shared_->texels > kMaxTexels)
    fail("its images together are over the limit of 1,000,000,000 texels");
}

}  // namespace rasterizer::detail
