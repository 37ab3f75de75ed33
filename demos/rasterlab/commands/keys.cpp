#include <cctype>
#include <sstream>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/commands/keys.hpp>
#include <rasterlab/input.hpp>

namespace rasterlab {
namespace {

/// Besides these, a key is a letter or a digit.
constexpr auto kKeyNames = std::to_array<std::string_view>(
    {"left", "right", "up", "down", "home", "end", "pageup", "pagedown", "space", "return",
     "escape", "backspace", "delete", "f2", "f12"});

/// One word, as the events that a user would cause.
std::vector<Event> events_of(std::string_view word) {
  using enum Event::Kind;
  const bool shift = word.starts_with("shift+");
  if (shift) word.remove_prefix(6);
  const std::string name(word.substr(0, word.find(':')));
  const std::string rest(word.substr(std::min(name.size() + 1, word.size())));
  if (name == "drop" || name == "type") return {{name == "drop" ? drop : text, rest}};
  if (name == "wheel") {
    const std::optional<double> notches = rest.empty() ? 1 : to_number(rest);
    if (!notches || !(std::abs(*notches) < 1e6))
      throw UsageError("--keys: wheel needs a number, not " + in_quotes(rest));
    return {{.kind = wheel, .notches = static_cast<float>(*notches)}};
  }
  if (name == "click" || name == "drag") {
    const glm::vec2 from = parse_pair("--keys", rest.substr(0, rest.find(':')), ',');
    const glm::vec2 to = parse_pair("--keys", rest.substr(rest.find(':') + 1), ',');
    return {{.kind = press, .position = from, .shift = shift},
            {.kind = release, .position = to, .shift = shift}};
  }
  const std::string pressed = lower_case(word);
  if (pressed.size() != 1 || std::isalnum(static_cast<unsigned char>(pressed[0])) == 0)
    blame_flag("--keys", [&] { place_in(kKeyNames, pressed, "key"); });
  return {{key, pressed}};
}

}  // namespace

void press_keys(App& app, const std::vector<std::string>& keys) {
  for (const std::string& list : keys) {
    std::istringstream words(list);
    for (std::string word; words >> word;) {
      const std::size_t star = word.find('*');
      const std::int64_t given =
          star == std::string::npos ? -1 : to_integer(word.substr(0, star)).value_or(-1);
      const std::vector<Event> events = events_of(given >= 0 ? word.substr(star + 1) : word);
      app.paint();
      for (std::int64_t n = 0; n < (given >= 0 ? given : 1); ++n) {
        for (const Event& event : events) app.handle(event);
        if (!app.session().error.empty())
          throw Error("--keys " + word + ": " + app.session().error);
      }
    }
  }
}

}  // namespace rasterlab
