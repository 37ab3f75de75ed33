// Text as people save it: in any common encoding, with any line ends, spacing and number spelling.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace rasterizer {

/// A file's bytes without a byte-order mark, and as UTF-8 if they were UTF-16 or UTF-32.
std::string decode_text(std::string bytes);

/// Hands on a stream's decoded text in blocks of whole lines, so that a large file is never all in
/// memory. A line that ends in a backslash stays with the next.
void read_in_blocks(std::istream& in, const std::function<void(std::string_view)>& take);

/// The text itself if it is valid UTF-8, and otherwise what it says as Windows-1252.
std::string to_utf8(std::string_view text);

/// Of UTF-8 text; only the letters of ASCII and Latin-1 change.
std::string lower_case(std::string_view text);

/// With each %20 and its like replaced by the byte that it stands for.
std::string decode_percents(std::string_view text);

/// The whole word as a number, or nothing. It may have a plus sign or a decimal comma.
std::optional<double> to_number(std::string_view word);
std::optional<std::int64_t> to_integer(std::string_view word);

/// "did you mean ...?" if one of the names is close to the word, and otherwise a list of them all.
std::string suggest(std::string_view word, std::span<const std::string_view> names);

/// The words of a text that has no comments. Spaces inside brackets or quotes do not end a word.
std::vector<std::string> split_at_spaces(std::string_view text);

/// The words of one line. A `#` that begins a word begins a comment.
class Words {
 public:
  explicit Words(std::string_view line) : rest_(line) {}

  /// Empty at the end of the line.
  std::string_view next();
  std::string_view peek() const { return Words(*this).next(); }

  /// All that is left, trimmed: a name, which may hold spaces and `#`.
  std::string_view rest() const;

  /// `rest`, up to a comment.
  std::string_view rest_before_comment() const;

 private:
  std::string_view rest_;
};

/// The lines of a text, which may end in LF, CR LF or CR.
class Lines {
 public:
  explicit Lines(std::string_view text) : text_(text) {}

  /// Nothing at the end of the text.
  std::optional<std::string_view> next();

  /// `next`, with lines that end in a backslash joined to those that follow.
  std::optional<std::string_view> next_joined();

  /// Of the last line given, from 1.
  std::size_t number() const { return number_; }

  /// How many bytes have been read.
  std::size_t position() const { return position_; }

 private:
  std::string_view text_;
  std::string joined_;
  std::size_t position_ = 0;
  std::size_t number_ = 0;
};

}  // namespace rasterizer
