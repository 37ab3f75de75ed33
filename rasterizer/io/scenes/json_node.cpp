#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <set>
#include <sstream>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/json_node.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer {
using namespace detail;

namespace {

/// A first pass over the text, before anything is built from it.
class Proofreader : public nlohmann::json_sax<Json> {
 public:
  std::string problem;

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second)
      problem = "the key " + in_quotes(name) + " is given twice";
    if (keys_.back().size() > 256) problem = "an object has more than 256 keys";
    return problem.empty();
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    // "[json.exception.parse_error.101] parse error at ...: syntax error while ... - the cause"
    const std::string_view message = error.what();
    const std::size_t dash = message.find(" - ");
    const std::size_t start = dash != std::string_view::npos ? dash + 3 : message.find(' ') + 1;
    problem = "this is not valid JSON: " + printable(message.substr(start, 160));
    return false;
  }

 private:
  bool open() {
    keys_.emplace_back();
    if (keys_.size() > 32) problem = "the brackets are nested more than 32 deep";
    return problem.empty();
  }

  bool close() {
    keys_.pop_back();
    return true;
  }

  std::vector<std::set<std::string>> keys_;
};

std::string shortest(double number) {
  std::array<char, 32> digits{};
  return {
      digits.data(),
      std::to_chars(digits.data(), digits.data() + digits.size(), static_cast<float>(number)).ptr};
}

void format_into(std::string& text, const Json& json, const std::string& indent) {
  const auto holds_no_object = [](const Json& value) { return !value.is_object(); };
  const bool one_line = json.is_array() && std::ranges::all_of(json, holds_no_object);
  if (!json.is_structured() || json.empty()) {
    text += json.dump(-1, ' ', false, Json::error_handler_t::replace);
    return;
  }
  const std::string inner = indent + "  ";
  text += json.is_array() ? '[' : '{';
  for (auto item = json.begin(); item != json.end(); ++item) {
    if (item != json.begin()) text += one_line ? ", " : ",";
    if (!one_line) text += '\n' + inner;
    if (json.is_object()) text += format_json(item.key()) + ": ";
    format_into(text, *item, inner);
  }
  if (!one_line) text += '\n' + indent;
  text += json.is_array() ? ']' : '}';
}

}  // namespace

Json parse_json(std::string bytes, const std::filesystem::path& name) {
  const std::string text = to_utf8(decode_text(std::move(bytes)));
  std::istringstream stream(text);
  Proofreader reader;
  if (Json::sax_parse(stream, &reader, Json::input_format_t::json, true, true)) {
    return Json::parse(text, nullptr, true, true);
  }
  const std::streamoff stop = stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
  Lines lines(std::string_view(text).substr(0, static_cast<std::size_t>(stop)));
  while (lines.next()) {
  }
  throw Error(name_of(name) + ":" + std::to_string(std::max<std::size_t>(lines.number(), 1)) +
              ": " + reader.problem);
}

std::string format_json(const Json& json) {
  std::string text;
  format_into(text, json, "");
  return text;
}

Json to_json(float number) {
  if (std::abs(number) < 1e7f && number == std::floor(number)) return static_cast<int>(number);
  return to_number(shortest(number)).value_or(0);
}

std::size_t Node::length(std::size_t most) const {
  if (!json_->is_array()) expected("a list in [ ]");
  if (json_->size() > most) fail("the list is longer than the limit of " + std::to_string(most));
  return json_->size();
}

bool Node::flag() const {
  if (!json_->is_boolean()) expected("true or false");
  return json_->get<bool>();
}

float Node::number(Range range) const {
  if (!json_->is_number()) expected("a number");
  const auto value = json_->get<double>();
  if (value >= range.low && value <= range.high) return static_cast<float>(value);
  if (range.high == Range().high && value < range.low) expected("at least " + shortest(range.low));
  expected("a number from " + shortest(range.low) + " to " + shortest(range.high));
}

int Node::integer(Range range) const {
  number(range);
  const auto value = json_->get<double>();
  if (value != std::floor(value)) expected("a whole number");
  return static_cast<int>(value);
}

const std::string& Node::text() const {
  if (!json_->is_string()) expected("text in quotes");
  return json_->get_ref<const std::string&>();
}

std::size_t Node::choice(std::span<const std::string_view> names) const {
  const std::string word = json_->is_string() ? text() : format_json(*json_);
  const auto found = std::ranges::find(names, word);
  if (found == names.end()) fail("unknown value " + in_quotes(word) + "; " + suggest(word, names));
  return static_cast<std::size_t>(found - names.begin());
}

void Node::numbers(std::span<float> to, Range range) const {
  if (json_->is_number()) {
    std::ranges::fill(to, number(range));
  } else if (json_->is_array() && json_->size() == to.size()) {
    for (std::size_t k = 0; k < to.size(); ++k) to[k] = element(k).number(range);
  } else {
    expected("a list of " + std::to_string(to.size()) + " numbers");
  }
}

std::string Node::place() const {
  std::string path;
  for (const Node* node = this; node->parent_ != nullptr; node = node->parent_) {
    const bool in_list = node->parent_->json_->is_array();
    path.insert(0,
                in_list ? "[" + std::to_string(node->index_) + "]" : "." + printable(node->key_));
  }
  return name_of(*file_) + ": " + (path.empty() ? "" : path.substr(1) + ": ");
}

void Node::fail(const std::string& message) const { throw Error(place() + message); }

void Node::expected(const std::string& what) const {
  const std::string found = json_->dump(-1, ' ', true, Json::error_handler_t::replace);
  fail("expected " + what + ", not " + printable(found.substr(0, 60)) +
       (found.size() > 60 ? "..." : ""));
}

}  // namespace rasterizer
