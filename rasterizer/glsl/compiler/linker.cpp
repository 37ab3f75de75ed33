#include <utility>

#include <rasterizer/glsl/compiler/code_generator.hpp>
#include <rasterizer/glsl/compiler/linker.hpp>
#include <rasterizer/glsl/compiler/lowering.hpp>
#include <rasterizer/glsl/compiler/uniforms.hpp>
#include <rasterizer/glsl/compiler/variables.hpp>
#include <rasterizer/glsl/debugger/view_colors.hpp>
#include <rasterizer/pipeline/shader.hpp>

namespace rasterizer::detail::shading_language {
namespace {

using Kind = GlslVariable::Kind;

constexpr const char* kViewVarying = "(view)";

/// A fragment program's inputs, until it is known which of them it reads.
enum FragmentInput : std::uint8_t { kSide = 1, kPixelX, kPixelY, kPixelDepth, kFirstVarying };

/// One number that the vertex shader hands on.
struct Varying {
  std::string name;
  std::size_t component;
  Interpolation interpolation;
};

Value draw_uniform(DrawUniform which) { return leaf(Op::uniform, which); }

/// Between the pipeline's depth and OpenGL's, either way.
Value converted_depth(Value depth) {
  return select(draw_uniform(kIsDepthReversed), 1.0f - depth, depth);
}

class Linker {
 public:
  /// The stages must have their modules. With a view, they have `unrolled` too.
  Linker(LinkedShader& shader, std::optional<GlslView> view)
      : shader_(shader),
        vertex_(shader.vertex.module.get()),
        fragment_(*shader.fragment.module),
        view_(std::move(view)) {}

  /// The fragment shader comes first, so that the vertex shader makes only what that reads.
  void run() {
    if (vertex_ != nullptr) declare_uniforms(*vertex_, shader_);
    declare_uniforms(fragment_, shader_);
    if (vertex_ != nullptr) match_stages();
    compile_fragment();
    lay_out_varyings();
    vertex_ != nullptr ? compile_vertex() : compile_screen_vertex();
    number_fragment_inputs();
  }

 private:
  void match_stages() const {
    const std::vector<Variable> outputs = variables_of(*vertex_, SpvStorageClassOutput);
    for (const Variable& input : variables_of(fragment_, SpvStorageClassInput)) {
      if (is_built_in(input) || !input.is_used) continue;
      const auto output = std::ranges::find(outputs, input.name, &Variable::name);
      if (output == outputs.end())
        refuse(fragment_, input,
               "the vertex shader, " + vertex_->source.name + ", has no output of this name");
      if (output->type != input.type)
        refuse(fragment_, input,
               "it is " + input.type + " here, but " + output->type + " in the vertex shader");
    }
  }

  Value varying(const std::string& name, std::size_t component, Interpolation interpolation) {
    declared_.push_back({name, component, interpolation});
    return leaf(Op::input, kFirstVarying + declared_.size() - 1);
  }

  Values fragment_input(const Variable& input) {
    const Value x = leaf(Op::input, kPixelX);
    const Value y = leaf(Op::input, kPixelY);
    if (input.name == "gl_FrontFacing") return {leaf(Op::input, kSide) > 0.0f};
    if (input.name == "gl_FragCoord") {
      const float shift = fragment_.has_integer_centers ? 0.5f : 0;
      return {x - shift, (fragment_.has_origin_at_top ? y : draw_uniform(kFrameHeight) - y) - shift,
              converted_depth(leaf(Op::input, kPixelDepth)),
              1.0f / varying("gl_Position", 3, Interpolation::perspective)};
    }
    if (input.name == "gl_PointCoord") {
      const auto flat = [&](const char* name, std::size_t k) {
        return varying(name, k, Interpolation::flat);
      };
      const Value half = 0.5f / flat("gl_Position", 3);
      const Value left = draw_uniform(kViewportLeft) +
                         (0.5f + flat("gl_Position", 0) * half) * draw_uniform(kViewportWidth);
      const Value top = draw_uniform(kViewportTop) +
                        (0.5f - flat("gl_Position", 1) * half) * draw_uniform(kViewportHeight);
      const Value size = max(flat("gl_PointSize", 0), 1.0f);
      return {0.5f + (x - left) / size, 0.5f + (y - top) / size};
    }
    if (is_built_in(input)) refuse_built_in(fragment_, input);
    Values values;
    for (std::size_t k = 0; k < input.size(); ++k) {
      values.push_back(varying(input.name, k,
                               input.is_flat            ? Interpolation::flat
                               : input.is_noperspective ? Interpolation::screen_linear
                                                        : Interpolation::perspective));
    }
    return values;
  }

