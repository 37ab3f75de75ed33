#include <rasterizer/inspect/words/say.hpp>
#include <tests/support/random_glsl.hpp>

namespace test {
namespace {

/// Fills `$` in a text from left to right, so that a seed gives one shader with every compiler.
std::string filled(std::string_view text, const std::function<std::string(char)>& part) {
  std::string result;
  for (std::size_t k = 0; k < text.size(); ++k)
    result += text[k] == '$' ? part(text[++k]) : std::string(1, text[k]);
  return result;
}

/// It works on whole numbers, so that the two must agree exactly.
class ControlFlowWriter {
 public:
  explicit ControlFlowWriter(Random& random) : random_(random) {}

  std::string shader(int depth) {
    std::string text = "uint g = 3u;\n";
    for (; functions_ < 2; ++functions_) {
      text += say("uint f", functions_, "(uint a, inout uint b) {\nuint c = a ^ b; uint list[6] = ",
                  "uint[](a, b, 1u, c, g, 7u);\n", statements(depth - 1, false),
                  "return c + list[2];\n}\n");
    }
    return text +
           "uint start() {\nuint a = uint(gl_FragCoord.x), b = uint(gl_FragCoord.y), c = steady;" +
           " uint list[6] = uint[](1u, a, 2u, b, 3u, c);\n" + statements(depth, false) +
           "return a + 3u * b + 5u * c + list[a % 6u];\n}\n"
           "void main() { uint x = start(); x = (x + 11u * g) * 2654435761u;\n"
           "gl_FragColor = vec4(uvec3(x >> 24, x >> 16, x >> 8) & 255u, 255) / 255.0; }";
  }

 private:
  std::string one_of(std::initializer_list<const char*> forms, int depth, bool in_loop = false) {
    std::string counter = say("i", counters_++);
    return filled(forms.begin()[random_.below(static_cast<int>(forms.size()))], [&](char kind) {
      switch (kind) {
        case 'v': return std::string(1, "abcg"[random_.below(4)]);
        case 'n': return say(random_.below(12), "u");
        case 'e': return expression(2);
        case 'x': return expression(depth - 1);
        case 'c':
          return one_of({"$e % 3u == 0u", "$v < $e", "int($e) > int($v) - 4", "steady > $n",
                         "($v & 1u) == 0u && $e > $n", "$v == $n || $e % 5u == 1u"},
                        0);
        case 's': return statements(depth - 1, in_loop);
        case 'l': return statements(depth - 1, true);
        case 'f': return say("f", random_.below(functions_));
        default: return counter;
      }
    });
  }

  std::string expression(int depth) {
    if (depth <= 0) return one_of({"$v", "$v", "$n", "steady"}, 0);
    return one_of({"$x", "($x + $x)", "($x - $x)", "($x * $x)", "($x ^ $x)", "($x >> ($x & 7u))",
                   "($x / ($x % 9u + 1u))", "min($x, $x)", "uint(int($x) >> 2)", "list[$x % 6u]",
                   "($v > $n ? $x : $x)"},
                  depth);
  }

  std::string statement(int depth, bool in_loop) {
    const int kind = random_.below(10);
    if (kind == 0 && functions_ > 0)
      return one_of(
          {"{ uint t = $f($e, b); c += t; }", "{ if (a % 2u == 0u && $f($n, c) % 2u == 0u) g++; }"},
          0);
    if (kind == 1 && in_loop)
      return one_of({"if ($c) break;", "if ($c) { $v += $e; continue; }"}, 0);
    if (kind == 2)
      return one_of({"if ($c) return $e;", "if ($e % 31u == 7u) discard;", "list[$e % 6u] = $e;"},
                    0);
    if (kind < 6 || depth <= 0)
      return one_of({"$v = $e;", "$v += $e;", "{ uint t = a; a = b; b = t; }"}, 0);
    return one_of({"if ($c) { $s }", "if ($c) { $s } else { $s }",
                   "for (uint $i = 0u; $i < 3u; $i++) { c += $i; $l }",
                   "for (uint $i = $e % 5u; $i < steady; $i++) { $l }",
                   "{ uint $i = $e % 4u; while ($i-- > 0u) { $l } }",
                   "{ uint $i = $v % 3u; do { $l } while ($i++ < 2u); }",
                   "switch ($e % 5u) { case 0u: $s case 3u: $s break; default: $s case 1u: $s }"},
                  depth, in_loop);
  }

  std::string statements(int depth, bool in_loop) {
    std::string text;
    for (int count = 1 + random_.below(3); count > 0; --count)
      text += statement(depth, in_loop) + "\n";
    return text;
  }

  Random& random_;
  int functions_ = 0;
  int counters_ = 0;
};

}  // namespace

std::string random_control_flow(Random& random, int depth) {
  return ControlFlowWriter(random).shader(depth);
}

std::string smooth_expression(Random& random, int depth) {
  static constexpr std::array kLeaves{"p", "p.zxy", "vec3(0.3, -0.8, 0.5)",
                                      "vec3(float(steady) / 9.0)"};
  static constexpr std::array kForms{"($x + $x)",
                                     "($x * $x)",
                                     "($x / (1.5 + abs($x)))",
                                     "sin(3.0 * $x)",
                                     "cos($x)",
                                     "tan(0.8 * sin($x))",
                                     "asin(0.9 * cos($x))",
                                     "acos(0.9 * sin($x))",
                                     "atan($x)",
                                     "atan($x, 0.5 + abs($x))",
                                     "exp(-abs($x))",
                                     "log(1.0 + abs($x))",
                                     "sinh(sin($x))",
                                     "cosh(cos($x))",
                                     "tanh($x)",
                                     "asinh($x)",
                                     "acosh(1.5 + abs($x))",
                                     "atanh(0.8 * sin($x))",
                                     "pow(0.6 + 0.4 * sin($x), 2.0 + cos($x))",
                                     "sqrt(0.1 + abs($x))",
                                     "inversesqrt(1.0 + abs($x))",
                                     "min($x, $x)",
                                     "max($x, 0.2)",
                                     "clamp($x, -0.5, 0.7)",
                                     "mix($x, $x, 0.3)",
                                     "smoothstep(-1.0, 1.5, $x)",
                                     "cross($x, $x)",
                                     "normalize(abs($x) + 0.3)",
                                     "vec3(dot($x, $x), length($x), distance($x, p))",
                                     "reflect($x, normalize(p + 2.0))",
                                     "refract(normalize(p - 2.0), normalize(abs($x) + 0.5), 0.7)",
                                     "(mat3($x, p, p.yzx) * $x)",
                                     "($x * transpose(outerProduct(p, $x)))",
                                     "(inverse(mat3(4.0) + outerProduct(sin($x), p)) * $x)",
                                     "vec3(determinant(mat3($x, $x, p)))",
                                     "(mat2x3($x, $x) * p.xy)",
                                     "radians(degrees($x) + 9.0)"};
  if (depth == 0) return kLeaves[static_cast<std::size_t>(random.below(kLeaves.size()))];
  return filled(kForms[static_cast<std::size_t>(random.below(kForms.size()))],
                [&](char /*x*/) { return smooth_expression(random, depth - 1); });
}

}  // namespace test
