// Wavefront OBJ.
#include <algorithm>
#include <array>
#include <istream>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/readers.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

constexpr std::uint32_t kAbsent = ~0U;

class ObjReader {
 public:
  explicit ObjReader(ModelSource& source) : source_(source) {}

  void read_line(std::string_view line) {
    Words words(line);
    const std::string_view keyword = words.next();
    if (!keyword.empty() && !read_statement(keyword, words) &&
        !read_statement(lower_case(keyword), words)) {
      skip(keyword);
    }
  }

  Model finish() {
    source_.set_line(0);
    if (corners_.empty()) {  // A file of bare vertices is a cloud of points.
      for (std::uint32_t v = 0; v < positions_.size(); ++v) mesh_.points.push_back(vertex({v}));
    }
    fill_attributes();
    for (MaterialRun& run : runs_) run.material = material(run.name);
    return build_model(std::move(mesh_), runs_, origin_.transform(), source_);
  }

 private:
  /// A face's corner names a position, a UV and a normal. Each different triple is a vertex.
  struct Corner {
    std::uint32_t position;
    std::uint32_t uv = kAbsent;
    std::uint32_t normal = kAbsent;
    std::uint32_t same_position = kAbsent;  ///< The vertex made before from this position.
  };

  bool read_statement(std::string_view keyword, Words& words) {
    if (keyword == "v") {
      read_position(words);
    } else if (keyword == "vt") {
      const auto n = numbers(words, 1, 3, "a texture coordinate needs 1 to 3 numbers");
      uvs_.emplace_back(n[0], n[1]);
    } else if (keyword == "vn") {
      const auto n = numbers(words, 3, 3, "a normal needs 3 numbers");
      normals_.emplace_back(n[0], n[1], n[2]);
    } else if (keyword == "f" || keyword == "fo" || keyword == "l" || keyword == "p") {
      read_element(keyword[0], words);
    } else if (keyword == "usemtl") {
      use_material(words.rest_before_comment());
    } else if (keyword == "mtllib") {
      read_libraries(words);
    } else {
      return keyword == "o" || keyword == "g" || keyword == "s";
    }
    return true;
  }

  void skip(std::string_view keyword) {
    if (keyword.find('\0') != std::string_view::npos) {
      if (keyword.find_first_not_of('\0') == std::string_view::npos) return;
      source_.fail("this is not the text of an OBJ model");
    }
    source_.warn("skipping the unsupported statement " + in_quotes(keyword));
  }

