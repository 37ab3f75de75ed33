#include <algorithm>
#include <iomanip>
#include <locale>
#include <sstream>

#include <rasterizer/glsl/front_end/mend.hpp>
#include <rasterizer/glsl/front_end/tokens.hpp>

namespace rasterizer::detail::shading_language {
namespace {

bool is_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string::npos;
}

/// glslang folds constants as doubles, so it would keep the digits that a float loses.
std::string as_float(std::string_view literal) {
  std::stringstream in{std::string(literal)};
  std::ostringstream out;
  in.imbue(std::locale::classic());
  out.imbue(std::locale::classic());
  float number = 0;
  in >> number;
  out << std::showpoint << std::setprecision(17) << number;
  return out.str();
}

}  // namespace

std::string mend_for_glslang(const std::string& text) {
  constexpr std::size_t kFloatDigits = 8;
  const std::vector<Token> tokens = tokens_of(text);
  std::string mended;
  const char* copied = text.data();
  const auto replace = [&](const char* from, const char* to, const std::string& with) {
    mended.append(copied, from).append(with);
    copied = to;
  };
  bool is_in_bare_body = false;
  for (std::size_t k = 0; k + 2 < tokens.size(); ++k) {
    const std::string_view first = tokens[k].text;
    const std::string_view third = tokens[k + 2].text;
    const char* after = first.data() + first.size();
    if (is_digits(first) && tokens[k + 1].text == "." && third.data() == after + 1 &&
        is_digits(third) && third.size() > kFloatDigits && first.data() >= copied) {
      const char* end = third.data() + third.size();
      const char* start = &first.front();
      replace(start, end, as_float({start, end}));
    }
    // Old versions give the body of a `do` no scope of its own, unless it has braces.
    if (first == "do" && tokens[k + 1].is_word() && tokens[k + 1].text != "do" &&
        tokens[k + 2].is_word() && tokens[k].directive == 0) {
      replace(after, after, " {");
      is_in_bare_body = true;
    }
    if (first == ";" && is_in_bare_body) replace(after, after, "}");
    if (first == ";") is_in_bare_body = false;
  }
  return mended.append(copied, text.data() + text.size());
}

}  // namespace rasterizer::detail::shading_language
