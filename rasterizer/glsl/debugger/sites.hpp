// The places in an instrumented shader at which it leaves a note.
#pragma once

#include <atomic>
#include <deque>

#include <rasterizer/glsl/compiler/interface.hpp>
#include <rasterizer/glsl/debugger/view.hpp>
#include <rasterizer/glsl/front_end/source.hpp>
#include <rasterizer/pipeline/shader_trace.hpp>

namespace rasterizer::detail::shading_language {

/// A note's first operand is the mask of the lanes that it is about.
struct Site {
  enum class Role {
    step,  ///< Then come an index for each # in the name, the value, and a quad's argument.
    enter_loop,
    begin_turn,
    output,  ///< It is not finite. Then come the site that made it so, and whether it is NaN.
    end,     ///< Then comes the count of instructions.
  };

  Role role = Role::step;
  TraceStep step{};  ///< Without what is known only at run time.
  GlslVariable::Kind numbers = GlslVariable::Kind::number;
  bool has_quad = false;
  std::size_t loop = 0;  ///< The site at which the innermost loop is entered.

  // What draws have found since `take_findings`.
  mutable std::atomic<bool> has_happened = false;
  mutable std::atomic<const Site*> reaches = nullptr;  ///< An output.
  mutable std::atomic<bool> reaches_as_nan = false;
};

/// Of one stage. The first site is none.
struct Sites {
  std::string file;
  std::shared_ptr<const std::string> source;
  std::deque<Site> all = std::deque<Site>(1);

  /// In the order of the lines.
  std::vector<GlslFinding> take_findings() const;
};

}  // namespace rasterizer::detail::shading_language
