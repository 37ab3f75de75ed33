// Geomview's OFF: a keyword, three counts, the vertices and the faces. It is a stream of numbers,
// whatever the lines. But a vertex or a face may have a colour, and then its line's end is its own.
#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/readers.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

class OffReader {
 public:
  OffReader(std::string_view text, ModelSource& source)
      : text_(text), lines_(text), source_(source) {}

  Model read() {
    read_header();
    while (mesh_.positions.size() < vertex_count_) read_vertex();
    for (std::size_t face = 0; face < face_count_; ++face) read_face();
    if (!is_stream_ && next_line()) source_.warn("there is more data than the header announces");
    source_.suspect_cut(false);
    build_faces();
    for (std::uint32_t v = 0; face_count_ == 0 && v < vertex_count_; ++v) mesh_.points.push_back(v);
    decode_colors(mesh_, source_.options());
    const MaterialRun all;
    return build_model(std::move(mesh_), {&all, 1}, origin_.transform(), source_);
  }

 private:
  static constexpr float kNoColor = -1;

  /// Moves to the next line that has any words.
  bool next_line() {
    while (const std::optional<std::string_view> line = lines_.next()) {
      source_.set_line(lines_.number());
      source_.suspect_cut(lines_.position() == text_.size() && !text_.ends_with('\n'));
      source_.report_progress(lines_.position(), text_.size());
      words_ = Words(*line);
      if (!words_.peek().empty()) return true;
    }
    return false;
  }

  /// Appends numbers until there are so many, and unless the file is a stream, the rest of that
  /// line.
  void read_numbers(std::size_t least) {
    while (true) {
      while (!is_stream_ || numbers_.size() < least) {
        const std::string_view word = words_.next();
        if (word.empty()) break;
        const std::optional<double> number = to_number(word);
        if (!number) source_.fail(in_quotes(word) + " is not a number");
        numbers_.push_back(*number);
      }
      if (numbers_.size() >= least) return;
      if (next_line()) continue;
      source_.suspect_cut(false);
      source_.fail("the file is cut short");
    }
  }

  /// Whether the rest of the file has just the numbers that its counts ask for, with no more on any
  /// line.
  bool is_stream(bool states_dimension) const {
    Lines lines = lines_;
    Words words = words_;
    const auto next = [&] {
      std::string_view word = words.next();
      for (std::optional<std::string_view> line; word.empty() && (line = lines.next());)
        word = (words = Words(*line)).next();
      return word;
    };
    const auto skip = [&](std::int64_t count) {
      while (count > 0 && !next().empty()) --count;
      return count == 0;
    };
    const auto next_count = [&] {
      return std::min<std::int64_t>(to_integer(next()).value_or(-1), kMaxModelTriangles);
    };
    const std::int64_t dimension = states_dimension ? next_count() : 3;
    const std::int64_t vertices = next_count();
    std::int64_t faces = next_count();
    if (dimension < 0 || vertices < 0 || !skip(1 + vertices * (dimension + other_numbers())))
      return false;
    while (faces > 0 && skip(next_count())) --faces;
    return faces == 0 && next().empty();
  }

  /// What a vertex has in a stream, besides its position.
  int other_numbers() const {
    return int{has_w_} + 3 * int{has_normals_} + 4 * int{has_colors_} + 2 * int{has_uvs_};
  }

  /// Every vertex or index takes at least two bytes.
  std::size_t count(double number) const {
    if (!(number >= 0) || number != std::floor(number))
      source_.fail("a count must be a whole number");
    if (number > static_cast<double>(std::min(text_.size() / 2, kMaxModelTriangles)))
      source_.fail("the file is too short for the count that it claims");
    return static_cast<std::size_t>(number);
  }

  /// The keyword is [ST][C][N][4][n]OFF, or absent. ModelNet writes the counts straight after it.
  void read_header() {
    if (!next_line()) source_.fail("the file has only comments");
    const std::string_view first = words_.peek();
    bool states_dimension = false;
    if (const std::size_t end = lower_case(first).find("off"); end != std::string::npos) {
      const std::string_view prefix = first.substr(0, end);
      if (prefix.find_first_not_of("STCN4nstc") != std::string_view::npos)
        source_.fail("unknown keyword " + in_quotes(first));
      const auto has = [&](const char* letters) {
        return prefix.find_first_of(letters) != std::string_view::npos;
      };
      has_uvs_ = has("Ss");
      has_colors_ = has("Cc");
      has_normals_ = has("N");
      has_w_ = has("4");
      states_dimension = has("n");
      words_ = Words(words_.rest().substr(end + 3));
      if (lower_case(words_.peek()) == "binary") source_.fail("binary OFF files cannot be read");
    }
    const std::size_t at = states_dimension ? 1 : 0;
    is_stream_ = is_stream(states_dimension);
    read_numbers(at + (is_stream_ ? 3 : 2));
    if (states_dimension) dimension_ = count(numbers_[0]);
    if (dimension_ != 2 && dimension_ != 3)
      source_.fail("only vertices in 2 or 3 dimensions can be read");
    if (numbers_.size() > at + 3)
      source_.fail("the header needs the numbers of vertices, faces and edges");
    vertex_count_ = count(numbers_[at]);
    face_count_ = count(numbers_[at + 1]);
  }

