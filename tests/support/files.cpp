#include <cstdlib>
#include <fstream>
#include <random>

#ifndef _WIN32
#include <sys/wait.h>
#endif

#include <tests/support/files.hpp>

namespace test {

Folder::Folder() {
  do {
    path_ = canonical(std::filesystem::temp_directory_path()) /
            ("rasterizer-" + std::to_string(std::random_device()()));
  } while (!create_directory(path_));
}

Folder::~Folder() {
  std::error_code ignored;
  remove_all(path_, ignored);
}

std::filesystem::path Folder::write(const std::string& name, std::string_view bytes) const {
  create_directories((*this / name).parent_path());
  std::ofstream(*this / name, std::ios::binary) << bytes;
  return *this / name;
}

std::string Folder::read(const std::string& name) const {
  std::ostringstream bytes;
  bytes << std::ifstream(*this / name, std::ios::binary).rdbuf();
  return bytes.str();
}

#ifndef _WIN32
Folder::Result Folder::run(const std::string& command) const {
  const std::string programs = std::filesystem::path(RASTERLAB_PATH).parent_path();
  const std::string line = "cd '" + path_.string() +
                           "' && unset DISPLAY WAYLAND_DISPLAY && PATH='" + programs +
                           "':$PATH && (" + command + "\n) >.out 2>.err";
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}
#endif

}  // namespace test
