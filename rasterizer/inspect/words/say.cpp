#include <algorithm>
#include <charconv>

#include <rasterizer/inspect/words/say.hpp>

namespace rasterizer {

namespace {

std::string digits_of(double number, std::chars_format format, int precision) {
  std::array<char, 400> digits{};
  return {
      digits.data(),
      std::to_chars(digits.data(), digits.data() + digits.size(), number, format, precision).ptr};
}

}  // namespace

std::string with_digits(double number, int decimals) {
  return digits_of(number, std::chars_format::fixed, decimals);
}

std::string words_for(double number) {
  const double size = std::abs(number);
  if (!(size < 1e7)) return digits_of(number, std::chars_format::general, 3);
  // This rounds to 0 in three decimals, and must not print as -0.
  if (size < 0.0005) return "0";
  std::string text = with_digits(number, size < 10 ? 3 : size < 100 ? 2 : 1);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

std::string padded(const std::string& text, int width) {
  const std::string spaces(
      static_cast<std::size_t>(std::max(std::abs(width) - static_cast<int>(text.size()), 0)), ' ');
  return width < 0 ? spaces + text : text + spaces;
}

std::string with_commas(std::uint64_t number) {
  std::string text = std::to_string(number);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

}  // namespace rasterizer
