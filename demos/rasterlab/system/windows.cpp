#include <cstdlib>
#include <iostream>

#include <windows.h>
// It needs the types of <windows.h>.
#include <shellapi.h>

#include <rasterizer/io/model_file.hpp>
#include <rasterlab/system/system.hpp>

namespace rasterlab {
namespace {

std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), 0);
  const auto size = static_cast<int>(text.size());
  wide.resize(static_cast<std::size_t>(
      MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

std::string from_utf16(std::wstring_view wide) {
  std::string text(3 * wide.size(), 0);
  const auto size = static_cast<int>(wide.size());
  text.resize(static_cast<std::size_t>(
      WideCharToMultiByte(CP_UTF8, 0, wide.data(), size, text.data(), 3 * size, nullptr, nullptr)));
  return text;
}

bool is_console(DWORD stream) {
  DWORD mode = 0;
  return GetConsoleMode(GetStdHandle(stream), &mode) != 0;
}

/// Writes to a console as UTF-16, which it shows rightly whatever its code page.
class ConsoleBuffer : public std::stringbuf {
 public:
  explicit ConsoleBuffer(DWORD stream) : console_(GetStdHandle(stream)) {}

 private:
  int sync() override {
    const std::wstring text = to_utf16(str());
    str("");
    DWORD written = 0;
    const auto size = static_cast<DWORD>(text.size());
    return size == 0 || WriteConsoleW(console_, text.data(), size, &written, nullptr) != 0 ? 0 : -1;
  }

  HANDLE console_;
};

/// Explorer opens a console window for this process alone, and passes no more than a dropped file.
bool was_double_clicked(const std::vector<std::string>& arguments) {
  DWORD process = 0;
  return GetConsoleProcessList(&process, 1) == 1 && IsWindowVisible(GetConsoleWindow()) != 0 &&
         (arguments.empty() ||
          (arguments.size() == 1 && std::filesystem::path(to_utf16(arguments[0])).is_absolute()));
}

}  // namespace

std::vector<std::string> start_program(int /*count*/, char** /*arguments*/) {
  rasterizer::serve_imports();

  // Those of `main` are in the system's code page, which may lack their letters.
  int count = 0;
  wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int k = 1; k < count; ++k) arguments.push_back(from_utf16(words[k]));
  LocalFree(words);

  if (was_double_clicked(arguments)) {
    FreeConsole();
    for (const DWORD stream : {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE})
      SetStdHandle(stream, nullptr);
  }
  // The streams are flushed after static objects have ended, so their buffers are never freed.
  if (is_console(STD_OUTPUT_HANDLE))
    (std::cout << std::unitbuf).rdbuf(new ConsoleBuffer(STD_OUTPUT_HANDLE));
  if (is_console(STD_ERROR_HANDLE)) std::cerr.rdbuf(new ConsoleBuffer(STD_ERROR_HANDLE));
  return arguments;
}

std::filesystem::path helper_program(const std::string& name) {
  constexpr DWORD kLongestPath = 32768;
  std::wstring own(kLongestPath, 0);
  own.resize(GetModuleFileNameW(nullptr, own.data(), kLongestPath));
  return std::filesystem::path(own).parent_path() / "libexec" / (name + ".exe");
}

// The command line is passed on as it came, so nothing has to be quoted again.
void replace_process(const std::filesystem::path& program,
                     const std::vector<std::string>& /*arguments*/) {
  STARTUPINFOW streams{};
  streams.cb = sizeof streams;
  streams.dwFlags = STARTF_USESTDHANDLES;
  streams.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
  streams.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
  streams.hStdError = GetStdHandle(STD_ERROR_HANDLE);
  std::wstring line = GetCommandLineW();
  PROCESS_INFORMATION child{};
  DWORD process = 0;
  const DWORD flags =
      CREATE_SUSPENDED | (GetConsoleProcessList(&process, 1) == 0 ? DETACHED_PROCESS : 0);
  if (CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, flags, nullptr, nullptr,
                     &streams, &child) == 0)
    return;

  // Windows has no exec. In this job, the child at least ends when this process is ended.
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
  HANDLE job = CreateJobObjectW(nullptr, nullptr);
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, child.hProcess);
  ResumeThread(child.hThread);
  WaitForSingleObject(child.hProcess, INFINITE);
  DWORD status = 1;
  GetExitCodeProcess(child.hProcess, &status);
  std::exit(static_cast<int>(status));
}

bool errors_go_to_terminal() { return is_console(STD_ERROR_HANDLE); }

void show_error(const std::string& message) {
  if (GetStdHandle(STD_ERROR_HANDLE) != nullptr) {
    std::cerr << "rasterlab: " << message << '\n';
  } else {
    MessageBoxW(nullptr, to_utf16(message).c_str(), L"rasterlab", MB_OK | MB_ICONERROR);
  }
}

}  // namespace rasterlab