  std::array<double, 7> numbers(Words& words, std::size_t least, std::size_t most,
                                const char* need) {
    std::array<double, 7> values{};
    count_ = 0;
    for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
      const std::optional<double> value = to_number(word);
      if (!value) source_.fail(in_quotes(word) + " is not a number");
      if (count_ == most) source_.fail(need);
      values[count_++] = *value;
    }
    if (count_ < least) source_.fail(need);
    return values;
  }

  void read_position(Words& words) {
    constexpr const char* kNeed = "a vertex needs x y z, and may add w or a colour r g b";
    const auto n = numbers(words, 3, 7, kNeed);
    if (count_ == 5) source_.fail(kNeed);
    if (positions_.size() == kMaxModelTriangles) source_.fail("the model has too many vertices");
    if (count_ >= 6) {
      colors_.resize(positions_.size(), glm::vec4(-1));
      colors_.emplace_back(n[3], n[4], n[5], 1);
    }
    positions_.push_back(origin_.localize({n[0], n[1], n[2]}));
    last_vertex_.push_back(kAbsent);
  }

  void read_element(char kind, Words& words) {
    face_.clear();
    for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
      face_.push_back(vertex(corner(word)));
    }
    if (kind == 'p') {
      mesh_.points.insert(mesh_.points.end(), face_.begin(), face_.end());
    } else if (kind == 'l') {
      for (std::size_t k = 1; k < face_.size(); ++k)
        mesh_.lines.push_back({face_[k - 1], face_[k]});
    } else if (face_.size() < 3) {
      source_.warn("skipping a face with fewer than 3 corners");
    } else {
      add_polygon(mesh_, face_, source_);
    }
  }

  /// v, v/vt, v//vn or v/vt/vn
  Corner corner(std::string_view word) {
    const auto part = [&word] {
      const auto length = static_cast<std::size_t>(std::ranges::find(word, '/') - word.begin());
      const std::string_view first = word.substr(0, length);
      word.remove_prefix(std::min(length + 1, word.size()));
      return first;
    };
    Corner result{index(part(), positions_.size(), "vertex")};
    // Some exporters write 0 for what a corner does not have.
    if (const auto uv = part(); !uv.empty() && uv != "0") {
      result.uv = index(uv, uvs_.size(), "texture coordinate");
    }
    if (!word.empty() && word != "0") result.normal = index(word, normals_.size(), "normal");
    return result;
  }

  std::uint32_t index(std::string_view word, std::size_t count, const char* what) const {
    std::size_t plain = 0;  // Nearly all are plain digits, and this is the reader's inner loop.
    for (const char c : word) {
      plain = c >= '0' && c <= '9' && plain <= count
                  ? 10 * plain + static_cast<std::size_t>(c - '0')
                  : count + 1;
    }
    return plain > 0 && plain <= count ? static_cast<std::uint32_t>(plain - 1)
                                       : any_index(word, count, what);
  }

  /// Indices count from 1, or back from the latest if they are negative.
  std::uint32_t any_index(std::string_view word, std::size_t count, const char* what) const {
    const std::optional<std::int64_t> number = to_integer(word);
    if (!number) source_.fail(in_quotes(word) + " is not the number of a " + what);
    const auto known = static_cast<std::int64_t>(count);
    if (*number == 0 || *number > known || *number < -known) {
      source_.fail("there is no " + std::string(what) + " " + std::to_string(*number) + ": " +
                   std::to_string(count) + " come before this line, counted from 1");
    }
    return static_cast<std::uint32_t>(*number > 0 ? *number - 1 : known + *number);
  }

  std::uint32_t vertex(Corner wanted) {
    constexpr int kMostTries = 32;  // Repeating a vertex is harmless; a long search is not.
    std::uint32_t& last = last_vertex_[wanted.position];
    int tries = 0;
    for (std::uint32_t v = last; v != kAbsent && tries++ < kMostTries;
         v = corners_[v].same_position) {
      if (corners_[v].uv == wanted.uv && corners_[v].normal == wanted.normal) return v;
    }
    wanted.same_position = last;
    corners_.push_back(wanted);
    mesh_.positions.push_back(positions_[wanted.position]);
    return last = static_cast<std::uint32_t>(corners_.size() - 1);
  }

  void fill_attributes() {
    const auto fill = [&]<class T>(std::vector<T>& to, std::vector<T> from, auto which, T absent) {
      if (from.empty()) return;
      to.reserve(corners_.size());
      for (const Corner& c : corners_)
        to.push_back(c.*which < from.size() ? from[c.*which] : absent);
    };
    const auto in_bytes = [](const glm::vec4& c) { return std::max({c.r, c.g, c.b}) > 2; };
    const float scale = std::ranges::any_of(colors_, in_bytes) ? 1.0f / 255 : 1;
    for (glm::vec4& c : colors_) c = c.a < 0 ? glm::vec4(1) : glm::vec4(xyz(c) * scale, 1);
    fill(mesh_.uvs, std::move(uvs_), &Corner::uv, glm::vec2(0));
    fill(mesh_.normals, std::move(normals_), &Corner::normal, glm::vec3(0));
    fill(mesh_.colors, std::move(colors_), &Corner::position, glm::vec4(1));
    decode_colors(mesh_, source_.options());
  }

  void use_material(std::string_view name) {
    if (runs_.back().first_triangle == mesh_.triangles.size()) runs_.pop_back();
    std::string utf8 = to_utf8(name);
    if (runs_.empty() || runs_.back().name != utf8) {
      runs_.push_back({mesh_.triangles.size(), std::move(utf8)});
    }
  }

  /// One name that may hold spaces, or else several.
  void read_libraries(Words& words) {
    if (read_library(words.rest()) || read_library(words.rest_before_comment())) return;
    const std::string whole(words.rest_before_comment());
    std::vector<std::string> missing;
    bool found_any = false;
    for (std::string_view name = words.next(); !name.empty(); name = words.next()) {
      const bool found = read_library(name);
      found_any = found_any || found;
      if (!found) missing.emplace_back(name);
    }
    // A renamed pair of files still has the old name inside.
    const std::string twin = source_.path().stem().string() + ".mtl";
    const bool has_twin = !found_any && read_library(twin);
    for (const std::string& name : found_any ? missing : std::vector{whole}) {
      source_.warn("cannot find the materials " + in_quotes(name) + "; using " +
                   (has_twin ? in_quotes(twin) : "a plain one"));
    }
    lacks_library_ = lacks_library_ || !has_twin;
  }

  bool read_library(std::string_view name) {
    const std::optional<std::filesystem::path> file = source_.find(name);
    if (!file || !libraries_.insert(*file).second) return file.has_value();
    try {
      ModelSource library = source_.side_file(*file);
      read_mtl(read_file(*file), library, materials_);
    } catch (const Error& error) {
      source_.warn(error.what());
    }
    return true;
  }

  std::optional<Material> material(const std::string& name) {
    if (const auto exact = materials_.find(name); exact != materials_.end()) return exact->second;
    for (const auto& [known, found] : materials_) {
      if (known.size() == name.size() && lower_case(known) == lower_case(name)) return found;
    }
    const bool means_none = name.empty() || name == "(null)" || name == "None";
    if (!means_none && !lacks_library_) {
      source_.warn("the material " + in_quotes(name) + " is not defined; using a plain one");
    }
    return std::nullopt;
  }

  ModelSource& source_;
  LocalOrigin origin_;
  std::vector<glm::vec3> positions_;
  std::vector<glm::vec4> colors_;
  std::vector<glm::vec2> uvs_;
  std::vector<glm::vec3> normals_;
  std::size_t count_ = 0;  ///< Of the last line's numbers.

  MeshData mesh_;
  std::vector<Corner> corners_;
  std::vector<std::uint32_t> last_vertex_;
  std::vector<std::uint32_t> face_;

  std::vector<MaterialRun> runs_{1};
  MaterialLibrary materials_;
  std::set<std::filesystem::path> libraries_;
  bool lacks_library_ = false;
};

}  // namespace

Model read_obj(std::istream& in, std::size_t size, ModelSource& source) {
  ObjReader reader(source);
  std::size_t lines_before = 0;
  std::size_t bytes_before = 0;
  read_in_blocks(in, [&](std::string_view block) {
    Lines lines(block);
    while (const std::optional<std::string_view> line = lines.next_joined()) {
      source.set_line(lines_before + lines.number());
      reader.read_line(*line);
    }
    lines_before += lines.number();
    bytes_before += block.size();
    source.report_progress(std::min(bytes_before, size), size);
  });
  if (in.bad()) source.fail("cannot read the rest of it");
  return reader.finish();
}

}  // namespace rasterizer::detail
