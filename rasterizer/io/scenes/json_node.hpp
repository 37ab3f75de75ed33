// JSON, read with errors that say where.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include <nlohmann/json.hpp>

#include <rasterizer/error.hpp>

namespace rasterizer {

using Json = nlohmann::ordered_json;

/// Allows comments and any encoding; refuses repeated keys and deep nesting. Errors name the line.
Json parse_json(std::string bytes, const std::filesystem::path& name);

/// Indented, but with each array of numbers on one line.
std::string format_json(const Json& json);

/// The shortest decimal that reads back as this float.
Json to_json(float number);

/// The numbers that a value may be, ends included.
struct Range {
  double low = -1e30;
  double high = 1e30;
};

/// A value in a document. It refers to its parent, which must outlive it.
class Node {
 public:
  Node(const Json& root, const std::filesystem::path& file) : json_(&root), file_(&file) {}

  const Json& json() const { return *json_; }
  const std::filesystem::path& file() const { return *file_; }

  bool has(std::string_view key) const {
    return json_->is_object() && json_->contains(std::string(key));
  }

  /// A member that `has` found.
  Node operator[](std::string_view key) const {
    return {*this, json_->at(std::string(key)), key, 0};
  }

  /// The length of an array, which may be at most `most`.
  std::size_t length(std::size_t most) const;
  Node element(std::size_t index) const { return {*this, (*json_)[index], {}, index}; }

  bool flag() const;
  float number(Range range = {}) const;
  int integer(Range range) const;
  const std::string& text() const;

  /// Its place among the names.
  std::size_t choice(std::span<const std::string_view> names) const;

  /// Fills `to` from an array of that length, or from one number that stands for all.
  void numbers(std::span<float> to, Range range = {}) const;

  /// "FILE: objects[2].material: "
  std::string place() const;

  [[noreturn]] void fail(const std::string& message) const;
  [[noreturn]] void expected(const std::string& what) const;

  /// What `make` returns. An Error from it is given this place.
  template <class Make>
  auto blame(Make make) const {
    try {
      return make();
    } catch (const Error& error) {
      fail(error.what());
    }
  }

 private:
  Node(const Node& parent, const Json& json, std::string_view key, std::size_t index)
      : json_(&json), file_(parent.file_), parent_(&parent), key_(key), index_(index) {}

  const Json* json_;
  const std::filesystem::path* file_;
  const Node* parent_ = nullptr;
  std::string_view key_;
  std::size_t index_ = 0;
};

}  // namespace rasterizer
