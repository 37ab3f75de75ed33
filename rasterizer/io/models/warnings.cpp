#include <algorithm>

#include <rasterizer/io/models/warnings.hpp>

namespace rasterizer::detail {
namespace {

std::string kind_of(const std::string& message) {
  std::string kind;
  bool quoted = false;
  for (const char c : message) {
    if (c == '"') quoted = !quoted;
    if (!quoted && (c < '0' || c > '9')) kind += c;
  }
  return kind;
}

}  // namespace

void Warnings::add(const std::string& place, const std::string& message) {
  constexpr std::size_t kLinesOfEachKind = 6;
  const auto [number, is_new] = numbers_.try_emplace(kind_of(message), kinds_.size());
  Kind& kind = is_new ? kinds_.emplace_back() : kinds_[number->second];
  if (const auto same = std::ranges::find(kind.entries, message, &Entry::message);
      same != kind.entries.end()) {
    ++same->count;
  } else if (kind.entries.size() < kLinesOfEachKind) {
    kind.entries.push_back({place, message, 1});
  } else {
    ++kind.left_out;
  }
}

std::vector<std::string> Warnings::lines() const {
  std::vector<std::string> lines;
  for (const Kind& kind : kinds_) {
    for (const auto& [place, message, count] : kind.entries)
      lines.push_back(place + message +
                      (count > 1 ? " (" + std::to_string(count) + " times)" : ""));
    if (kind.left_out > 0)
      lines.back() += " (and " + std::to_string(kind.left_out) + " more of this kind)";
  }
  return lines;
}

}  // namespace rasterizer::detail
