#include <algorithm>
#include <optional>
#include <utility>

#define SDL_MAIN_HANDLED
#include <SDL.h>

#include <rasterizer/error.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/viewer/display/display.hpp>

namespace rasterizer::viewer {
namespace {

/// Letters of other alphabets, and the row of digits, are named as on a US keyboard. So shortcuts
/// work under a Russian or a French layout too.
std::string key_name(const SDL_Keysym& key) {
  if (key.sym == SDLK_KP_ENTER) return "return";
  const bool is_digit = key.scancode >= SDL_SCANCODE_1 && key.scancode <= SDL_SCANCODE_0;
  const bool is_letter = key.scancode >= SDL_SCANCODE_A && key.scancode <= SDL_SCANCODE_Z;
  const bool is_ascii = key.sym > 0 && key.sym < 128;
  return lower_case(is_digit || (is_letter && !is_ascii) ? SDL_GetScancodeName(key.scancode)
                                                         : SDL_GetKeyName(key.sym));
}

std::optional<Event> translate(const SDL_Event& event, glm::ivec2 window, glm::ivec2 pixels) {
  using enum Event::Kind;
  switch (event.type) {
    case SDL_QUIT: return Event{quit};
    case SDL_WINDOWEVENT: return Event{redraw};
    case SDL_KEYDOWN: return Event{key, key_name(event.key.keysym)};
    case SDL_KEYUP: return Event{key_up, key_name(event.key.keysym)};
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

bool start_video() {
  SDL_SetMainReady();
  SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
  SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
  if (SDL_Init(0) != 0) return false;
#ifdef __linux__
  // Left to itself, SDL would try Wayland, which complains, and then the bare console.
  const auto is_set = [](const char* name) {
    return SDL_getenv(name) != nullptr && *SDL_getenv(name) != 0;
  };
  if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")) return false;
  for (const auto& [variable, driver] :
       {std::pair("DISPLAY", "x11"), {"WAYLAND_DISPLAY", "wayland"}}) {
    if (!is_set(variable) || is_set("SDL_VIDEODRIVER")) continue;
    SDL_setenv("SDL_VIDEODRIVER", driver, 1);
    if (SDL_Init(SDL_INIT_VIDEO) == 0) return true;
    SDL_setenv("SDL_VIDEODRIVER", "", 1);
  }
  if (!is_set("SDL_VIDEODRIVER")) return false;
#endif
  return SDL_Init(SDL_INIT_VIDEO) == 0;
}

/// Windows measures a window in pixels however dense they are. macOS and Wayland enlarge it.
glm::ivec2 first_size(glm::ivec2 size, std::string_view driver) {
  constexpr float kPlainDotsPerInch = 96;
  if (float density = 0;
      driver == "windows" && SDL_GetDisplayDPI(0, nullptr, &density, nullptr) == 0)
    size = glm::vec2(size) * std::max(density / kPlainDotsPerInch, 1.0f);
  SDL_Rect screen;
  if (SDL_GetDisplayUsableBounds(0, &screen) != 0) return size;
  constexpr int kRoomForTitleBar = 96;
  return min(size, {screen.w, screen.h - (driver == "windows" ? kRoomForTitleBar : 0)});
}

/// X11 and Windows take pixels straight from memory. macOS and Wayland have no such surface in
/// SDL 2, so there the GPU copies them to the screen, at its full density.
SDL_Renderer* make_renderer(SDL_Window* window, std::string_view driver) {
  if (driver == "x11" || driver == "windows") {
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    SDL_SetHint(SDL_HINT_RENDER_DRIVER, "software");
  }
  return SDL_CreateRenderer(window, -1, 0);
}

[[noreturn]] void fail_to_draw() {
  throw rasterizer::Error(std::string("cannot draw in the window: ") + SDL_GetError());
}

std::string copied_text;

}  // namespace

const char* clipboard_text() {
  if (SDL_WasInit(SDL_INIT_VIDEO) != 0)
    copied_text = std::unique_ptr<char, void (*)(void*)>(SDL_GetClipboardText(), SDL_free).get();
  return copied_text.c_str();
}

void set_clipboard_text(const char* text) {
  copied_text = text;
  if (SDL_WasInit(SDL_INIT_VIDEO) != 0) SDL_SetClipboardText(text);
}

std::unique_ptr<Display> Display::open(glm::ivec2 size) {
  const std::string driver = start_video() ? SDL_GetCurrentVideoDriver() : "dummy";
  if (driver != "offscreen" && driver != "dummy") {
    size = first_size(size, driver);
    SDL_Window* window =
        SDL_CreateWindow("rasterlab", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x,
                         size.y, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (SDL_Renderer* renderer = window != nullptr ? make_renderer(window, driver) : nullptr)
      return std::make_unique<Display>(window, renderer);
  }
  SDL_Quit();
  return nullptr;
}

Display::~Display() {
  SDL_DestroyRenderer(renderer_);
  SDL_DestroyWindow(window_);
  SDL_Quit();
}

glm::ivec2 Display::pixels() {
  glm::ivec2 size;
  if (SDL_GetRendererOutputSize(renderer_, &size.x, &size.y) != 0) fail_to_draw();
  return max(size, 1);
}

void Display::show(const rasterizer::Image& picture, Rect changed, const std::string& title) {
  constexpr Uint32 kScreenFormat = SDL_PIXELFORMAT_RGB888;
  const glm::ivec2 size(picture.width(), picture.height());
  if (std::exchange(texture_size_, size) != size) {
    if (texture_ != nullptr) SDL_DestroyTexture(texture_);
    texture_ =
        SDL_CreateTexture(renderer_, kScreenFormat, SDL_TEXTUREACCESS_STREAMING, size.x, size.y);
    changed = {0, 0, size.x, size.y};
  }
  if (!changed.empty()) {
    const SDL_Rect area{changed.x, changed.y, changed.width, changed.height};
    void* rows = nullptr;
    int pitch = 0;
    if (SDL_LockTexture(texture_, &area, &rows, &pitch) != 0) fail_to_draw();
    SDL_ConvertPixels(area.w, area.h, SDL_PIXELFORMAT_RGBA32, &picture.bytes()(area.x, area.y),
                      4 * size.x, kScreenFormat, rows, pitch);
    SDL_UnlockTexture(texture_);
  }
  SDL_RenderCopy(renderer_, texture_, nullptr, nullptr);
  SDL_RenderPresent(renderer_);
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

}  // namespace rasterizer::viewer