  /// What a target lacks is 0, and its alpha is 1.
  void take_colors(const Variable& output, std::span<const Value> values, Values& outputs) const {
    if (is_built_in(output) && !output.name.starts_with("gl_FragColor") &&
        output.name != "gl_FragData")
      refuse_built_in(fragment_, output);
    for (std::size_t k = 0; k < values.size(); ++k) {
      const std::size_t target = output.location + k / output.rows;
      if (target >= kMaxTargets) refuse(fragment_, output, "there can be at most 4 outputs");
      while (outputs.size() <= kFirstColor + 4 * target)
        outputs.insert(outputs.end(), {0.0f, 0.0f, 0.0f, 1.0f});
      outputs[kFirstColor + 4 * target + k % output.rows] = output.kind == Kind::number ? values[k]
                                                            : output.kind == Kind::integer
                                                                ? to_float(values[k])
                                                                : unsigned_to_float(values[k]);
    }
  }

  /// Returns the mask of discarded lanes, and the Instrumentation's own variable.
  std::pair<Value, Values> run_stage(Lowering& lowering, CompiledStage& stage,
                                     const std::function<bool(const std::string&)>& is_read) const {
    if (!view_) {
      const Value discarded = lowering.run_main();
      stage.unrolled = lowering.unrolled();
      return {discarded, {}};
    }
    GlslView own = *view_;
    if (is_view_from_vertex() != (&stage == &shader_.vertex)) own.line = 0;
    stage.sites = std::make_unique<Sites>(
        Sites{stage.source.name, std::make_shared<std::string>(stage.source.text)});
    Instrumentation instruments(lowering, own, stage.unrolled, *stage.sites);
    const Value discarded = lowering.run_main();
    return {discarded, instruments.finish(discarded, is_read)};
  }

  bool is_view_from_vertex() const {
    return vertex_ != nullptr && view_ &&
           (view_->kind == GlslView::Kind::undefined ||
            (view_->kind == GlslView::Kind::variable && !is_named(fragment_.source, view_->file)));
  }

  void compile_fragment() {
    const Builder builder;
    Lowering lowering(fragment_, texture_sizes(shader_));
    give_uniforms(fragment_, shader_, lowering);
    for (const Variable& input : variables_of(fragment_, SpvStorageClassInput)) {
      if (input.is_used)
        std::ranges::copy(fragment_input(input), values_of(lowering, input).begin());
    }
    std::vector<Variable> declared = variables_of(fragment_, SpvStorageClassOutput);
    const auto [discarded, own] =
        run_stage(lowering, shader_.fragment, [&](const std::string& name) {
          const auto output = std::ranges::find(declared, name, &Variable::name);
          return output != declared.end() ? output->is_used || declared.size() == 1
                                          : name.ends_with("[0]");
        });
    Values outputs{discarded, 0.0f, 0.0f, 0.0f, 0.0f, 1.0f};
    ShaderTraits& traits = shader_.traits;
    // Outputs with no `layout` go to the targets in order.
    const bool has_locations =
        std::ranges::any_of(declared, [](const Variable& v) { return v.location != 0; });
    for (std::size_t next = 0; Variable & output : declared) {
      if (!output.is_used) continue;
      if (output.name.starts_with("gl_FragDepth")) {
        traits.writes_depth = true;
        outputs[kDepth] = converted_depth(saturate(values_of(lowering, output)[0]));
        continue;
      }
      if (!has_locations) output.location = std::exchange(next, next + output.elements);
      take_colors(output, values_of(lowering, output), outputs);
    }
    if (view_) {
      Values from_vertex(is_view_from_vertex() ? view_values(*view_, own).size() : 0);
      for (std::size_t k = 0; k < from_vertex.size(); ++k)
        from_vertex[k] = varying(kViewVarying, k, Interpolation::perspective);
      apply_view(*view_, own, from_vertex, std::span(outputs).subspan(kFirstColor, 4),
                 outputs[kDiscarded]);
    }
    shader_.fragment.program = generate_code(builder, outputs, shader_.initial_values.size());
    traits.targets = (outputs.size() - kFirstColor) / 4;
    traits.may_discard = outputs[kDiscarded] != Value();
    traits.whole_quads = shader_.fragment.program.has_derivatives;
  }

