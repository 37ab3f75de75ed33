#include <algorithm>
#include <charconv>
#include <istream>
#include <limits>
#include <numeric>

#include <fast_float/fast_float.h>
#include <utf8.h>

#include <rasterizer/io/text.hpp>

namespace rasterizer {

namespace {

constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";

/// Bytes that are not such text after all stay as they are.
template <class Unit>
std::string from_wide(std::string_view bytes, bool is_big_endian) {
  std::vector<Unit> units(bytes.size() / sizeof(Unit));
  for (std::size_t at = 0; at < units.size() * sizeof(Unit); ++at) {
    const std::size_t place = is_big_endian ? ~at % sizeof(Unit) : at % sizeof(Unit);
    units[at / sizeof(Unit)] |=
        static_cast<Unit>(Unit{static_cast<unsigned char>(bytes[at])} << 8 * place);
  }
  std::string text;
  try {
    if constexpr (sizeof(Unit) == 2)
      utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
    if constexpr (sizeof(Unit) == 4)
      utf8::utf32to8(units.begin(), units.end(), std::back_inserter(text));
  } catch (const utf8::exception&) {
    return std::string(bytes);
  }
  return text;
}

/// How many bytes of spacing the text starts with. A no-break space counts, as does the mark that
/// ends a DOS file.
[[gnu::always_inline]] inline std::size_t space_at(std::string_view text, std::size_t at) {
  const char c = text[at];
  if (c > ' ' && c <= '~') return 0;
  if (c == ' ' || (c >= '\t' && c <= '\r') || c == '\x1a') return 1;
  return text.substr(at, 2) == "\xc2\xa0" ? 2 : text.substr(at, 3) == kUtf8Mark ? 3 : 0;
}

std::string_view skip_spaces(std::string_view text) {
  while (!text.empty() && space_at(text, 0) > 0) text.remove_prefix(space_at(text, 0));
  return text;
}

std::string_view trim_end(std::string_view text) {
  while (!text.empty() && space_at(text, text.size() - 1) > 0) text.remove_suffix(1);
  return text;
}

/// Where the last line begins that does not continue the one before; 0 if there is none.
std::size_t last_fresh_line(std::string_view text) {
  const auto is_line_end = [&](std::size_t at) { return text[at] == '\n' || text[at] == '\r'; };
  for (std::size_t at = text.size() - 1; at > 0; --at) {
    if (!is_line_end(at - 1) || is_line_end(at)) continue;
    const std::string_view before = trim_end(text.substr(0, at));
    if (!before.ends_with('\\')) return at;
    at = before.size();
  }
  return 0;
}

/// These formats begin with ASCII, so zeros tell UTF-16 and UTF-32 even without a mark.
bool is_wide(std::string_view bytes) {
  return bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff") ||
         bytes.substr(0, 2).find('\0') != std::string_view::npos;
}

template <class Number>
std::optional<Number> parse_whole(std::string_view word, auto from_chars) {
  Number value{};
  const char* const end = std::to_address(word.end());
  const auto [stop, error] = from_chars(std::to_address(word.begin()), end, value);
  return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

std::optional<double> parse_decimal(std::string_view word) {
  return parse_whole<double>(
      word, [](auto&&... arguments) { return fast_float::from_chars(arguments...); });
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0U);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replace = diagonal + (c == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string decode_text(std::string bytes) {
  if (is_wide(bytes)) {
    const auto zero = [&](std::size_t at) { return at < bytes.size() && bytes[at] == 0; };
    const bool big = bytes.starts_with("\xfe\xff") || zero(0);
    const bool four = big ? zero(0) && zero(1) : zero(2) && zero(3);
    bytes = four ? from_wide<std::uint32_t>(bytes, big) : from_wide<std::uint16_t>(bytes, big);
  }
  if (bytes.starts_with(kUtf8Mark)) bytes.erase(0, kUtf8Mark.size());
  return bytes;
}

void read_in_blocks(std::istream& in, const std::function<void(std::string_view)>& take) {
  std::string bytes;
  const auto read_more = [&] {
    const std::size_t kept = bytes.size();
    bytes.resize(kept + std::max<std::size_t>(kept, 1 << 18));
    in.read(&bytes[kept], static_cast<std::streamsize>(bytes.size() - kept));
    bytes.resize(kept + static_cast<std::size_t>(in.gcount()));
  };
  read_more();
  while (in && is_wide(bytes)) read_more();
  for (bytes = decode_text(std::move(bytes)); in; read_more()) {
    const std::size_t whole = last_fresh_line(bytes);
    take({bytes.data(), whole});
    bytes.erase(0, whole);
  }
  take(bytes);
}

std::string to_utf8(std::string_view text) {
  if (utf8::is_valid(text.begin(), text.end())) return std::string(text);
  constexpr std::u16string_view kFrom128 = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  std::string converted;
  for (const char c : text) {
    const std::uint32_t byte = static_cast<unsigned char>(c);
    utf8::append(byte >= 128 && byte < 160 ? kFrom128[byte - 128] : byte,
                 std::back_inserter(converted));
  }
  return converted;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (std::size_t i = 0; i < lower.size(); ++i) {
    const auto byte = static_cast<unsigned char>(lower[i]);
    const bool accented = i > 0 && lower[i - 1] == '\xc3' && byte >= 0x80 && byte <= 0x9e;
    if ((byte >= 'A' && byte <= 'Z') || accented) lower[i] = static_cast<char>(byte + 32);
  }
  return lower;
}

std::string decode_percents(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned char byte = 0;
    const char* const digits = text.data() + at + 1;
    const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    decoded += is_escape ? static_cast<char>(byte) : text[at];
    if (is_escape) at += 2;
  }
  return decoded;
}

std::vector<std::string> split_at_spaces(std::string_view text) {
  std::vector<std::string> words(1);
  int depth = 0;
  bool quoted = false;
  for (const char c : text) {
    if (c == '"') quoted = !quoted;
    if (!quoted) depth += int{c == '[' || c == '{'} - int{c == ']' || c == '}'};
    if ((c == ' ' || c == '\t' || c == '\n') && depth <= 0 && !quoted) {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  std::erase(words, "");
  return words;
}

std::optional<double> to_number(std::string_view word) {
  if (const auto plain = parse_decimal(word)) return plain;

  std::string tidy = lower_case(word.starts_with('+') ? word.substr(1) : word);
  if (tidy.starts_with("\xe2\x88\x92")) tidy.replace(0, 3, "-");  // A typographic minus.
  if (tidy.find(".#") != std::string::npos) {                     // As in 1.#QNAN.
    return std::numeric_limits<double>::quiet_NaN();
  }
  std::ranges::replace(tidy, ',', '.');
  std::ranges::replace(tidy, 'd', 'e');  // Fortran's exponent.
  return word.starts_with("+-") ? std::nullopt : parse_decimal(tidy);
}

std::optional<std::int64_t> to_integer(std::string_view word) {
  const bool plus = word.starts_with('+') && !word.starts_with("+-");
  return parse_whole<std::int64_t>(plus ? word.substr(1) : word, [](auto&&... arguments) {
    return std::from_chars(arguments...);
  });
}

std::string suggest(std::string_view word, std::span<const std::string_view> names) {
  const std::string typed = lower_case(word.substr(0, 64));
  const auto distance = [&](std::string_view name) { return edit_distance(typed, name); };
  const auto nearest = std::ranges::min_element(names, {}, distance);
  if (nearest != names.end() && distance(*nearest) <= 1 + nearest->size() / 4) {
    return "did you mean \"" + std::string(*nearest) + "\"?";
  }
  std::string list = "use one of";
  for (const std::string_view name : names) {
    list += (name == names.front() ? " " : ", ") + std::string(name);
  }
  return list;
}

std::string_view Words::next() {
  rest_ = skip_spaces(rest_);
  if (rest_.starts_with('#')) rest_ = {};
  std::size_t length = 0;
  while (length < rest_.size() && space_at(rest_, length) == 0) {
    if (rest_[length] == '#' && rest_[length - 1] != '.') break;
    ++length;
  }
  const std::string_view word = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return word;
}

std::string_view Words::rest() const { return trim_end(skip_spaces(rest_)); }

std::string_view Words::rest_before_comment() const {
  const std::string_view all = rest();
  return trim_end(all.substr(0, std::min(all.find(" #"), all.find("\t#"))));
}

std::optional<std::string_view> Lines::next() {
  if (position_ >= text_.size()) return std::nullopt;
  std::size_t end = position_;
  while (end < text_.size() && text_[end] != '\n' && text_[end] != '\r') ++end;
  const std::string_view line = text_.substr(position_, end - position_);
  position_ = std::min(end + (text_.substr(end, 2) == "\r\n" ? 2 : 1), text_.size());
  ++number_;
  return line;
}

std::optional<std::string_view> Lines::next_joined() {
  // A comment may well end in the backslash of a Windows folder.
  const auto goes_on = [](std::string_view line) {
    return trim_end(line).ends_with('\\') && line.find('#') == std::string_view::npos;
  };
  std::optional<std::string_view> line = next();
  if (!line || !goes_on(*line)) return line;
  joined_.clear();
  for (; line && goes_on(*line); line = next()) {
    joined_ += trim_end(*line);
    joined_.back() = ' ';
  }
  return joined_ += line.value_or("");
}

}  // namespace rasterizer
