// The picture of a variable: its value is copied after each statement of the chosen line.
#include <rasterizer/glsl/compiler/variables.hpp>
#include <rasterizer/glsl/debugger/instrumentation.hpp>

namespace rasterizer::detail::shading_language {
namespace {

/// The components that `.xy` or `[1]` takes of a leaf. None if that does not fit it.
std::vector<std::size_t> components_of(const Type& type, std::string_view rest) {
  const bool is_matrix = type.kind == Type::Kind::matrix;
  const std::size_t rows = is_matrix ? type.element->count : type.size;
  const bool has_index = rest.size() == 3 && rest[0] == '[' && rest[2] == ']';
  const std::size_t index = has_index ? static_cast<std::size_t>(rest[1] - '0') : 0;
  std::vector<std::size_t> components;
  if (has_index && index >= type.count) return {};
  if (has_index && !is_matrix) return {index};
  if (has_index || rest.empty()) {
    for (std::size_t k = 0; k < rows; ++k) components.push_back(index * rows + k);
    return components;
  }
  if (is_matrix || rest[0] != '.' || rest.size() > 5) return {};
  for (const char letter : rest.substr(1)) {
    const std::size_t at = std::string_view("xyzwrgbastpq").find(letter);
    if (at == std::string::npos || at % 4 >= rows) return {};
    components.push_back(at % 4);
  }
  return components;
}

Value as_float(Value value, GlslVariable::Kind kind) {
  if (kind == GlslVariable::Kind::boolean) return value & 1.0f;
  if (kind == GlslVariable::Kind::integer) return to_float(value);
  return kind == GlslVariable::Kind::number ? value : unsigned_to_float(value);
}

}  // namespace

/// The innermost first.
std::vector<Id> Instrumentation::variables_in_scope() {
  const Function& function = module_.functions.at(functions_.back());
  std::vector<Id> all = function.parameters;
  for (const Statement& statement : module_.blocks.at(function.entry).statements) {
    if (statement.op != SpvOpVariable || symbols_.name_of(statement.result).empty()) continue;
    const glm::ivec2 scope = symbols_.scope_of(statement.result);
    if (scope.x <= shown_lines_.y && view_.line <= scope.y) all.push_back(statement.result);
  }
  for (const auto& [id, global] : module_.globals) all.push_back(id);
  std::ranges::sort(all, std::greater(),
                    [&](Id id) { return std::pair(symbols_.scope_of(id).x, id); });
  return all;
}

void Instrumentation::copy_shown_variable() {
  if (line_ < shown_lines_.x || line_ > shown_lines_.y) return;
  const std::string root = view_.name.substr(0, view_.name.find_first_of(".["));
  for (const Id variable : variables_in_scope()) {
    const std::string name = symbols_.name_of(variable);
    if (!name.empty()) names_seen_.insert(name);
    const auto value = name.empty() || name == root ? value_of(variable) : std::nullopt;
    if (!value) continue;
    for (const Leaf& part : leaves_of(*value->first, name)) {
      if (!view_.name.starts_with(part.name)) continue;
      const std::vector<std::size_t> components =
          components_of(*part.type, std::string_view(view_.name).substr(part.name.size()));
      if (components.empty()) continue;
      Values color{0.0f, 0.0f, 0.0f, 1.0f};
      for (std::size_t k = 0; k < (components.size() == 1 ? 3 : components.size()); ++k)
        color[k] = as_float(value->second[part.offset + components[k % components.size()]],
                            kind_of(*part.type));
      std::ranges::copy(color, &own(kShown));
      has_found_shown_ = true;
      return;
    }
  }
}

}  // namespace rasterizer::detail::shading_language