  void lay_out_varyings() {
    ShaderTraits& traits = shader_.traits;
    std::set<std::size_t> read;
    for (const Program::Input& input : shader_.fragment.program.inputs) read.insert(input.number);
    traits.reads_facing = read.contains(kSide);
    traits.reads_position =
        read.contains(kPixelX) || read.contains(kPixelY) || read.contains(kPixelDepth);
    const auto add_all = [&](Interpolation interpolation) {
      const std::size_t first = varyings_.size();
      for (std::size_t k = 0; k < declared_.size(); ++k) {
        if (declared_[k].interpolation != interpolation || !read.contains(kFirstVarying + k))
          continue;
        places_[kFirstVarying + k] = varyings_.size();
        varyings_.push_back(declared_[k]);
      }
      return VaryingLayout::Range{first, varyings_.size() - first};
    };
    add_all(Interpolation::perspective);
    traits.layout.screen_linear = add_all(Interpolation::screen_linear);
    traits.layout.flat = add_all(Interpolation::flat);
  }

  /// The varyings follow the position.
  void finish_vertex(const Builder& builder, Values outputs) {
    if (varyings_.size() > kMaxVaryings) {
      throw GlslError(fragment_.source, 0,
                      "it reads " + std::to_string(varyings_.size()) +
                          " numbers from the vertex shader, over the limit of 64");
    }
    outputs[2] =
        select(draw_uniform(kIsDepthReversed), (outputs[3] - outputs[2]) * 0.5f, outputs[2]);
    shader_.vertex.program = generate_code(builder, outputs, shader_.initial_values.size());
    shader_.traits.layout.count = varyings_.size();
    for (std::size_t k = 0; k < varyings_.size(); ++k) {
      if (k == 0 || varyings_[k].name != varyings_[k - 1].name)
        shader_.varyings.push_back({varyings_[k].name, {k, 0}});
      ++shader_.varyings.back().numbers.count;
    }
  }

  Values vertex_input(const Variable& input) {
    if (input.name == "gl_VertexID") return {to_int(leaf(Op::input, kVertexNumber))};
    if (input.name == "gl_InstanceID") return {to_int(leaf(Op::input, kInstanceNumber))};
    if (is_built_in(input)) refuse_built_in(*vertex_, input);
    Values values;
    for (std::size_t column = 0; column < input.columns * input.elements; ++column) {
      for (std::size_t row = 0; row < input.rows; ++row) {
        const Value value = leaf(Op::input, kFirstAttribute + 4 * shader_.attributes.size() + row);
        values.push_back(input.kind == Kind::number ? value : to_int(value));
      }
      // Each column of a matrix is an attribute of its own, as in OpenGL.
      GlslVariable& attribute = shader_.attributes.emplace_back(input);
      if (input.size() > input.rows) attribute.name += "[" + std::to_string(column) + "]";
    }
    return values;
  }

  void compile_vertex() {
    const Builder builder;
    Lowering lowering(*vertex_, texture_sizes(shader_));
    give_uniforms(*vertex_, shader_, lowering);
    for (const Variable& input : variables_of(*vertex_, SpvStorageClassInput)) {
      if (input.is_used || !is_built_in(input))
        std::ranges::copy(vertex_input(input), values_of(lowering, input).begin());
    }
    const Values own =
        run_stage(lowering, shader_.vertex, [&](const std::string& name) {
          return name == "gl_Position" || std::ranges::any_of(declared_, [&](const Varying& each) {
                   return each.name == name && !name.starts_with("gl_");
                 });
        }).second;

    std::map<std::string, Values> written{{"gl_Position", Values(4)}, {"gl_PointSize", Values(1)}};
    if (view_) written[kViewVarying] = view_values(*view_, own);
    for (const Variable& output : variables_of(*vertex_, SpvStorageClassOutput)) {
      const std::span<const Value> values = values_of(lowering, output);
      if (is_built_in(output) && !written.contains(output.name) &&
          std::ranges::any_of(values, [](Value value) { return value != Value(); }))
        refuse_built_in(*vertex_, output);
      written[output.name] = {values.begin(), values.end()};
    }
    if (written["gl_PointSize"][0] != Value()) {
      shader_.traits.point_size_at = varyings_.size();
      varyings_.push_back({"gl_PointSize", 0, Interpolation::flat});
      ++shader_.traits.layout.flat.count;
    }
    Values outputs = written["gl_Position"];
    for (const Varying& each : varyings_) outputs.push_back(written[each.name][each.component]);
    finish_vertex(builder, outputs);
  }

