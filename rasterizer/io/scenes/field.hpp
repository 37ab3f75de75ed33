// Each key of a scene file is described once, as a Field. The reader, the JSON Schema and the
// window's controls are all made from those descriptions.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <glm/glm.hpp>

#include <rasterizer/io/scenes/json_node.hpp>

namespace rasterizer {

/// What a key's numbers may be, and what a slider for it should span.
struct Limits {
  Range valid{};
  Range usual{-10, 10};
  bool is_color = false;
};

inline constexpr Limits kColor{{0, 1e30}, {0, 1}, true};
inline constexpr Limits kFraction{{0, 1}, {0, 1}};

using Names = std::span<const std::string_view>;

/// A key, tied to the variable that it sets.
struct Field {
  enum class Kind { flag, integer, number, choice, text, other };

  std::string_view name;
  std::string_view help;
  Kind kind;
  std::function<void(const Node&)> read;
  std::function<Json()> value{};  ///< Null if it is unset. A field of kind `other` may have none.

  std::size_t count = 1;  ///< How many numbers.
  Limits limits{};
  Names choices{};
  bool optional = false;
  /// For the kind `other`: the name of its definition in the schema, after a `[` for a list of
  /// them.
  std::string_view schema{};
};

using Fields = std::vector<Field>;

Field field(std::string_view name, bool& to, std::string_view help);
Field field(std::string_view name, std::string& to, std::string_view help);
Field field(std::string_view name, int& to, std::string_view help, Limits limits);
Field field(std::string_view name, glm::ivec2& to, std::string_view help, Limits limits);
Field field(std::string_view name, float& to, std::string_view help, Limits limits = {});
Field field(std::string_view name, glm::vec2& to, std::string_view help, Limits limits = {});
Field field(std::string_view name, glm::vec3& to, std::string_view help, Limits limits = {});

/// One of these words, which must outlive the variable.
Field field(std::string_view name, std::string_view& to, std::string_view help, Names words);

/// The names are those of the enumeration's values, in order, and must outlive the field.
template <class Enum>
  requires std::is_enum_v<Enum>
Field field(std::string_view name, Enum& to, std::string_view help, Names names) {
  return {.name = name,
          .help = help,
          .kind = Field::Kind::choice,
          .read = [&to, names](const Node& node) { to = static_cast<Enum>(node.choice(names)); },
          .value = [&to, names] { return Json(names[static_cast<std::size_t>(to)]); },
          .choices = names};
}

/// `null` unsets it.
template <class T, class... More>
Field field(std::string_view name, std::optional<T>& to, std::string_view help, More... more) {
  T sample{};
  Field result = field(name, sample, help, more...);
  result.optional = true;
  result.read = [&to, more...](const Node& node) {
    to.reset();
    if (!node.json().is_null()) field("", to.emplace(), "", more...).read(node);
  };
  result.value = [&to, more...] { return to ? field("", *to, "", more...).value() : Json(); };
  return result;
}

/// A key whose value has a structure of its own.
Field nested(std::string_view name, std::string_view schema, std::string_view help,
             std::function<void(const Node&)> read);

/// Reads an object, in the order of the fields. A key that is not among them is an error.
void read_fields(const Node& node, const Fields& fields);

/// What a control for a key is called: the key in words, or the usual term for it.
std::string label_for(std::string_view key);

/// The object that would set the fields as they are now.
Json values_of(const Fields& fields);

}  // namespace rasterizer
