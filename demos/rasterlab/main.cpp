#include <rasterlab/options.hpp>
#include <rasterlab/system/instruction_set.hpp>
#include <rasterlab/system/system.hpp>

int main(int count, char** words) {
  const std::vector<std::string> arguments = rasterlab::start_program(count, words);
  rasterlab::hand_over_to_widest_build(arguments);
  return rasterlab::run_command_line(arguments);
}
