#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <iostream>
#include <mutex>
#include <random>
#include <set>

#ifndef _WIN32
#include <unistd.h>
#endif

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer {

namespace {

namespace fs = std::filesystem;

struct Inputs {
  std::mutex mutex;
  std::atomic<int> guards = 0;
  std::set<fs::path> paths;
};

Inputs& inputs() {
  static Inputs known;
  return known;
}

[[noreturn]] void fail_to_write(const fs::path& path, const std::string& cause) {
  fail(path, "cannot write it: " + cause);
}

void refuse_input(const fs::path& path) {
  std::error_code error;
  if (!is_regular_file(path, error)) return;
  const std::lock_guard lock(inputs().mutex);
  for (const fs::path& input : inputs().paths) {
    if (equivalent(path, input, error))
      fail_to_write(path, "it is one of the files that this command reads; choose another name");
  }
}

/// Where a path's links lead, whether or not a file is there yet. /dev/stdout and its like lead to
/// a file that is open already.
struct Destination {
  fs::path file;
  std::optional<int> descriptor;

  explicit Destination(const fs::path& path) : file(path) {
    constexpr int kMostLinks = 40;
    std::error_code error;
    for (int links = 0; links < kMostLinks; ++links) {
#ifndef _WIN32
      const auto number = to_integer(file.filename().string());
      if (number && equivalent(file.parent_path(), "/dev/fd", error))
        descriptor = static_cast<int>(*number);
#endif
      if (descriptor || !is_symlink(file, error)) return;
      file = file.parent_path() / read_symlink(file, error);
    }
    fail_to_write(path, "its links go round in a circle");
  }
};

/// Opening the file again would lose its place in it, and with that the earlier lines of a log.
bool write_to_descriptor([[maybe_unused]] int descriptor, std::string_view bytes) {
  std::cout.flush();
#ifndef _WIN32
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) break;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
#endif
  return bytes.empty();
}

bool write_in_place(const fs::path& path, std::string_view bytes) {
  errno = 0;
  std::ofstream out(path, std::ios::binary);
  out.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  out.close();
  return out.good();
}

/// Puts off the signals that would end the program, for as long as it exists.
class DeferredSignals {
 public:
  DeferredSignals() {
    for (std::size_t k = 0; k < kSignals.size(); ++k) {
      deferred_[k] = ends_program(kSignals[k]);
      if (deferred_[k]) std::signal(kSignals[k], [](int number) { caught = number; });
    }
  }
  ~DeferredSignals() {
    for (std::size_t k = 0; k < kSignals.size(); ++k) {
      if (deferred_[k]) std::signal(kSignals[k], SIG_DFL);
    }
    if (caught != 0) std::raise(caught);
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;

 private:
#ifdef _WIN32
  static constexpr std::array kSignals{SIGINT, SIGBREAK};
  static bool ends_program(int number) { return std::signal(number, SIG_GET) == SIG_DFL; }
#else
  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ};
  static bool ends_program(int number) {
    struct sigaction now{};
    return sigaction(number, nullptr, &now) == 0 && now.sa_handler == SIG_DFL;
  }
#endif

  static inline volatile std::sig_atomic_t caught = 0;
  static inline std::mutex one_at_a_time;
  std::lock_guard<std::mutex> lock_{one_at_a_time};
  std::array<bool, kSignals.size()> deferred_{};
};

/// A new file beside another. It is removed unless it has been renamed.
class Draft {
 public:
  explicit Draft(const fs::path& beside)
      : path_(beside.parent_path() / (".draft-" + std::to_string(std::random_device()()))) {}
  ~Draft() {
    std::error_code error;
    remove(path_, error);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  const fs::path& path() const { return path_; }

 private:
  DeferredSignals signals_;
  fs::path path_;
};

}  // namespace

InputGuard::InputGuard() { ++inputs().guards; }

InputGuard::~InputGuard() {
  const std::lock_guard lock(inputs().mutex);
  if (--inputs().guards == 0) inputs().paths.clear();
}

void note_input(const fs::path& path) {
  if (inputs().guards == 0) return;
  const std::lock_guard lock(inputs().mutex);
  inputs().paths.insert(path);
}

void check_output(const fs::path& path) {
  refuse_input(path);
  const Destination to(path);
  if (to.descriptor) return;
  std::error_code error;
  const fs::file_status old = status(to.file, error);
  if (is_directory(old) || !to.file.has_filename()) fail_to_write(path, "this is a folder");
  if (error == std::errc::filename_too_long) fail_to_write(path, error.message());
  errno = 0;
  if (is_regular_file(old) && !std::ofstream(to.file, std::ios::app))
    fail_to_write(path, last_system_error());
  if (exists(old)) return;
  if (const Draft trial(to.file); !write_in_place(trial.path(), ""))
    fail_to_write(path, last_system_error());
}

void write_file(const fs::path& path, std::string_view bytes) {
  check_output(path);
  const auto require = [&](bool succeeded) {
    if (!succeeded) fail_to_write(path, last_system_error());
  };
  const Destination to(path);
  if (to.descriptor) return require(write_to_descriptor(*to.descriptor, bytes));
  std::error_code error;
  const fs::file_status old = status(to.file, error);
  if (exists(old) && !is_regular_file(old)) return require(write_in_place(to.file, bytes));

  const Draft draft(to.file);
  const bool drafted = write_in_place(draft.path(), bytes);
  require(drafted || errno == EACCES);  // A file may be writable in a folder that is not.
  // Renaming would part a file from its other names. The draft has shown that there is room.
  if (!drafted || (exists(old) && hard_link_count(to.file, error) > 1)) {
    remove(draft.path(), error);
    return require(write_in_place(to.file, bytes));
  }
  if (exists(old)) permissions(draft.path(), old.permissions(), error);
  rename(draft.path(), to.file, error);
  if (error) fail_to_write(path, error.message());
}

}  // namespace rasterizer
