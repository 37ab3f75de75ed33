// The names that courses and tutorials give to attributes and uniforms.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace rasterizer::detail::shading_language {

/// Which of some lists of names, with spaces between them, has a variable's. Case and underscores
/// do not count. Nor does a prefix such as the `a` of `aPos`, unless a list has the whole name.
std::optional<std::size_t> find_usual_name(std::string_view variable,
                                           std::span<const std::string_view> lists);

}  // namespace rasterizer::detail::shading_language
