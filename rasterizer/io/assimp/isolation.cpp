// Assimp crashes on some ordinary files. So it runs in a process of its own, and the program that
// asked goes on with its unsaved work.
#include <array>
#include <cstdlib>

#ifdef _WIN32
#include <windows.h>
#endif

#include <rasterizer/io/assimp/imported.hpp>
#include <rasterizer/io/assimp/steps.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/model_file.hpp>
#include <rasterizer/system/other_process.hpp>

namespace rasterizer::detail {
namespace {

std::string import_or_error(const std::filesystem::path& path) {
  try {
    return serialize(import_here(path));
  } catch (const std::exception& error) {
    ImportedModel failed;
    failed.error = "cannot read the model: " + printable(error.what());
    return serialize(failed);
  }
}

/// Of processor time, after which Assimp is taken to be in an endless loop.
std::uintmax_t seconds_allowed(const std::filesystem::path& path) {
  std::error_code error;
  const std::uintmax_t size = file_size(path, error);
  return 30 + (error ? 0 : size / 200'000);
}

}  // namespace

#ifdef _WIN32

namespace {
using Block = std::array<char, 1 << 16>;
constexpr const wchar_t* kRequest = L"RASTERIZER_IMPORT";
bool is_serving = false;
}  // namespace

}  // namespace rasterizer::detail

void rasterizer::serve_imports() {
  using namespace detail;
  is_serving = true;
  std::wstring path(32768, 0);
  path.resize(GetEnvironmentVariableW(kRequest, path.data(), static_cast<DWORD>(path.size())));
  if (path.empty()) return;
  SetUnhandledExceptionFilter(
      [](EXCEPTION_POINTERS* /*fault*/) -> LONG { return EXCEPTION_EXECUTE_HANDLER; });
  SetErrorMode(SEM_NOGPFAULTERRORBOX);
  JOBOBJECT_BASIC_LIMIT_INFORMATION limits{};
  limits.LimitFlags = JOB_OBJECT_LIMIT_PROCESS_TIME;
  limits.PerProcessUserTimeLimit.QuadPart =
      static_cast<LONGLONG>(seconds_allowed(path)) * 10'000'000;
  HANDLE job = CreateJobObjectW(nullptr, nullptr);
  SetInformationJobObject(job, JobObjectBasicLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, GetCurrentProcess());

  const std::string answer = import_or_error(path);
  DWORD count = 1;
  for (std::string_view rest = answer; !rest.empty() && count > 0; rest.remove_prefix(count)) {
    count = 0;
    WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), rest.data(),
              static_cast<DWORD>(std::min(rest.size(), sizeof(Block))), &count, nullptr);
  }
  std::_Exit(0);
}

namespace rasterizer::detail {

std::string import_in_other_process(const std::filesystem::path& path) {
  if (!is_serving) return import_or_error(path);
  STARTUPINFOW streams{};
  streams.cb = sizeof streams;
  streams.dwFlags = STARTF_USESTDHANDLES;
  SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
  HANDLE pipe = nullptr;
  if (CreatePipe(&pipe, &streams.hStdOutput, &inherited, 0) == 0)
    fail(path, "cannot start a process to read it");
  std::wstring program(32768, 0);
  GetModuleFileNameW(nullptr, program.data(), static_cast<DWORD>(program.size()));
  PROCESS_INFORMATION child{};
  SetEnvironmentVariableW(kRequest, path.c_str());
  const bool started = CreateProcessW(program.c_str(), nullptr, nullptr, nullptr, TRUE,
                                      DETACHED_PROCESS, nullptr, nullptr, &streams, &child) != 0;
  SetEnvironmentVariableW(kRequest, nullptr);
  CloseHandle(streams.hStdOutput);

  std::string answer;
  Block block{};
  for (DWORD count = 0; ReadFile(pipe, block.data(), sizeof block, &count, nullptr) != 0;)
    answer.append(block.data(), count);
  CloseHandle(pipe);
  if (!started) fail(path, "cannot start a process to read it");
  CloseHandle(child.hThread);
  CloseHandle(child.hProcess);
  return answer;
}

#else

std::string import_in_other_process(const std::filesystem::path& path) {
  return in_other_process([&] { return import_or_error(path); }, seconds_allowed(path));
}

#endif

}  // namespace rasterizer::detail
