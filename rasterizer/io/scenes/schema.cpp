#include <algorithm>

#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/scenes/schema.hpp>

namespace rasterizer {
using namespace detail;

namespace {

Json list_of(const Json& item) { return {{"type", "array"}, {"items", item}}; }
Json of_type(const char* type) { return {{"type", type}}; }
Json either(const Json& choices) { return {{"anyOf", choices}}; }

Json tuple_of(const Json& item, int least, int most) {
  Json list = list_of(item);
  list["minItems"] = least;
  list["maxItems"] = most;
  return list;
}

Json schema_named(std::string_view name) {
  if (name.starts_with('[')) return list_of(schema_named(name.substr(1)));
  if (name == "text") return of_type("string");
  if (name == "texts") return list_of(of_type("string"));
  if (name == "list") return of_type("array");
  if (name == "factor") return {{"type", "number"}, {"minimum", 0}};
  if (name == "index") return {{"type", "integer"}, {"minimum", 0}};
  if (name == "name_or_index") return either({of_type("string"), schema_named("index")});
  if (name == "animations")
    return either({schema_named("name_or_index"), schema_named("[name_or_index")});
  if (name == "line") return tuple_of(schema_named("index"), 2, 2);
  if (name == "triangle") return tuple_of(schema_named("index"), 3, 3);
  const Json number = of_type("number");
  if (name == "pair") return either({tuple_of(number, 2, 2), number});
  if (name == "triple") return either({tuple_of(number, 3, 3), number});
  if (name == "color") return either({tuple_of(number, 3, 4), number});
  if (name == "quadruple") return tuple_of(number, 4, 4);
  if (name == "attributes" || name == "uniforms") return of_type("object");
  if (name == "source")
    return either({of_type("string"), {{"type", "object"}, {"required", Json::array({"source"})}}});
  if (name == "version") return {{"const", kSceneVersion}};
  Json structure{{"$ref", "#/definitions/" + std::string(name)}};
  if (name == "mesh") return either({structure, of_type("string")});
  if (name == "map" || name == "environment")
    return either({structure, of_type("string"), of_type("null")});
  if (name == "solid" || name == "shader" || name == "depth" || name == "light_map" ||
      name == "bake_normals")
    return either({structure, of_type("null")});
  return structure;
}

Json numbers_schema(const Field& field) {
  const bool whole = field.kind == Field::Kind::integer;
  Json one = of_type(whole ? "integer" : "number");
  const Range valid = field.limits.valid;
  if (valid.low != Range().low) one["minimum"] = to_json(static_cast<float>(valid.low));
  if (valid.high != Range().high) one["maximum"] = to_json(static_cast<float>(valid.high));
  if (field.count == 1) return one;
  return either({tuple_of(one, static_cast<int>(field.count), static_cast<int>(field.count)), one});
}

Json schema_of(const Field& field) {
  Json schema;
  switch (field.kind) {
    case Field::Kind::flag: schema = of_type("boolean"); break;
    case Field::Kind::text: schema = of_type("string"); break;
    case Field::Kind::integer:
    case Field::Kind::number: schema = numbers_schema(field); break;
    case Field::Kind::choice:
      schema["enum"] = std::vector(field.choices.begin(), field.choices.end());
      break;
    case Field::Kind::other: schema = schema_named(field.schema); break;
  }
  if (field.optional) schema = either({schema, of_type("null")});
  schema["description"] = field.help;
  if (field.value) schema["default"] = field.value();
  return schema;
}

}  // namespace

std::vector<std::pair<std::string_view, Fields>> Definitions::all() {
  return {{"scene", fields_of(file, assets)},
          {"settings", fields_of(file.scene.settings)},
          {"camera", fields_of(file.scene.camera)},
          {"light", fields_of(light)},
          {"object", fields_of(object, assets)},
          {"mesh", fields_of(mesh, assets)},
          {"material", fields_of(material, assets)},
          {"map", fields_of(map)},
          {"solid", fields_of(solid)},
          {"shader", fields_of(shader, assets)},
          {"environment", fields_of(environment, assets)},
          {"depth", fields_of(depth)},
          {"light_map", fields_of(light_map)},
          {"bake_normals", fields_of(bake_normals, assets)},
          {"animation", fields_of(file.animation)},
          {"track", fields_of(track)},
          {"lesson", fields_of(file.lesson)}};
}

Fields Definitions::named(std::string_view name) {
  for (auto& [known, fields] : all()) {
    if (known == name) return std::move(fields);
  }
  return {};
}

std::optional<Field> Definitions::at(std::string_view key) {
  Field here{.name = {}, .help = {}, .kind = Field::Kind::other, .read = {}, .schema = "scene"};
  for (const std::string& step : steps_of(key)) {
    if (here.schema.starts_with('[')) {
      here.schema.remove_prefix(1);
      continue;
    }
    const Fields fields = named(here.schema);
    const auto found = std::ranges::find(fields, step, &Field::name);
    if (found == fields.end()) return std::nullopt;
    here = *found;
  }
  return here;
}

Json scene_schema() {
  Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
              {"title", "A rasterizer scene"}};
  schema["allOf"] = Json::array({schema_named("scene")});
  Definitions defaults;
  for (const auto& [name, fields] : defaults.all()) {
    Json& structure = schema["definitions"][std::string(name)] = {{"type", "object"},
                                                                  {"additionalProperties", false}};
    for (const Field& field : fields)
      structure["properties"][std::string(field.name)] = schema_of(field);
  }
  return schema;
}

}  // namespace rasterizer
