#include <charconv>
#include <set>

#include <rasterizer/glsl/compiler/linker.hpp>
#include <rasterizer/glsl/debugger/scene_views.hpp>
#include <rasterizer/glsl/material.hpp>

namespace rasterizer {
namespace {

const GlslMaterial* glsl_of(const Object& object) {
  return dynamic_cast<const GlslMaterial*>(object.material.shader.get());
}

bool has_view(const Object& object, const GlslView& view) {
  using detail::shading_language::is_named;
  const GlslMaterial* own = glsl_of(object);
  return own != nullptr && (view.kind != GlslView::Kind::variable ||
                            is_named(own->shader.vertex_source(), view.file) ||
                            is_named(own->shader.fragment_source(), view.file));
}

[[noreturn]] void refuse_view(const Scene& scene, const GlslView& view) {
  std::set<std::string> files;
  for (const Object& object : scene.objects) {
    if (const GlslMaterial* own = glsl_of(object))
      files.insert({own->shader.vertex_source().name, own->shader.fragment_source().name});
  }
  files.erase("");
  std::string names;
  for (const std::string& file : files) names += (names.empty() ? "; it has " : ", ") + file;
  throw Error(files.empty() ? "the scene has no GLSL shader"
                            : "the scene has no shader '" + view.file + "'" + names);
}

Scene with_view(Scene scene, const GlslView& view, auto is_chosen) {
  std::map<const GlslMaterial*, std::shared_ptr<GlslMaterial>> copies;
  const std::vector<Object> originals = scene.objects;  // They keep those addresses in use.
  for (Object& object : scene.objects) {
    if (!is_chosen(object)) continue;
    std::shared_ptr<GlslMaterial>& copy = copies[glsl_of(object)];
    if (!copy) {
      GlslView own = view;
      own.only_marks = view.only_marks && object.material.is_post_processing();
      copy = std::make_shared<GlslMaterial>(*glsl_of(object));
      copy->shader = copy->shader.showing(own);
    }
    object.material.shader = copy;
  }
  return scene;
}

}  // namespace

GlslView parse_glsl_view(std::string_view text) {
  if (text == "undefined") return {GlslView::Kind::undefined};
  if (text == "instructions") return {GlslView::Kind::instructions};
  const std::size_t second = text.rfind(':');
  const std::size_t first = text.substr(0, second).rfind(':');
  int line = 0;
  if (first == std::string::npos || first == 0 || second + 1 == text.size() ||
      std::from_chars(&text[first + 1], &text[second], line).ptr != &text[second] || line < 1)
    throw Error("expected undefined, instructions, or FILE:LINE:NAME as in mine.frag:12:normal");
  return {GlslView::Kind::variable, std::string(text.substr(0, first)), line,
          std::string(text.substr(second + 1))};
}

Scene showing(Scene scene, const GlslView& view) {
  const auto is_chosen = [&](const Object& object) { return has_view(object, view); };
  const auto is_post = [](const Object& object) { return object.material.is_post_processing(); };
  if (std::ranges::none_of(scene.objects, is_chosen)) refuse_view(scene, view);
  GlslView own = view;
  own.only_marks = view.kind == GlslView::Kind::undefined;
  if (!own.only_marks) {
    // What is seen is the first pass that has the view.
    const auto first = std::ranges::min_element(scene.objects, {}, [&](const Object& object) {
      return std::pair(!is_chosen(object), is_post(object));
    });
    const auto hiding = std::ranges::remove_if(is_post(*first) ? first + 1 : scene.objects.begin(),
                                               scene.objects.end(), is_post);
    scene.objects.erase(hiding.begin(), hiding.end());
  }
  if (view.kind != GlslView::Kind::variable) {
    scene.settings.exposure = 1;
    scene.settings.tone_map = ToneMap::clamp;
  }
  for (Object& object : scene.objects) {
    if (view.kind == GlslView::Kind::instructions && !is_chosen(object))
      object.material = {.diffuse = glm::vec3(0.02f), .unlit = true};
  }
  return with_view(std::move(scene), own, is_chosen);
}

std::vector<GlslFinding> take_findings(const Scene& scene) {
  std::vector<GlslFinding> all;
  for (const Object& object : scene.objects) {
    const GlslMaterial* own = glsl_of(object);
    if (own == nullptr) continue;
    for (GlslFinding& finding : own->shader.take_findings()) {
      if (std::ranges::count(all, finding) == 0) all.push_back(std::move(finding));
    }
  }
  return all;
}

bool take_non_finite(const Scene& scene) {
  bool any = false;
  for (const Object& object : scene.objects) {
    if (const GlslMaterial* own = glsl_of(object)) any = own->shader.take_non_finite() || any;
  }
  return any;
}

std::vector<GlslFinding> origins_of_non_finite(const Scene& scene, const RenderOptions& options) {
  try {
    // Later passes must read the true pictures, so each pass is checked in a frame of its own.
    std::vector<GlslFinding> all;
    std::set<const MaterialShader*> passes{nullptr};
    const auto pass_of = [](const Object& object) {
      return object.material.is_post_processing() ? object.material.shader.get() : nullptr;
    };
    for (const Object& object : scene.objects) passes.insert(pass_of(object));
    for (const MaterialShader* pass : passes) {
      const Scene checked =
          with_view(scene, {GlslView::Kind::undefined}, [&](const Object& object) {
            return glsl_of(object) != nullptr && pass_of(object) == pass;
          });
      render(checked, options);
      take_non_finite(checked);
      std::ranges::copy_if(take_findings(checked), std::back_inserter(all),
                           &GlslFinding::reaches_output);
    }
    return all;
  } catch (const GlslError& error) {
    return {{std::string("NaN or infinity reaches an output, but the check for its line failed: ") +
                 error.what(),
             true}};
  }
}

}  // namespace rasterizer
