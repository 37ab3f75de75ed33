#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/ply_values.hpp>

namespace rasterizer::detail {

PlyValues::PlyValues(std::string_view file, ModelSource& source)
    : source_(source), file_(file), lines_(file) {
  std::string keyword;
  bool begun = false;
  bool has_line_feeds = false;
  std::string_view line;
  while (keyword != "end_header") {
    has_line_feeds = lines_.position() > 0 && file[lines_.position() - 1] == '\n';
    const auto next_line = lines_.next();
    if (!next_line) source.fail("the file is cut short, or its header has no end_header");
    source.set_line(lines_.number());
    line = *next_line;
    Words words(line.substr(0, line.find('\0')));
    keyword = lower_case(words.next());
    if (!begun && !keyword.empty() && keyword != "ply")
      source.fail(R"(this is not a PLY model: it does not begin with "ply")");
    if (begun) read_header_line(keyword, words);
    begun = begun || keyword == "ply";
  }
  is_text_ = format_ == "ascii";
  if (!is_text_ && format_ != "binary_little_endian" && format_ != "binary_big_endian")
    source.fail("unknown format " + in_quotes(format_));
  is_swapped_ = (format_ == "binary_big_endian") != (std::endian::native == std::endian::big);

  // After a header whose lines end in a bare CR, an LF is already data.
  const auto line_end = static_cast<std::size_t>(line.end() - file.begin());
  rest_ = file.substr(has_line_feeds ? lines_.position() : std::min(line_end + 1, file.size()));
  source.set_line(0);
  check_counts();
}

void PlyValues::read_header_line(const std::string& keyword, Words& words) {
  if (keyword == "format") {
    format_ = lower_case(words.next());
  } else if (keyword == "comment") {
    if (lower_case(words.next()) == "texturefile") textures.emplace_back(words.rest());
  } else if (keyword == "element") {
    const std::string name = lower_case(words.next());
    const std::int64_t count = to_integer(words.next()).value_or(-1);
    if (count < 0) source_.fail("an element needs a name and a count");
    elements.push_back({name, static_cast<std::size_t>(count)});
  } else if (keyword == "property") {
    if (elements.empty()) source_.fail("a property comes before any element");
    std::optional<PlyType> length;
    if (lower_case(words.peek()) == "list") {
      words.next();
      length = type_named(words.next());
    }
    const PlyType type = type_named(words.next());
    elements.back().properties.push_back({lower_case(words.next()), type, length});
  } else if (!keyword.empty() && keyword != "obj_info" && keyword != "end_header") {
    source_.warn("skipping the unknown header line " + in_quotes(keyword));
  }
}

PlyType PlyValues::type_named(std::string_view name) const {
  struct Named {
    std::string_view old_name, new_name;
    PlyType type;
  };
  static constexpr auto kTypes = std::to_array<Named>({{"char", "int8", {1, 'i'}},
                                                       {"uchar", "uint8", {1, 'u'}},
                                                       {"short", "int16", {2, 'i'}},
                                                       {"ushort", "uint16", {2, 'u'}},
                                                       {"int", "int32", {4, 'i'}},
                                                       {"uint", "uint32", {4, 'u'}},
                                                       {"int64", "int64", {8, 'i'}},
                                                       {"uint64", "uint64", {8, 'u'}},
                                                       {"float", "float32", {4, 'f'}},
                                                       {"double", "float64", {8, 'f'}}});
  const std::string lower = lower_case(name);
  for (const Named& known : kTypes) {
    if (lower == known.old_name || lower == known.new_name) return known.type;
  }
  source_.fail("unknown type " + in_quotes(name));
}

void PlyValues::check_counts() const {
  std::size_t room = rest_.size() + (is_text_ ? 1 : 0);
  for (const PlyElement& element : elements) {
    std::size_t least = 0;
    for (const PlyProperty& property : element.properties)
      least += is_text_ ? 2 : property.length.value_or(property.type).size;
    if (least > 0 && element.count > room / least) {
      source_.fail("the file is too short for the " + std::to_string(element.count) + " of " +
                   in_quotes(element.name) + " that it claims");
    }
    room -= least * element.count;
  }
}

double PlyValues::next_word() {
  std::string_view word = words_.next();
  while (word.empty()) {
    const auto line = lines_.next();
    if (!line) source_.fail("the file is cut short");
    source_.set_line(lines_.number());
    words_ = Words(*line);
    word = words_.next();
  }
  const std::optional<double> value = to_number(word);
  if (!value) source_.fail(in_quotes(word) + " is not a number");
  return *value;
}

double PlyValues::next(PlyType type) {
  if (is_text_) return next_word();
  if (rest_.size() < type.size) source_.fail("the file is cut short");
  std::array<char, 8> bytes{};
  rest_.remove_prefix(rest_.copy(bytes.data(), type.size));
  if (is_swapped_) std::reverse(bytes.begin(), bytes.begin() + type.size);
  const auto as = [&](auto value) {
    std::memcpy(&value, bytes.data(), sizeof value);
    return static_cast<double>(value);
  };
  if (type.kind == 'f') return type.size == 4 ? as(0.0f) : as(0.0);
  const bool sign = type.kind == 'i';
  if (type.size == 1) return sign ? as(std::int8_t{}) : as(std::uint8_t{});
  if (type.size == 2) return sign ? as(std::int16_t{}) : as(std::uint16_t{});
  if (type.size == 4) return sign ? as(std::int32_t{}) : as(std::uint32_t{});
  return sign ? as(std::int64_t{}) : as(std::uint64_t{});
}

void PlyValues::end_record() {
  if (!words_.peek().empty())
    source_.fail("this line's numbers do not match the header's properties");
  source_.report_progress(is_text_ ? lines_.position() : file_.size() - rest_.size(), file_.size());
}

void PlyValues::end_file() {
  if (!Words(is_text_ ? file_.substr(lines_.position()) : rest_).next().empty())
    source_.warn("there is more data than the header announces");
}

}  // namespace rasterizer::detail
