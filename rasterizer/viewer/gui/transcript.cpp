#include <memory>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/viewer/gui/transcript.hpp>

namespace rasterizer::viewer {
namespace {

thread_local std::string* open_transcript = nullptr;

}  // namespace

std::string transcript_of(const std::function<void()>& lay_out) {
  std::string text;
  const std::unique_ptr<std::string, void (*)(std::string*)> close(
      open_transcript = &text, [](std::string* /*text*/) { open_transcript = nullptr; });
  lay_out();
  return text;
}

void transcribe(std::string_view text) {
  if (open_transcript == nullptr) return;
  // It is read in a terminal, which would obey a control character.
  for (Lines lines(text); const std::optional<std::string_view> line = lines.next();)
    *open_transcript += printable(*line) + '\n';
}

}  // namespace rasterizer::viewer
