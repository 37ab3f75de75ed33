#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/lessons.hpp>
#include <rasterlab/model/address.hpp>

namespace rasterlab {
namespace {

/// Whether the second differs from the first only inside its members, or by more of them.
bool has_the_shape_of(const Json& before, const Json& after) {
  if (before.is_array()) {
    return after.is_array() && before.size() == after.size() && !before.empty() &&
           before[0].is_object();
  }
  const auto is_kept = [&](const auto& member) { return after.contains(member.key()); };
  return (before.is_object() || before.is_null()) && after.is_object() && !after.empty() &&
         std::all_of(before.items().begin(), before.items().end(), is_kept);
}

void add_changes(const std::string& key, const Json& before, const Json& after,
                 std::vector<std::string>& changes) {
  if (before == after) return;
  if (!key.empty() && !has_the_shape_of(before, after)) {
    const bool is_word = after.is_string() && !Json::accept(after.get<std::string>());
    changes.push_back(say(key, "=", is_word ? after.get<std::string>() : after.dump()));
    return;
  }
  for (std::size_t place = 0; const auto& member : after.items()) {
    const std::string inner =
        key.empty() || key == "settings" ? member.key() : say(key, ".", member.key());
    const Json old = before.is_array()               ? before[place++]
                     : before.contains(member.key()) ? before[member.key()]
                                                     : Json();
    add_changes(inner, old, member.value(), changes);
  }
}

}  // namespace

std::vector<std::string> values_in(const Address& address, std::string_view key) {
  std::vector<std::string> values;
  for (const auto& [name, value] : address) {
    if (name == key) values.push_back(value);
  }
  return values;
}

std::optional<std::string> value_in(const Address& address, std::string_view key) {
  const std::vector<std::string> values = values_in(address, key);
  return values.empty() ? std::nullopt : std::optional(values.back());
}

std::optional<std::size_t> number_in(const Address& address, std::string_view key) {
  const std::optional<std::string> text = value_in(address, key);
  if (!text) return std::nullopt;
  const std::int64_t number = to_integer(*text).value_or(-1);
  if (number < 0 || number > 1'000'000'000)
    throw Error(say(key, ": expected a whole number from 0, not ", in_quotes(*text)));
  return static_cast<std::size_t>(number);
}

std::vector<std::string> changes_between(const Json& before, const Json& after) {
  std::vector<std::string> changes;
  add_changes("", before, after, changes);
  return changes;
}

Address address_of(const Session& session) {
  const std::string name = session.document().name().string();
  const auto lesson = std::ranges::find(lesson_files(), name, &LessonFile::name);
  if (lesson == lesson_files().end() && !session.edited()) return {};
  Address address{session.edited() ? Address::value_type("code", "")
                                   : Address::value_type("lesson", name)};
  for (std::string& change : changes_between(
           session.edited() ? *session.edited() : parse_json(std::string(lesson->text), name),
           session.document().json()))
    address.emplace_back("set", std::move(change));
  const Way& way = session.way();
  if (way.buffer != Buffer::color)
    address.emplace_back("buffer", name_in(kBufferNames, way.buffer));
  if (way.pipeline != Pipeline::fast) address.emplace_back("pipeline", "reference");
  if (!way.mistake.empty() && way.mistake != "none") address.emplace_back("mistake", way.mistake);
  if (!way.show.empty()) address.emplace_back("show", way.show);
  if (way.from_outside) address.emplace_back("outside", "true");
  return address;
}

void restore(Session& session, const Address& address) {
  if (const auto lesson = value_in(address, "lesson"))
    session.open(say(lesson_named(*lesson).name));
  Way way = session.way();
  for (const auto& [key, value] : address) way.set(key, value);
  way.render_options();  // It throws for an unknown mistake.
  session.set_way(way);
  session.change([&](SceneDocument& document) {
    for (const std::string& assignment : values_in(address, "set")) document.set(assignment);
  });
}

}  // namespace rasterlab
