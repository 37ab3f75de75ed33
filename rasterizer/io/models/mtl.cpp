// Wavefront MTL, read as its exporters mean it.
#include <algorithm>
#include <cmath>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/map_kinds.hpp>
#include <rasterizer/io/models/readers.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

/// Up to `most` numbers, as many as follow.
std::vector<float> take_numbers(Words& words, std::size_t most) {
  std::vector<float> values;
  while (values.size() < most) {
    const std::optional<double> value = to_number(words.peek());
    if (!value || !(std::abs(*value) < 1e30)) break;
    values.push_back(static_cast<float>(*value));
    words.next();
  }
  return values;
}

/// One material as the file states it.
class MtlEntry {
 public:
  explicit MtlEntry(ModelSource& source) : source_(&source) {}

  void read(const std::string& keyword, Words& words) {
    if (keyword == "kd") {
      diffuse_ = color(words);
    } else if (keyword == "ka") {
      material_.ambient = color(words);
    } else if (keyword == "ks") {
      material_.specular = color(words).value_or(material_.specular);
    } else if (keyword == "ke") {
      material_.emissive = color(words).value_or(material_.emissive);
    } else if (keyword == "ns") {
      material_.shininess = number(words).value_or(material_.shininess);
    } else if (keyword == "d") {
      if (words.peek() == "-halo") words.next();
      dissolve_ = number(words);
    } else if (keyword == "tr") {
      transparency_ = number(words);
    } else if (keyword == "illum") {
      has_highlight_ = number(words).value_or(2) >= 2;
    } else if (keyword == "pr") {
      material_.roughness = saturate(number(words).value_or(1));
    } else if (keyword == "pm") {
      metallic_ = number(words);
    } else if (!read_map(keyword, words) && keyword != "ni" && keyword != "tf" &&
               keyword != "sharpness" && keyword != "map_ka") {
      source_->warn("skipping the unsupported statement " + in_quotes(keyword));
    }
  }

  Material finish() const {
    Material m = material_;
    // Some exporters write a black Kd, or none, to say that the map is the colour.
    m.diffuse = diffuse_.value_or(m.diffuse);
    if (diffuse_file_ && (!diffuse_ || *diffuse_ == glm::vec3(0))) {
      m.diffuse = m.diffuse_map ? glm::vec3(1) : Material().diffuse;
    }
    if (m.ambient == glm::vec3(0) || m.ambient == glm::vec3(1)) m.ambient.reset();
    if (m.shininess <= 0 || !has_highlight_) m.specular = glm::vec3(0);
    if (m.shininess <= 0) m.shininess = Material().shininess;
    // Tr is 1 - d, but some write it as d. Nobody means an invisible material.
    const float transparency = transparency_.value_or(0);
    m.opacity = saturate(dissolve_.value_or(transparency >= 1 ? 1 : 1 - transparency));
    set_opacity_map(m, opacity_map_, opacity_file_ == diffuse_file_);
    if (m.emissive_map && m.emissive == glm::vec3(0)) m.emissive = glm::vec3(1);
    if (m.specular_map && m.specular == glm::vec3(0)) m.specular = glm::vec3(0.5f);
    m.metallic = saturate(metallic_.value_or(m.metallic_map ? 1 : 0));
    return m;
  }

 private:
  bool read_map(const std::string& keyword, Words& words) {
    constexpr ColorFormat kData = ColorFormat::linear8;
    if (keyword == "map_kd") {
      material_.diffuse_map = map(words, ColorFormat::srgb8);
      diffuse_file_ = last_file_;
    } else if (keyword == "map_d") {
      opacity_map_ = map(words, kData);
      opacity_file_ = last_file_;
    } else if (keyword == "map_ks") {
      material_.specular_map = map(words, ColorFormat::srgb8);
    } else if (keyword == "map_ke") {
      material_.emissive_map = map(words, ColorFormat::srgb8);
    } else if (keyword == "map_ns") {
      material_.shininess_map = map(words, kData);
    } else if (keyword == "map_pr") {
      material_.roughness_map = map(words, kData);
    } else if (keyword == "map_pm") {
      material_.metallic_map = map(words, kData);
    } else if (keyword == "norm" || keyword == "map_kn") {
      material_.normal_map = map(words, kData);
    } else if (keyword == "bump" || keyword == "map_bump") {
      set_relief(material_, map(words, kData));
    } else {
      return false;
    }
    return true;
  }

