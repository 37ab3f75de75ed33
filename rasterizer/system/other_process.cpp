#include <rasterizer/system/other_process.hpp>

#ifdef _WIN32

#include <future>
#include <thread>

std::string rasterizer::detail::in_other_process(const std::function<std::string()>& work,
                                                 std::uintmax_t seconds) {
  std::packaged_task<std::string()> task(work);
  std::future<std::string> answer = task.get_future();
  std::thread(std::move(task)).detach();
  return answer.wait_for(std::chrono::seconds(seconds)) == std::future_status::ready ? answer.get()
                                                                                     : "";
}

#elif defined(__EMSCRIPTEN__)

std::string rasterizer::detail::in_other_process(const std::function<std::string()>& work,
                                                 std::uintmax_t /*seconds*/) {
  return work();
}

#else

#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <rasterizer/error.hpp>

namespace rasterizer::detail {
namespace {

// NOLINTNEXTLINE(bugprone-exception-escape): an exception must end the copy, and not unwind it.
[[noreturn]] void answer_and_exit(const std::function<std::string()>& work, std::uintmax_t seconds,
                                  int pipe) noexcept {
  const rlimit time{seconds, seconds};
  const rlimit no_core_dump{0, 0};
  setrlimit(RLIMIT_CPU, &time);
  setrlimit(RLIMIT_CORE, &no_core_dump);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (stream != pipe) dup2(open("/dev/null", O_WRONLY), stream);
  }
  const std::string answer = work();
  for (std::string_view rest = answer; !rest.empty();) {
    const ssize_t count = write(pipe, rest.data(), rest.size());
    if (count < 0 && errno != EINTR) break;
    if (count > 0) rest.remove_prefix(static_cast<std::size_t>(count));
  }
  std::_Exit(0);
}

[[noreturn]] void fail_to_start(int error) {
  throw Error("cannot start a process: " + std::generic_category().message(error));
}

}  // namespace

std::string in_other_process(const std::function<std::string()>& work, std::uintmax_t seconds) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail_to_start(errno);
  const pid_t child = fork();
  const int problem = errno;
  if (child == 0) {
    close(ends[0]);
    answer_and_exit(work, seconds, ends[1]);
  }
  close(ends[1]);

  std::string answer;
  std::array<char, 1 << 16> block{};
  for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
    count = read(ends[0], block.data(), block.size());
    if (count > 0) answer.append(block.data(), static_cast<std::size_t>(count));
  }
  close(ends[0]);
  if (child < 0) fail_to_start(problem);
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
  return answer;
}

}  // namespace rasterizer::detail

#endif
