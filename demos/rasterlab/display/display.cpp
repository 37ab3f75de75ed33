#include <algorithm>
#include <optional>

#include <SDL.h>

#include <rasterizer/error.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/display/display.hpp>

namespace rasterlab {
namespace {

std::optional<Event> translate(const SDL_Event& event, glm::ivec2 window, glm::ivec2 pixels) {
  using enum Event::Kind;
  switch (event.type) {
    case SDL_QUIT: return Event{quit};
    case SDL_WINDOWEVENT: return Event{redraw};
    case SDL_KEYDOWN:
      return Event{key, rasterizer::detail::lower_case(SDL_GetKeyName(event.key.keysym.sym))};
    case SDL_TEXTINPUT: return Event{text, event.text.text};
    case SDL_MOUSEMOTION:
      return Event{motion, {}, to_pixels({event.motion.x, event.motion.y}, window, pixels)};
    case SDL_MOUSEWHEEL: return Event{.kind = wheel, .notches = static_cast<float>(event.wheel.y)};
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
      return Event{event.type == SDL_MOUSEBUTTONDOWN ? press : release,
                   {},
                   to_pixels({event.button.x, event.button.y}, window, pixels),
                   event.button.button == SDL_BUTTON_LEFT    ? 0
                   : event.button.button == SDL_BUTTON_RIGHT ? 1
                                                             : 2};
    case SDL_DROPFILE: {
      const std::unique_ptr<char, void (*)(void*)> path(event.drop.file, SDL_free);
      return Event{drop, path.get()};
    }
    default: return std::nullopt;
  }
}

}  // namespace

std::unique_ptr<Display> Display::open(glm::ivec2 size) {
  SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
  SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
  SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
#ifdef __linux__
  // SDL would try Wayland anyway, which complains, and then the bare console.
  const auto is_set = [](const char* name) {
    return SDL_getenv(name) != nullptr && *SDL_getenv(name) != 0;
  };
  if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")) return nullptr;
  if (!is_set("WAYLAND_DISPLAY")) SDL_SetHint(SDL_HINT_VIDEODRIVER, "x11");
  // Wayland has no plain surface in SDL 2.
  if (is_set("WAYLAND_DISPLAY")) SDL_SetHint(SDL_HINT_VIDEODRIVER, "x11,wayland");
#endif
  if (SDL_Init(SDL_INIT_VIDEO) != 0) return nullptr;
  const std::string driver = SDL_GetCurrentVideoDriver();
  if (driver == "wayland") SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "1");
  if (SDL_Rect screen; SDL_GetDisplayUsableBounds(0, &screen) == 0)
    size = min(size, {screen.w, screen.h});
  SDL_Window* window =
      driver == "offscreen" || driver == "dummy"
          ? nullptr
          : SDL_CreateWindow("rasterlab", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x,
                             size.y, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
  if (window != nullptr) return std::make_unique<Display>(window);
  SDL_Quit();
  return nullptr;
}

Display::~Display() {
  SDL_DestroyWindow(window_);
  SDL_Quit();
}

glm::ivec2 Display::pixels() {
  const SDL_Surface* surface = SDL_GetWindowSurface(window_);
  if (surface == nullptr)
    throw rasterizer::Error(std::string("cannot draw in the window: ") + SDL_GetError());
  return {surface->w, surface->h};
}

void Display::show(const rasterizer::Image& picture, const std::string& title) {
  const glm::ivec2 size = min(pixels(), {picture.width(), picture.height()});
  SDL_Surface* surface = SDL_GetWindowSurface(window_);
  SDL_ConvertPixels(size.x, size.y, SDL_PIXELFORMAT_RGBA32, picture.bytes().values().data(),
                    4 * picture.width(), surface->format->format, surface->pixels, surface->pitch);
  SDL_UpdateWindowSurface(window_);
  if (title != SDL_GetWindowTitle(window_)) SDL_SetWindowTitle(window_, title.c_str());
}

std::vector<Event> Display::wait(int milliseconds) {
  std::vector<Event> events;
  SDL_Event event;
  for (int more = SDL_WaitEventTimeout(&event, milliseconds); more != 0;
       more = SDL_PollEvent(&event)) {
    if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) held_ = event.key.keysym.mod;
    glm::ivec2 window;
    SDL_GetWindowSize(window_, &window.x, &window.y);
    std::optional<Event> ours = translate(event, window, pixels());
    if (!ours) continue;

    ours->shift = (held_ & KMOD_SHIFT) != 0;
    ours->control = (held_ & (KMOD_CTRL | KMOD_GUI)) != 0;
    // While a frame is slow, input must not pile up.
    const Event::Kind last = events.empty() ? Event::Kind::quit : events.back().kind;
    if (event.type == SDL_KEYDOWN && event.key.repeat != 0 && !events.empty()) continue;
    if (last == ours->kind && (last == Event::Kind::motion || last == Event::Kind::wheel ||
                               last == Event::Kind::redraw)) {
      ours->notches += events.back().notches;
      events.pop_back();
    }
    events.push_back(*ours);
  }
  return events;
}

}  // namespace rasterlab