  void compile_screen_vertex() {
    const Builder builder;
    shader_.attributes.push_back(
        {.name = "position", .type = "vec2", .kind = Kind::number, .rows = 2, .is_used = true});
    Values outputs{leaf(Op::input, kFirstAttribute), leaf(Op::input, kFirstAttribute + 1),
                   1 - 0x1p-20f, 1.0f};
    for (const Varying& each : varyings_) {
      outputs.push_back(each.component < 2 ? outputs[each.component] * 0.5f + 0.5f
                                           : Value(each.component == 3 ? 1.0f : 0.0f));
    }
    finish_vertex(builder, outputs);
  }

  void number_fragment_inputs() {
    ShaderTraits& traits = shader_.traits;
    places_[kSide] = traits.side_at();
    places_[kPixelX] = traits.position_at();
    places_[kPixelY] = traits.position_at() + 1;
    places_[kPixelDepth] = traits.depth_at();
    for (Program::Input& input : shader_.fragment.program.inputs) {
      if (input.number != Program::kLiveLanes) input.number = places_[input.number] + 1;
    }
    traits.last_vertex_provokes = true;
    // Thousands of draws may wait, each with its own copy of the uniforms.
    traits.self_contained = shader_.initial_values.size() +
                                shader_.fragment.program.constants.size() +
                                shader_.vertex.program.constants.size() <
                            2048;
  }

  LinkedShader& shader_;
  const Module* vertex_;
  const Module& fragment_;
  std::optional<GlslView> view_;
  std::vector<Varying> declared_;
  std::vector<Varying> varyings_;              ///< Those that are read, in the pipeline's order.
  std::map<std::size_t, std::size_t> places_;  ///< Of a FragmentInput in a batch's row.
};

}  // namespace

std::shared_ptr<const LinkedShader> link(const std::optional<GlslSource>& vertex,
                                         const GlslSource& fragment) {
  const auto shader = std::make_shared<LinkedShader>();
  if (vertex) shader->vertex = {*vertex, std::make_shared<Module>(*vertex, Stage::vertex)};
  shader->fragment = {fragment, std::make_shared<Module>(fragment, Stage::fragment)};
  Linker(*shader, std::nullopt).run();
  return shader;
}

std::shared_ptr<const LinkedShader> instrumented(const LinkedShader& plain, const GlslView& view) {
  constexpr std::size_t kMostRemembered = 8;
  const std::scoped_lock lock(plain.mutex);
  if (const auto known = plain.instrumented.find(view); known != plain.instrumented.end())
    return known->second;
  const auto shader = std::make_shared<LinkedShader>();
  shader->vertex = {plain.vertex.source, plain.vertex.module, plain.vertex.unrolled};
  shader->fragment = {plain.fragment.source, plain.fragment.module, plain.fragment.unrolled};
  Linker(*shader, view).run();
  if (plain.instrumented.size() == kMostRemembered) plain.instrumented.clear();
  return plain.instrumented[view] = shader;
}

/// An underscore may stand for a space, which would end a word of a pane.
bool is_named(const GlslSource& source, std::string_view file) {
  const auto plain = [](std::string name) {
    std::ranges::replace(name, ' ', '_');
    std::ranges::replace(name, '\\', '/');
    return "/" + name.substr(name.starts_with("./") ? 2 : 0);
  };
  return !file.empty() && plain(source.name).ends_with(plain(std::string(file)));
}

}  // namespace rasterizer::detail::shading_language
