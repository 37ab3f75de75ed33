// Wavefront MTL, read as its exporters mean it.
#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/map_kinds.hpp>
#include <rasterizer/io/models/mtl_map.hpp>
#include <rasterizer/io/models/readers.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

/// Statements that make no difference here. Blender writes those of a coat and of sheen as 0.
bool is_harmless(const std::string& keyword, Words& words) {
  for (const char* unused : {"sharpness", "map_aat", "pcr", "anisor"}) {
    if (keyword == unused) return true;
  }
  return (keyword == "ps" || keyword == "pc" || keyword == "aniso") && to_number(words.next()) == 0;
}

/// One material as the file states it.
class MtlEntry {
 public:
  MtlEntry(ModelSource& source, bool is_from_blender)
      : source_(&source), is_from_blender_(is_from_blender) {}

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
      model_ = number(words).value_or(model_);
    } else if (keyword == "tf") {
      filter_ = color(words);
    } else if (keyword == "ni") {
      material_.ior = clamp(number(words).value_or(material_.ior), 1.0f, 100.0f);
    } else if (keyword == "pr") {
      material_.roughness = saturate(number(words).value_or(1));
    } else if (keyword == "pm") {
      metallic_ = number(words);
    } else if (!read_map(keyword, words) && !is_harmless(keyword, words)) {
      source_->warn("skipping the unsupported statement " + in_quotes(keyword));
    }
  }

  /// Whether it says `d 1`, and has no map that makes it any less opaque.
  bool says_opaque() const { return dissolve_ >= 1 && opacity_file_.empty(); }

  Material finish(bool zero_is_opaque) const {
    Material m = material_;
    if (diffuse_file_.empty() && ambient_map_) m.diffuse_map = ambient_map_;
    if (!diffuse_file_.empty() && ambient_map_ && ambient_map_.texture != m.diffuse_map.texture)
      source_->warn("map_Ka is not used: ambient light takes the colours of map_Kd");
    // Some exporters write a black Kd, or none, to say that the map is the colour.
    m.diffuse = diffuse_.value_or(m.diffuse);
    if (!diffuse_file_.empty() && (!diffuse_ || *diffuse_ == glm::vec3(0))) {
      m.diffuse = m.diffuse_map ? glm::vec3(1) : Material().diffuse;
    }
    if (m.ambient == glm::vec3(0) || m.ambient == glm::vec3(1)) m.ambient.reset();
    if (m.shininess <= 0 && !m.roughness_map) m.specular = glm::vec3(0);
    if (m.shininess <= 0) m.shininess = Material().shininess;
    // Tr is 1 - d, but some write it as d. Nobody means an invisible material.
    const float transparency = transparency_.value_or(0);
    m.opacity = saturate(dissolve_.value_or(transparency >= 1 ? 1 : 1 - transparency));
    if (m.opacity == 0 && (zero_is_opaque || opacity_map_) && !refracts()) m.opacity = 1;
    set_opacity_map(m, opacity_map_, opacity_file_ == diffuse_file_ && !opacity_names_channel_);
    if (opacity_file_.empty()) find_holes_in_diffuse_map(m);
    apply_filter(m);
    if (m.emissive_map && m.emissive == glm::vec3(0)) m.emissive = glm::vec3(1);
    if (m.specular_map && m.specular == glm::vec3(0)) m.specular = glm::vec3(0.5f);
    if (model_ < 2) m.specular = glm::vec3(0);
    m.metallic = saturate(metallic_.value_or(m.metallic_map ? 1 : 0));
    return m;
  }

 private:
  bool refracts() const { return model_ == 6 || model_ == 7; }

  /// By the specification, Tf is the colour that glass lets through. Most exporters write a grey
  /// one on every material, and each with a meaning of its own.
  void apply_filter(Material& m) const {
    const glm::vec3 filter = saturate(filter_.value_or(glm::vec3(1)));
    const bool is_grey = filter.r == filter.g && filter.g == filter.b;
    const bool is_glass = model_ == 4 || model_ == 9 || refracts();
    if (is_from_blender_) {  // It writes how much is transmitted, in the base colour.
      if (!filter_ || filter.r == 0) return;
      m.transmission = m.diffuse;
      m.opacity *= 1 - filter.r;
    } else if (refracts() || (!is_grey && (is_glass || m.opacity < 1))) {
      m.transmission = filter;
      constexpr float kMostScattered = 0.25f;  // With no d, only its Kd says how cloudy it is.
      const glm::vec3 scattered = diffuse_.value_or(glm::vec3(0));
      if (m.opacity == 1)
        m.opacity = min(std::max({scattered.r, scattered.g, scattered.b}), kMostScattered);
    } else if (model_ == 4 && !dissolve_ && !transparency_ && filter.r > 0) {
      m.opacity = filter.r;  // Maya writes illum 4 for every material, and this for d.
    } else if (m.opacity == 1 && filter != glm::vec3(0) && filter != glm::vec3(1)) {
      source_->warn("Tf is not used on an opaque material: give it illum 7, or a d below 1");
    }
  }

  bool read_map(const std::string& keyword, Words& words) {
    const auto map = [&] { return MtlMap(words, *source_); };
    if (keyword == "map_kd") {
      const MtlMap given = map();
      material_.diffuse_map = given.whole(ColorFormat::srgb8);
      diffuse_file_ = given.file();
    } else if (keyword == "map_d") {
      read_opacity_map(map());
    } else if (keyword == "map_ks") {
      material_.specular_map = map().whole(ColorFormat::srgb8);
    } else if (keyword == "map_ke") {
      material_.emissive_map = map().whole(ColorFormat::srgb8);
    } else if (keyword == "map_ns") {
      // Blender has no other place for its roughness, nor for its metalness than map_refl.
      const MtlMap given = map();
      const bool is_roughness =
          is_from_blender_ || lower_case(given.file()).find("rough") != std::string::npos;
      (is_roughness ? material_.roughness_map : material_.shininess_map) = given.scalar();
    } else if (keyword == "map_ka") {
      ambient_map_ = map().whole(ColorFormat::srgb8);
    } else if (keyword == "map_pr") {
      material_.roughness_map = map().scalar();
    } else if (keyword == "map_pm" ||
               (is_from_blender_ && (keyword == "map_refl" || keyword == "refl"))) {
      material_.metallic_map = map().scalar();
    } else if (keyword == "norm" || keyword == "map_kn" || keyword == "bump" ||
               keyword == "map_bump" || keyword == "disp" || keyword == "map_disp") {
      read_relief(map(), keyword == "norm" || keyword == "map_kn");
    } else if (keyword.starts_with("map_") || keyword == "decal" || keyword == "refl") {
      map();  // Its file is still part of the model, which no output may replace.
      return false;
    } else {
      return false;
    }
    return true;
  }

  void read_opacity_map(const MtlMap& given) {
    opacity_file_ = given.file();
    opacity_names_channel_ = given.names_channel();
    opacity_map_ = given.names_channel() ? given.scalar() : given.whole(ColorFormat::linear8);
    if (given.names_channel() || !opacity_map_) return;
    if (opacity_map_.texture.is_opaque()) opacity_map_ = given.scalar();
    if (!opacity_map_.texture.is_opaque()) opacity_map_.channel = 3;
  }

  void read_relief(const MtlMap& given, bool says_normals) {
    const TextureMap map = given.whole(ColorFormat::linear8);
    if (!map) return;
    if (says_normals || (!given.names_channel() && holds_normals(map.texture))) {
      material_.normal_map = map;
      material_.normal_scale = given.bump_multiplier();
    } else {
      material_.bump_map = given.scalar();
      material_.bump_height = Material().bump_height * given.bump_multiplier();
    }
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

  ModelSource* source_;
  bool is_from_blender_;
  Material material_;
  TextureMap ambient_map_;
  std::optional<glm::vec3> filter_;
  std::optional<glm::vec3> diffuse_;
  std::optional<float> dissolve_;
  std::optional<float> transparency_;
  float model_ = 2;  ///< illum
  std::optional<float> metallic_;
  TextureMap opacity_map_;
  bool opacity_names_channel_ = false;
  std::string diffuse_file_;
  std::string opacity_file_;
};

}  // namespace

