#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>

#include <rasterizer/glsl/front_end/tokens.hpp>

namespace rasterizer::detail::shading_language {
namespace {

constexpr std::size_t kMaxTokens = 1'000'000;
constexpr std::size_t kMaxOperators = 1000;
constexpr std::size_t kMaxMacroDepth = 100;
constexpr std::uint64_t kMaxArrayLength = 65536;

bool is_letter(char c) { return c == '_' || std::isalnum(static_cast<unsigned char>(c)) != 0; }

/// Of the comment, the splice of two lines or the token that a text begins with.
std::size_t first_length(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size() - 2) + 2;
  if (text.starts_with("\\\n")) return 2;
  const auto word = std::ranges::find_if_not(text, is_letter) - text.begin();
  return std::max<std::size_t>(static_cast<std::size_t>(word), 1);
}

using Texts = std::vector<std::string_view>;

/// Expands macros as the preprocessor will, but takes both sides of every `#if`.
class SizeCheck {
 public:
  explicit SizeCheck(const GlslSource& source) : source_(source) {}

  void run(std::span<const Token> tokens) {
    while (!tokens.empty()) {
      const Token first = tokens.front();
      line_ = first.line;
      std::size_t count = 1;
      while (count < tokens.size() && tokens[count].directive == first.directive &&
             (first.directive != 0 || tokens[count - 1].text != ";"))
        ++count;
      Texts texts(count);
      std::ranges::transform(tokens.first(count), texts.begin(), &Token::text);
      if (first.directive != 0 && count > 2 && texts[1] == "define") {
        define(texts);
      } else {
        check_statements(expanded(texts, 0));
      }
      tokens = tokens.subspan(count);
    }
  }

 private:
  struct Macro {
    bool takes_arguments = false;
    Texts parameters;
    Texts body;
    bool is_expanding = false;
  };

  [[noreturn]] void fail(const std::string& cause) const { throw GlslError(source_, line_, cause); }

  /// Of two definitions the longer counts.
  void define(const Texts& texts) {
    Macro macro;
    auto body = texts.begin() + 3;
    macro.takes_arguments =
        body != texts.end() && *body == "(" && body->data() == texts[2].data() + texts[2].size();
    for (; macro.takes_arguments && body != texts.end() && body[-1] != ")"; ++body) {
      if (is_letter(body->front())) macro.parameters.push_back(*body);
    }
    macro.body.assign(body, texts.end());
    if (Macro& known = macros_[texts[2]]; macro.body.size() >= known.body.size()) known = macro;
  }

  void append(Texts& to, std::span<const std::string_view> more) {
    total_ += more.size();
    if (total_ > kMaxTokens)
      fail("with its macros expanded, the shader is over the limit of 1,000,000 tokens");
    to.insert(to.end(), more.begin(), more.end());
  }

  /// From the bracket at `next` on, which is left past the closing one.
  std::vector<Texts> arguments_at(const Texts& texts, std::size_t& next, std::size_t depth) {
    std::vector<Texts> arguments(1);
    for (int open = 1; ++next < texts.size();) {
      open += texts[next] == "(" ? 1 : texts[next] == ")" ? -1 : 0;
      if (open == 0) break;
      open == 1 && texts[next] == "," ? void(arguments.emplace_back())
                                      : append(arguments.back(), {&texts[next], 1});
    }
    ++next;
    for (Texts& argument : arguments) argument = expanded(argument, depth + 1);
    return arguments;
  }

  Texts expanded(const Texts& texts, std::size_t depth) {
    if (depth > kMaxMacroDepth) fail("macros are nested deeper than the limit of 100");
    Texts result;
    for (std::size_t next = 0; next < texts.size();) {
      const auto found = macros_.find(texts[next++]);
      const bool has_bracket = next < texts.size() && texts[next] == "(";
      if (found == macros_.end() || found->second.is_expanding ||
          (found->second.takes_arguments && !has_bracket)) {
        append(result, {&texts[next - 1], 1});
        continue;
      }
      Macro& macro = found->second;
      std::vector<Texts> arguments;
      if (macro.takes_arguments) arguments = arguments_at(texts, next, depth);
      arguments.resize(macro.parameters.size());
      Texts body;
      for (const std::string_view& text : macro.body) {
        const auto k = static_cast<std::size_t>(std::ranges::find(macro.parameters, text) -
                                                macro.parameters.begin());
        append(body, k < arguments.size() ? arguments[k] : std::span(&text, 1));
      }
      macro.is_expanding = true;
      body = expanded(body, depth + 1);
      macro.is_expanding = false;
      result.insert(result.end(), body.begin(), body.end());
    }
    return result;
  }

  /// Each operator may deepen the syntax tree. A comma between a call's arguments starts afresh.
  void check_statements(const Texts& texts) const {
    std::vector<std::pair<std::size_t, bool>> brackets;  // The count before, and if it is a call.
    std::size_t operators = 0;
    for (std::size_t k = 0; k < texts.size(); ++k) {
      const char sign = texts[k].front();
      if (!is_letter(sign) && ++operators > kMaxOperators)
        fail("an expression has more operators than the limit of 1,000");
      if (sign == '(' || sign == '{') {
        const bool follows_name = k > 0 && (is_letter(texts[k - 1][0]) || texts[k - 1] == "]");
        brackets.emplace_back(operators, sign == '{' || follows_name);
      }
      if (sign == '[' && k + 2 < texts.size() && texts[k + 2] == "]" &&
          std::strtoull(std::string(texts[k + 1]).c_str(), nullptr, 0) > kMaxArrayLength)
        fail("an array is over the limit of 65,536 numbers");
      if (sign == ';') operators = 0;
      if (brackets.empty()) continue;
      if (sign == ',' && brackets.back().second) operators = brackets.back().first;
      if (sign == ')' || sign == '}') {
        operators = brackets.back().first;
        brackets.pop_back();
      }
    }
  }

  const GlslSource& source_;
  std::map<std::string_view, Macro> macros_;
  std::size_t total_ = 0;
  int line_ = 0;
};

}  // namespace

bool Token::is_word() const { return is_letter(text[0]); }

std::vector<Token> tokens_of(std::string_view text) {
  std::vector<Token> tokens;
  int line = 1;
  int directive = 0;
  while (!text.empty()) {
    const std::string_view first = text.substr(0, first_length(text));
    text.remove_prefix(first.size());
    if (first == "#" && directive == 0) directive = line;
    if (first == "\n") directive = 0;
    if (is_letter(first[0]) || (first.size() == 1 && first[0] > ' '))
      tokens.push_back({first, line, directive});
    line += static_cast<int>(std::ranges::count(first, '\n'));
  }
  return tokens;
}

void check_size(const GlslSource& source, std::span<const Token> tokens) {
  SizeCheck(source).run(tokens);
}

}  // namespace rasterizer::detail::shading_language