  std::optional<float> number(Words& words) {
    const std::vector<float> values = take_numbers(words, 3);
    if (!values.empty() && words.peek().empty()) return values[0];
    source_->warn("skipping this line: expected a number, not " + in_quotes(words.rest()));
    return std::nullopt;
  }

  /// One number stands for all three.
  std::optional<glm::vec3> color(Words& words) {
    const std::string_view text = words.rest();
    const std::vector<float> v = take_numbers(words, 4);
    if (words.peek().empty() && v.size() == 1) return max(glm::vec3(v[0]), 0.0f);
    if (words.peek().empty() && v.size() >= 3) return max(glm::vec3(v[0], v[1], v[2]), 0.0f);
    source_->warn("skipping this line: expected a colour r g b, not " + in_quotes(text));
    return std::nullopt;
  }

  /// Options, and then a file's name, which may hold spaces.
  TextureMap map(Words& words, ColorFormat format) {
    TextureMap result;
    // A file's name may begin with a dash too, but then it has an ending or is a file as it stands.
    const auto is_option = [&] {
      std::error_code error;
      return words.peek().starts_with('-') && words.peek().find('.') == std::string_view::npos &&
             !is_regular_file(source_->path().parent_path() / to_utf8(words.rest()), error);
    };
    while (is_option()) {
      read_option(lower_case(words.next()), words, result);
    }
    const bool has_comment = !source_->find(words.rest());
    last_file_ = has_comment ? words.rest_before_comment() : words.rest();
    if (!last_file_.empty()) result.texture = source_->texture(last_file_, format);
    return result;
  }

  void read_option(const std::string& option, Words& words, TextureMap& to) {
    if (option == "-s" || option == "-o") {
      glm::vec2& pair = option == "-s" ? to.scale : to.offset;
      const std::vector<float> values = take_numbers(words, 3);
      if (!values.empty()) pair.x = values[0];
      if (values.size() > 1) pair.y = values[1];
    } else if (option == "-clamp") {
      to.wrap_u = to.wrap_v = lower_case(words.next()) == "on" ? Wrap::clamp : Wrap::repeat;
    } else if (option == "-bm") {
      for (const float factor : take_numbers(words, 1))
        material_.bump_height = Material().bump_height * factor;
    } else if (option == "-imfchan") {
      const std::string channel = lower_case(words.next());
      to.channel = channel == "g" ? 1 : channel == "b" ? 2 : channel == "m" ? 3 : 0;
    } else {
      skip_option(option, words);
    }
  }

  void skip_option(const std::string& option, Words& words) {
    if (option == "-blendu" || option == "-blendv" || option == "-cc" || option == "-type" ||
        option == "-colorspace") {
      words.next();
    } else {
      const std::vector<float> values = take_numbers(words, 3);
      const bool harmless =
          option == "-texres" || (option == "-mm" && values == std::vector<float>{0, 1}) ||
          (option == "-t" && std::ranges::count(values, 0.0f) == std::ssize(values));
      if (!harmless) source_->warn("skipping the unsupported map option " + in_quotes(option));
    }
  }

  ModelSource* source_;
  Material material_;
  std::optional<glm::vec3> diffuse_;
  std::optional<float> dissolve_;
  std::optional<float> transparency_;
  bool has_highlight_ = true;
  std::optional<float> metallic_;
  TextureMap opacity_map_;
  std::string last_file_;
  std::optional<std::string> diffuse_file_;
  std::optional<std::string> opacity_file_;
};

}  // namespace

void read_mtl(std::string bytes, ModelSource& source, MaterialLibrary& library) {
  const std::string text = decode_text(std::move(bytes));
  std::map<std::string, MtlEntry> entries;
  MtlEntry* entry = nullptr;
  Lines lines(text);
  while (const std::optional<std::string_view> line = lines.next_joined()) {
    source.set_line(lines.number());
    Words words(*line);
    const std::string keyword = lower_case(words.next());
    if (keyword == "newmtl") {
      const std::string name = to_utf8(words.rest_before_comment());
      entry = &entries.insert_or_assign(name, MtlEntry(source)).first->second;
    } else if (!keyword.empty() && entry != nullptr) {
      entry->read(keyword, words);
    } else if (!keyword.empty()) {
      source.warn("skipping what comes before the first newmtl");
    }
  }
  for (const auto& [name, read] : entries) library.insert_or_assign(name, read.finish());
}

}  // namespace rasterizer::detail
