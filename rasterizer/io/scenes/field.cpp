#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/field.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer {
using namespace detail;

namespace {

Field float_field(std::string_view name, std::span<float> to, std::string_view help,
                  Limits limits) {
  const auto read = [to, limits](const Node& node) {
    if (to.size() == 1) to[0] = node.number(limits.valid);
    if (to.size() > 1) node.numbers(to, limits.valid);
  };
  const auto value = [to] {
    Json list = Json::array();
    for (const float number : to) list.push_back(to_json(number));
    return to.size() == 1 ? list[0] : list;
  };
  return {name, help, Field::Kind::number, read, value, to.size(), limits};
}

}  // namespace

Field field(std::string_view name, bool& to, std::string_view help) {
  return {name, help, Field::Kind::flag, [&to](const Node& node) { to = node.flag(); },
          [&to] { return Json(to); }};
}

Field field(std::string_view name, std::string& to, std::string_view help) {
  return {name, help, Field::Kind::text,
          [&to](const Node& node) { to = node.json().is_null() ? "" : node.text(); },
          [&to] { return Json(to); }};
}

Field field(std::string_view name, int& to, std::string_view help, Limits limits) {
  const auto read = [&to, limits](const Node& node) { to = node.integer(limits.valid); };
  return {name, help, Field::Kind::integer, read, [&to] { return Json(to); }, 1, limits};
}

Field field(std::string_view name, glm::ivec2& to, std::string_view help, Limits limits) {
  const auto read = [&to, limits](const Node& node) {
    if (node.json().is_number()) {
      to = glm::ivec2(node.integer(limits.valid));
    } else if (node.json().is_array() && node.json().size() == 2) {
      to = {node.element(0).integer(limits.valid), node.element(1).integer(limits.valid)};
    } else {
      node.expected("a list of 2 numbers");
    }
  };
  const auto value = [&to] { return Json::array({to.x, to.y}); };
  return {name, help, Field::Kind::integer, read, value, 2, limits};
}

Field field(std::string_view name, float& to, std::string_view help, Limits limits) {
  return float_field(name, {&to, 1}, help, limits);
}

Field field(std::string_view name, glm::vec2& to, std::string_view help, Limits limits) {
  return float_field(name, {&to[0], 2}, help, limits);
}

Field field(std::string_view name, glm::vec3& to, std::string_view help, Limits limits) {
  return float_field(name, {&to[0], 3}, help, limits);
}

Field field(std::string_view name, std::string_view& to, std::string_view help, Names words) {
  return {.name = name,
          .help = help,
          .kind = Field::Kind::choice,
          .read = [&to, words](const Node& node) { to = words[node.choice(words)]; },
          .value = [&to] { return Json(to); },
          .choices = words};
}

Field nested(std::string_view name, std::string_view schema, std::string_view help,
             std::function<void(const Node&)> read) {
  return {.name = name,
          .help = help,
          .kind = Field::Kind::other,
          .read = std::move(read),
          .schema = schema};
}

void read_fields(const Node& node, const Fields& fields) {
  if (!node.json().is_object()) node.expected("keys and values in { }");
  std::vector<std::string_view> names;
  for (const Field& known : fields) names.push_back(known.name);
  for (const auto& item : node.json().items()) {
    if (std::ranges::find(names, item.key()) != names.end()) continue;
    node.fail("unknown key " + in_quotes(item.key()) + "; " + suggest(item.key(), names));
  }
  for (const Field& known : fields) {
    try {
      if (node.has(known.name)) known.read(node[known.name]);
    } catch (const std::bad_alloc&) {
      node[known.name].fail("there is not enough memory for so many triangles, texels or objects");
    }
  }
}

std::string label_for(std::string_view key) {
  std::string label(key == "fineness" ? "tessellation" : key);
  std::ranges::replace(label, '_', ' ');
  return label;
}

Json values_of(const Fields& fields) {
  Json object = Json::object();
  for (const Field& known : fields) {
    if (Json value = known.value ? known.value() : Json(); !value.is_null()) {
      object[std::string(known.name)] = std::move(value);
    }
  }
  return object;
}

}  // namespace rasterizer