void read_mtl(std::string bytes, ModelSource& source, MaterialLibrary& library) {
  const std::string text = decode_text(std::move(bytes));
  const bool is_from_blender = lower_case(Lines(text).next().value_or("")).starts_with("# blender");
  std::map<std::string, MtlEntry> entries;
  MtlEntry* entry = nullptr;
  Lines lines(text);
  while (const std::optional<std::string_view> line = lines.next_joined()) {
    source.set_line(lines.number());
    Words words(*line);
    const std::string keyword = lower_case(words.next());
    if (keyword == "newmtl") {
      const std::string name = to_utf8(words.rest());
      entry = &entries.insert_or_assign(name, MtlEntry(source, is_from_blender)).first->second;
    } else if (!keyword.empty() && entry != nullptr) {
      entry->read(keyword, words);
    } else if (!keyword.empty()) {
      source.warn("skipping what comes before the first newmtl");
    }
  }
  // Some exporters write d 0 for what is opaque. One that means it writes d 1 for the rest.
  const bool zero_is_opaque =
      std::ranges::none_of(entries, [](const auto& named) { return named.second.says_opaque(); });
  source.set_line(0);
  for (const auto& [name, read] : entries)
    library.insert_or_assign(name, read.finish(zero_is_opaque));
}

}  // namespace rasterizer::detail
