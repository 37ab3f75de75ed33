#include <iostream>

#include <unistd.h>

#include <rasterlab/system/system.hpp>

namespace rasterlab {

std::vector<std::string> start_program(int count, char** arguments) {
  return {arguments + 1, arguments + count};
}

std::filesystem::path helper_program(const std::string& name) {
  std::error_code error;
  const std::filesystem::path own = std::filesystem::read_symlink("/proc/self/exe", error);
  return error ? std::filesystem::path() : own.parent_path() / "../libexec/rasterlab" / name;
}

void replace_process(const std::filesystem::path& program,
                     const std::vector<std::string>& arguments) {
  std::vector<char*> words{const_cast<char*>(program.c_str())};
  for (const std::string& argument : arguments)
    words.push_back(const_cast<char*>(argument.c_str()));
  words.push_back(nullptr);
  execv(program.c_str(), words.data());
}

bool errors_go_to_terminal() { return isatty(STDERR_FILENO) != 0; }

void show_error(const std::string& message) { std::cerr << "rasterlab: " << message << '\n'; }

}  // namespace rasterlab
