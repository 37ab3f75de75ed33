#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace rasterlab {

/// A mistake on the command line, as opposed to one in a file.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The command line, as typed. `rasterlab COMMAND --help` explains each member.
struct Options {
  std::string input;
  std::string output;
  bool json = false;

  std::string size;
  int threads = 0;
  std::string pipeline = "fast";
  std::vector<std::string> settings;

  int frames = 20;
};

}  // namespace rasterlab
