#include <rasterlab/options.hpp>

int main(int count, char** arguments) {
  return rasterlab::run_command_line({arguments + 1, arguments + count});
}
