#include <limits>
#include <sstream>

#include <rasterizer/glsl/debugger/symbols.hpp>

namespace rasterizer::detail::shading_language {
namespace {

void add_leaves(const Type& type, const std::string& name, std::size_t offset,
                std::vector<Leaf>& all) {
  if (type.kind == Type::Kind::array) {
    for (std::size_t k = 0; k < type.count; ++k)
      add_leaves(*type.element, name + "[" + std::to_string(k) + "]", offset + type.part(k).second,
                 all);
  } else if (type.kind == Type::Kind::structure) {
    for (const Type::Member& member : type.members)
      add_leaves(*member.type, name + (name.empty() ? "" : ".") + member.decorations.name,
                 offset + member.offset, all);
  } else if (type.kind != Type::Kind::sampler) {
    all.push_back({name, &type, offset});
  }
}

}  // namespace

std::string built_in_name(const Statement& statement) {
  // In the order of GLSL.std.450, from 1. A dash is one that has no name here.
  constexpr std::string_view kNames =
      "round roundEven trunc abs abs sign sign floor ceil fract radians degrees sin cos tan asin "
      "acos atan sinh cosh tanh "
      "asinh acosh atanh atan pow exp log exp2 log2 sqrt inversesqrt determinant inverse modf - "
      "min min min max max max "
      "clamp clamp clamp mix - step smoothstep - - - - - - - - - - - - - - - - length distance "
      "cross normalize "
      "faceforward reflect refract";
  switch (statement.op) {
    case SpvOpDot: return "dot";
    case SpvOpFMod: return "mod";
    case SpvOpSDiv:
    case SpvOpUDiv: return "the division of whole numbers";
    case SpvOpDPdx: return "dFdx";
    case SpvOpDPdy: return "dFdy";
    case SpvOpFwidth: return "fwidth";
    case SpvOpExtInst: break;
    default: return "";
  }
  std::istringstream names{std::string(kNames)};
  std::string name;
  for (std::uint32_t k = 0; k < statement.operands[1]; ++k) {
    if (!(names >> name)) return "";
  }
  return name == "-" ? "" : name;
}

std::vector<Leaf> leaves_of(const Type& type, const std::string& name) {
  std::vector<Leaf> all;
  add_leaves(type, name, 0, all);
  return all;
}

Symbols::Symbols(const Module& module)
    : module_(module),
      tokens_(tokens_of(module.source.text)),
      last_line_(tokens_.empty() ? 1 : tokens_.back().line) {
  for (const auto& [label, block] : module.blocks) {
    for (const Statement& statement : block.statements) {
      if (statement.op != SpvOpFunctionCall) continue;
      for (const Id argument : statement.operands.subspan(1)) {
        if (name_of(argument) == "param") arguments_.insert(argument);
      }
    }
  }
  for (const auto& [label, block] : module.blocks) {
    for (const Statement& statement : block.statements) read(statement);
  }
  for (const auto& [id, function] : module.functions) {
    code_lines_.insert(function.line);
    for (const Id parameter : function.parameters)
      scopes_[parameter] = {1, std::numeric_limits<int>::max()};
  }
}

void Symbols::read(const Statement& statement) {
  const std::span<const Id> w = statement.operands;
  if (statement.op != SpvOpBranch && statement.op != SpvOpReturn)
    code_lines_.insert(statement.line);
  for (const Id pointer : pointers_of(statement, false)) {
    glm::ivec2& lines = mentions_.try_emplace(pointer, statement.line).first->second;
    lines = {std::min(lines.x, statement.line), std::max(lines.y, statement.line)};
  }
  if (statement.op == SpvOpStore) (is_argument(w[0]) ? passed_ : moved_).insert(w[1]);
  if (statement.op == SpvOpVectorShuffle || statement.op == SpvOpCompositeExtract ||
      statement.op == SpvOpReturnValue)
    moved_.insert(w[0]);
}

std::string Symbols::name_of(Id id) const {
  const auto found = module_.names.find(id);
  if (found == module_.names.end() || is_argument(id) || found->second == "indexable") return "";
  if (found->second == "shadertoy_color") return "final colour";
  if (id == module_.main && has_hidden_main()) return "mainImage";
  return found->second.substr(0, found->second.find('('));
}

/// A variable of a `for` lasts until the end of the loop's statement.
int Symbols::end_of_scope(std::size_t declaration) const {
  const bool is_of_loop = declaration >= 3 && tokens_[declaration - 3].text == "for";
  int braces = 0;
  int brackets = 0;
  for (const Token& token : std::span(tokens_).subspan(declaration)) {
    braces += int{token.text == "{"} - int{token.text == "}"};
    brackets += int{token.text == "("} - int{token.text == ")"};
    const bool ends_statement =
        braces == 0 && brackets < 0 && (token.text == ";" || token.text == "}");
    if (braces < 0 || (is_of_loop && ends_statement)) return token.line;
  }
  return last_line_;
}

glm::ivec2 Symbols::scope_of(Id variable) {
  if (module_.globals.contains(variable)) return {0, 0};
  if (const auto known = scopes_.find(variable); known != scopes_.end()) return known->second;
  const glm::ivec2 lines = mentions_.try_emplace(variable, 1).first->second;
  const std::string name = name_of(variable);
  const auto place_after = [&](int line) {
    return static_cast<std::size_t>(std::ranges::upper_bound(tokens_, line, {}, &Token::line) -
                                    tokens_.begin());
  };

  // The declaration is the nearest place before the first use where a type stands before the name.
  constexpr std::size_t kFurthest = 2000;
  const std::size_t end = place_after(lines.x);
  std::size_t declaration = place_after(lines.x - 1);
  for (std::size_t k = end; k > 1 && end - k < kFurthest; --k) {
    const Token& before = tokens_[k - 2];
    if (tokens_[k - 1].text != name || !before.is_word() || before.text == "return" ||
        before.text == "else")
      continue;
    declaration = k - 1;
    break;
  }
  const int first = declaration < tokens_.size() ? tokens_[declaration].line : last_line_;
  return scopes_[variable] = {std::min(first, within_text(lines.x)),
                              std::max(end_of_scope(declaration), lines.y)};
}

std::optional<int> Symbols::line_of_local(const std::string& name) {
  for (const Statement& statement :
       module_.blocks.at(module_.functions.at(module_.main).entry).statements) {
    if (statement.op == SpvOpVariable && name_of(statement.result) == name)
      return scope_of(statement.result).x;
  }
  return std::nullopt;
}

glm::ivec2 Symbols::lines_up_to_end_of(int line) const {
  if (line < 1 || line > last_line_) {
    throw GlslError(
        module_.source, 0,
        "there is no line " + std::to_string(line) + "; the last is " + std::to_string(last_line_));
  }
  int last = line;
  auto next = std::ranges::upper_bound(tokens_, line, {}, &Token::line);
  const auto goes_on = [](const Token& token) {
    return token.directive == 0 && token.text != ";" && token.text != "{" && token.text != "}";
  };
  for (; next != tokens_.begin() && next != tokens_.end() && goes_on(next[-1]); ++next)
    last = next->line;
  const auto code = code_lines_.upper_bound(last);
  if (code == code_lines_.begin()) return glm::ivec2(module_.functions.at(module_.main).line);
  return {std::min(line, *std::prev(code)), last};
}

std::pair<Id, std::vector<Id>> Symbols::path_of(Id pointer) const {
  std::vector<Id> indices;
  while (module_.definitions.at(pointer).op == SpvOpAccessChain) {
    const std::span<const Id> w = module_.definitions.at(pointer).operands;
    indices.insert(indices.begin(), w.begin() + 1, w.end());
    pointer = w[0];
  }
  return {pointer, indices};
}

}  // namespace rasterizer::detail::shading_language
