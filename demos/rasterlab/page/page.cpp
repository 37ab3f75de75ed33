#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/model/timing.hpp>
#include <rasterlab/page/page.hpp>

namespace rasterlab {
namespace {

/// In the order of Event::Kind.
constexpr auto kEventNames = std::to_array<std::string_view>(
    {"redraw", "quit", "key", "text", "motion", "press", "release", "wheel", "drop"});

template <class T>
glm::vec<2, T> pair_in(const Json& list) {
  return {list.at(0).get<T>(), list.at(1).get<T>()};
}

}  // namespace

std::string Page::answer(const std::string& text) {
  pictures_.clear();
  saved_.clear();
  Json reply;
  try {
    reply = {{"value", act_on(Json::parse(text))}, {"pictures", Json::array()}, {"saved", saved_}};
    for (const Image* picture : pictures_) {
      reply["pictures"].push_back(
          {reinterpret_cast<std::uintptr_t>(picture->bytes().values().data()), picture->width(),
           picture->height()});
    }
  } catch (const std::bad_alloc&) {
    reply = {{"error", "there is not enough memory for this"}};
  } catch (const std::exception& failure) {
    reply = {{"error", failure.what()}};
  }
  return reply.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json Page::act_on(const Json& request) {
  const std::string action = request.at("do");
  if (action == "frame") return frame(request);
  if (action == "figure") {
    Figure& figure =
        figures_.try_emplace(request.at("figure"), request.at("attributes")).first->second;
    return figure.draw(request.at("values"), request.at("width"), request.at("density"), pictures_);
  }
  if (action == "variable" && app_)
    return app_->describe_variable({request.at("file"), request.at("line"), request.at("name")});
  if (action == "forget") figures_.erase(request.at("figure").get<int>());
  if (action == "render") pictures_ = {&(rendered_ = render(parse_scene(request.at("text"))))};
  if (action != "time") return {};
  const Scene scene = parse_scene(request.at("text"));
  Renderer renderer;
  return median_milliseconds(9, [&] { renderer.render(scene); });
}

Json Page::frame(const Json& request) {
  if (!app_) {
    Options options;
    options.on_saved = [this](const std::filesystem::path& path) {
      saved_.push_back(path.string());
    };
    app_.emplace(options, std::nullopt);
  }
  app_->resize(clamp(pair_in<int>(request.at("size")), 1, 8192), request.value("density", 1.0f));
  std::optional<Address> address;
  if (!request.value("address", Json()).is_null()) address = request.at("address").get<Address>();
  if (const Json texts = request.value("texts", Json()); !texts.is_null()) {
    if (address) std::erase_if(*address, [](const auto& pair) { return pair.first == "lesson"; });
    editor_.take(texts, address, *app_);
  } else if (address) {
    app_->restore(*address);
  }

  const std::string copied = clipboard_text();
  bool pasted = false;
  for (const Json& event : request.at("events")) {
    take(event);
    pasted = pasted || event.at("kind") == "paste";
  }
  if (std::exchange(dropped_.has_added_side_files, false)) editor_.build(*app_);
  const int wait = app_->pass_time();
  if (app_->needs_paint()) pictures_ = {&app_->paint()};

  const Session& session = app_->session();
  Json value{{"title", app_->title()},
             {"wait", wait},
             {"address", Json::array()},
             {"wants_text", app_->wants_text()},
             {"said", session.error + session.warnings + session.notice},
             {"editor", editor_.news(*app_)},
             {"error", session.error},
             {"findings", Json::array()}};
  for (const GlslFinding& finding : session.findings) value["findings"].push_back(finding.message);
  if (const std::optional<SourcePlace> place = app_->source_place())
    value["place"] = {{"file", place->file}, {"line", place->line}};
  for (const auto& [key, text] : editor_.waiting().value_or(app_->address()))
    value["address"].push_back(Json::array({key, text}));
  if (!pasted && copied != clipboard_text()) value["copied"] = clipboard_text();
  return value;
}

void Page::take(const Json& event) {
  const std::string kind = event.at("kind");
  const std::string text = event.value("text", "");
  if (kind == "drop") return dropped_.open(text, *app_);
  if (kind == "start_shader") return app_->change_session(&Session::start_shader);
  if (kind == "paste") {
    set_clipboard_text(text.c_str());
    return app_->handle({.kind = Event::Kind::key, .text = "v", .control = true});
  }
  app_->handle({.kind = static_cast<Event::Kind>(place_in(kEventNames, kind, "event")),
                .text = text,
                .position = pair_in<float>(event.value("position", Json{0, 0})),
                .button = std::clamp(event.value("button", 0), 0, 2),
                .notches = event.value("notches", 0.0f),
                .shift = event.value("shift", false),
                .control = event.value("control", false)});
}

}  // namespace rasterlab
