#pragma once

#include <map>

#include <rasterizer/glsl/debugger/sites.hpp>
#include <rasterizer/glsl/interpreter/interpreter.hpp>

namespace rasterizer::detail::shading_language {

/// Hears the notes of one run of an instrumented program.
class NoteReader {
 public:
  /// `live` has a mask for each packet. With `traces`, there is one live lane, and its steps are
  /// kept.
  NoteReader(const Sites& sites, const Interpreter& interpreter, std::span<const Lanes> live,
             bool traces);

  void read(const Step& note);

  /// Leaves the trace and its samples in the open notebooks.
  void finish();

 private:
  void add_findings(const Site& site, const Step& note) const;
  void add_step(const Site& site, const Step& note);
  double number_at(const Step& note, std::size_t operand, GlslVariable::Kind kind,
                   std::size_t lane) const;

  const Sites& sites_;
  const Interpreter& interpreter_;
  std::span<const Lanes> live_;
  std::optional<std::size_t> lane_;
  ShaderTrace trace_;
  std::map<std::size_t, std::size_t> turns_;

  /// A lookup also runs in the lanes that take another branch, so its notes are sifted.
  std::optional<Notebook<SampleNote>> all_samples_;
  std::vector<SampleNote> samples_;
};

}  // namespace rasterizer::detail::shading_language
