#pragma once

#include <map>
#include <string>
#include <vector>

namespace rasterizer::detail {

/// A model's warnings, gathered while it is read. Repeats are counted, and each kind has a few
/// lines of its own, so that no kind can crowd out another.
class Warnings {
 public:
  /// Messages are of one kind if they differ only in numbers and in what is in quotes.
  void add(const std::string& place, const std::string& message);

  /// With the kinds in the order in which they first came.
  std::vector<std::string> lines() const;

 private:
  struct Entry {
    std::string place;
    std::string message;
    std::size_t count;
  };
  struct Kind {
    std::vector<Entry> entries;
    std::size_t left_out = 0;
  };

  std::vector<Kind> kinds_;
  std::map<std::string, std::size_t> numbers_;
};

}  // namespace rasterizer::detail