  void start_record(std::size_t least) {
    numbers_.clear();
    read_numbers(least);
  }

  /// Of three or four numbers. One alone is a place in a colour map that the file does not hold.
  glm::vec4 color_at(std::size_t first, std::size_t length) {
    if (length == 1) source_.warn("skipping a colour that is given as a number in a colour map");
    if (length == 2 || length > 4) source_.fail("a colour needs 3 or 4 numbers");
    if (length < 3) return glm::vec4(kNoColor);
    const auto channel = [&](std::size_t k) {
      return max(static_cast<float>(numbers_[first + k]), 0.0f);
    };
    return {channel(0), channel(1), channel(2), length == 4 ? channel(3) : kNoColor};
  }

  void read_vertex() {
    const std::size_t normal = dimension_ + (has_w_ ? 1 : 0);
    const std::size_t color = normal + (has_normals_ ? 3 : 0);
    const std::size_t plain = color + (has_uvs_ ? 2 : 0);
    start_record(is_stream_ ? dimension_ + static_cast<std::size_t>(other_numbers()) : 1);
    if (numbers_.size() < plain)
      source_.fail("a vertex needs " + std::to_string(plain) + " numbers");
    const glm::dvec3 position(numbers_[0], numbers_[1], dimension_ == 3 ? numbers_[2] : 0);
    mesh_.positions.push_back(origin_.localize(position / (has_w_ ? numbers_[dimension_] : 1)));
    if (has_normals_)
      mesh_.normals.emplace_back(numbers_[normal], numbers_[normal + 1], numbers_[normal + 2]);
    if (has_uvs_) mesh_.uvs.emplace_back(numbers_[numbers_.size() - 2], numbers_.back());
    if (has_colors_) {
      mesh_.colors.push_back(color_at(color, numbers_.size() - plain));
    } else if (numbers_.size() > plain) {
      source_.warn(
          "skipping the numbers after a vertex: for colours, the file must begin with COFF");
    }
  }

  void read_face() {
    start_record(1);
    const std::size_t size = count(numbers_[0]);
    read_numbers(1 + size);
    for (const double index : std::span(numbers_).subspan(1, size)) {
      if (!(index >= 0 && index < static_cast<double>(vertex_count_)) || index != std::floor(index))
        source_.fail("a face names a vertex that is not among the " +
                     std::to_string(vertex_count_) + ", counted from 0");
      indices_.push_back(static_cast<std::uint32_t>(index));
    }
    face_sizes_.push_back(size);
    face_colors_.push_back(color_at(1 + size, numbers_.size() - 1 - size));
  }

  /// An alpha that the file left out is negative until now.
  static void finish_colors(std::span<glm::vec4> colors) {
    scale_colors_to_one(colors);
    for (glm::vec4& color : colors) color.a = color.a < 0 ? 1 : color.a;
  }

  /// A face with a colour of its own needs vertices of its own.
  void build_faces() {
    finish_colors(mesh_.colors);
    finish_colors(face_colors_);
    const auto is_given = [](const glm::vec4& color) { return color.r >= 0; };
    if (std::ranges::any_of(face_colors_, is_given))
      mesh_.colors.resize(vertex_count_, glm::vec4(kNoColor));
    if (std::ranges::none_of(mesh_.colors, is_given) &&
        std::ranges::none_of(face_colors_, is_given))
      mesh_.colors.clear();
    for (glm::vec4& color : mesh_.colors)
      color = is_given(color) ? color : glm::vec4(0.9f, 0.9f, 0.9f, 1);

    std::span<std::uint32_t> rest = indices_;
    for (std::size_t face = 0; face < face_count_; ++face) {
      const std::span<std::uint32_t> own = rest.first(face_sizes_[face]);
      rest = rest.subspan(own.size());
      for (std::uint32_t& vertex_index : own.first(is_given(face_colors_[face]) ? own.size() : 0)) {
        vertex_index = append_vertex(mesh_, mesh_, vertex_index);
        mesh_.colors.back() = face_colors_[face];
      }
      if (own.size() == 1) mesh_.points.push_back(own[0]);
      if (own.size() == 2) mesh_.lines.push_back({own[0], own[1]});
      if (own.size() >= 3) add_polygon(mesh_, own, source_);
    }
  }

  std::string_view text_;
  Lines lines_;
  Words words_{""};
  ModelSource& source_;
  std::vector<double> numbers_;

  std::size_t dimension_ = 3;
  bool is_stream_ = false;
  bool has_w_ = false;
  bool has_normals_ = false;
  bool has_colors_ = false;
  bool has_uvs_ = false;
  std::size_t vertex_count_ = 0;
  std::size_t face_count_ = 0;

  LocalOrigin origin_;
  MeshData mesh_;
  std::vector<std::uint32_t> indices_;
  std::vector<std::size_t> face_sizes_;
  std::vector<glm::vec4> face_colors_;
};

}  // namespace

Model read_off(std::string bytes, ModelSource& source) {
  const std::string text = decode_text(std::move(bytes));
  return OffReader(text, source).read();
}

}  // namespace rasterizer::detail
