#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/scenes/map_fields.hpp>
#include <rasterizer/io/scenes/material_fields.hpp>
#include <rasterizer/io/scenes/shader_fields.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer {
using namespace detail;

namespace {

GlslSource read_source(const Node& node, const std::string& stage, Assets& assets) {
  if (node.has("source") && node.json().size() == 1)
    return {node["source"].text(), node.place() + stage + " shader"};
  if (!node.json().is_string()) node.expected(R"(a file's name, or {"source": TEXT})");
  const std::filesystem::path path = assets.find(node);
  assets.shader_files.insert(path);
  return assets.remember(std::to_string(assets.shader_revision) + " source " + path.string(), [&] {
    return GlslSource{to_utf8(decode_text(node.blame([&] { return read_file(path); }))),
                      name_of(path)};
  });
}

/// OpenGL passes over a name that the shader lacks, so this is only a warning.
void tell_unknown(const Node& node, std::string_view name, const char* what,
                  std::span<const GlslVariable> known, Assets& assets) {
  std::vector<std::string_view> names;
  for (const GlslVariable& variable : known) names.emplace_back(variable.name);
  const std::string message = node.place() + "the shader has no " + what + " " + in_quotes(name) +
                              (names.empty() ? "" : "; " + suggest(name, names));
  assets.remember(message, [&] {
    warn(assets.options(), message);
    return true;
  });
}

void add_numbers(const Node& node, std::vector<double>& numbers) {
  if (node.json().is_array()) {
    for (std::size_t k = 0; k < node.length(65536); ++k) add_numbers(node.element(k), numbers);
    return;
  }
  if (!node.json().is_number() && !node.json().is_boolean()) node.expected("a number");
  numbers.push_back(node.json().is_number() ? node.json().get<double>() : node.flag() ? 1 : 0);
}

void read_word(const Node& node, const std::string& uniform, GlslMaterial& own) {
  std::string general;
  for (const char letter : node.text()) {
    const bool is_digit = letter >= '0' && letter <= '9';
    if (!is_digit || !general.ends_with('N')) general += is_digit ? 'N' : letter;
  }
  node.blame([&] {
    place_in(glsl_words(), general, "word");
    own.bind(uniform, node.text());
  });
}

void read_sampler(const Node& node, const std::string& uniform, GlslMaterial& own, Wrap wrap,
                  Assets& assets) {
  const auto texture = [&](const Node& value) {
    TextureMap map{.wrap_u = wrap, .wrap_v = wrap};
    // A pattern's colours are meant as a picture's, and a file's bytes stay as they are either way.
    const bool is_pattern =
        value.json().is_object() && !value.has("file") && !value.has("from_heights");
    read_map(value, map, is_pattern ? ColorFormat::srgb8 : ColorFormat::linear8, assets);
    value.blame([&] { own.bind(uniform, map); });
  };
  const auto environment = [&](const Node& value) {
    const Environment cube = read_environment(value, assets);
    value.blame([&] { own.shader.set(uniform, cube); });
  };
  const auto solid = [&](const Node& value) {
    std::optional<SolidTexture> volume;
    read_solid(value, volume, assets);
    if (!volume || !volume->stored) value.fail(R"(a sampler3D needs "stored")");
    value.blame([&] { own.shader.set(uniform, volume->stored); });
  };
  read_fields(node, {nested("texture", "map", "", texture),
                     nested("environment", "environment", "", environment),
                     nested("solid", "solid", "", solid)});
}

void read_uniforms(const Node& all, GlslMaterial& own, Wrap wrap, Assets& assets) {
  for (const auto& item : all.json().items()) {
    const std::string& name = item.key();
    const Node node = all[name];
    if (own.shader.find_uniform(name) == nullptr) {
      tell_unknown(all, name, "uniform", own.shader.uniforms(), assets);
      continue;
    }
    own.unbind(name);
    if (node.json().is_string()) {
      read_word(node, name, own);
    } else if (node.json().is_object()) {
      read_sampler(node, name, own, wrap, assets);
    } else {
      std::vector<double> numbers;
      add_numbers(node, numbers);
      // As elsewhere in a scene, one number stands for a whole vector, and a w that is left out
      // is 1.
      const GlslVariable& uniform = *own.shader.find_uniform(name);
      if (node.json().is_number() && uniform.columns == 1) numbers.resize(uniform.rows, numbers[0]);
      if (uniform.type == "vec4" && numbers.size() == 3) numbers.push_back(1);
      node.blame([&] { own.shader.set(name, numbers); });
    }
  }
}

void read_attributes(const Node& all, GlslShader& shader, Assets& assets) {
  for (const auto& item : all.json().items()) {
    const std::string& name = item.key();
    const std::string_view from = kGlslAttributeNames[all[name].choice(kGlslAttributeNames)];
    if (std::ranges::count(shader.attributes(), name, &GlslVariable::name) == 0) {
      tell_unknown(all, name, "attribute", shader.attributes(), assets);
    } else {
      shader.bind(name, from);
    }
  }
}

GlslShader compile(const ShaderRecipe& recipe, Assets& assets) {
  const GlslSource vertex = recipe.vertex.value_or(GlslSource());
  // Objects with the same text share its code, and the first one's name for it.
  return assets.remember("glsl " + vertex.text + '\0' + recipe.fragment->text, [&] {
    return recipe.vertex ? GlslShader(vertex, *recipe.fragment) : GlslShader(*recipe.fragment);
  });
}

}  // namespace

Fields fields_of(ShaderRecipe& recipe, Assets& assets) {
  const auto later = [](const Node& node) {
    if (!node.json().is_object()) node.expected("names and their values in { }");
  };
  return {
      nested("vertex", "source",
             "The vertex shader. With none, the fragment shader covers the screen",
             [&](const Node& node) { recipe.vertex = read_source(node, "vertex", assets); }),
      nested("fragment", "source", "The fragment shader",
             [&](const Node& node) { recipe.fragment = read_source(node, "fragment", assets); }),
      nested("attributes", "attributes", "What of the mesh feeds each input", later),
      nested("uniforms", "uniforms",
             "For each name: numbers, a texture, or a word such as model_view", later),
  };
}

void read_shader(const Node& node, Material& material, Assets& assets) {
  material.shader = nullptr;
  if (node.json().is_null()) return;
  for (const char* stage : {"geometry", "tessellation", "compute"}) {
    if (node.has(stage)) node.fail(std::string(stage) + " shaders are left out");
  }
  const Wrap wrap = material.diffuse_map.wrap_u;
  const std::string key =
      Json({"shader", assets.shader_revision, wrap, assets.options().srgb, node.json()}).dump();
  material.shader = assets.remember(key, [&] {
    ShaderRecipe recipe;
    read_fields(node, fields_of(recipe, assets));
    if (!recipe.fragment) node.fail(R"(a shader needs "fragment")");
    const auto own = std::make_shared<GlslMaterial>(compile(recipe, assets));
    if (node.has("attributes")) read_attributes(node["attributes"], own->shader, assets);
    if (node.has("uniforms")) read_uniforms(node["uniforms"], *own, wrap, assets);
    return own;
  });
}

bool covers_screen(const Node& object) {
  if (!object.has("material")) return false;
  const Node material = object["material"];
  return material.has("shader") && material["shader"].has("fragment") &&
         !material["shader"].has("vertex");
}

}  // namespace rasterizer
