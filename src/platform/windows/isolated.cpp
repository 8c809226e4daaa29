// The child is this program, started with the job's name and a handle to shared memory. That holds the input,
// the progress, and the handle of the pipe for the result.
#include "platform/isolated.hpp"

#include <array>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>

#include "platform/native.hpp"
#include "platform/windows/calls.hpp"

namespace platform {
namespace {

constexpr std::string_view kJobOption = "--isolated-job";

// The input's bytes follow it.
struct SharedState {
  std::atomic<float> fraction = 0;
  std::atomic<bool> finished = false;
  HANDLE pipe = nullptr;
  std::size_t input_bytes = 0;

  char* input() { return reinterpret_cast<char*>(this + 1); }
};

struct Unmap {
  void operator()(void* view) const { UnmapViewOfFile(view); }
};

std::wstring programPath() {
  constexpr DWORD kLongestPath = 32'768;
  std::wstring path(kLongestPath, L'\0');
  path.resize(GetModuleFileNameW(nullptr, path.data(), kLongestPath));
  return path;
}

// The child dies when `family` is closed, by this process or by its end.
void startChild(const std::string& words, std::array<HANDLE, 2> inherited, HANDLE family) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags =
      JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
  require(SetInformationJobObject(family, JobObjectExtendedLimitInformation, &limits, sizeof limits) != 0);

  // Another job's pipe must not be inherited too: it would stay open until this child ends.
  SIZE_T size = 0;
  InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
  std::vector<char> attributes(size);
  STARTUPINFOEXW startup{};
  startup.StartupInfo.cb = sizeof startup;
  startup.StartupInfo.dwFlags = STARTF_USESTDHANDLES;  // None, so what it prints is dropped.
  startup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data());
  require(InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &size) != 0);
  std::wstring command = toNative("cullscope " + words).native();
  PROCESS_INFORMATION started{};
  const bool created =
      UpdateProcThreadAttribute(startup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                inherited.data(), sizeof inherited, nullptr, nullptr) != 0 &&
      CreateProcessW(programPath().c_str(), command.data(), nullptr, nullptr, TRUE,
                     CREATE_SUSPENDED | DETACHED_PROCESS | EXTENDED_STARTUPINFO_PRESENT, nullptr, nullptr,
                     &startup.StartupInfo, &started) != 0;
  const DWORD error = GetLastError();
  DeleteProcThreadAttributeList(startup.lpAttributeList);
  SetLastError(error);
  require(created);

  const Handle process(started.hProcess);
  const Handle thread(started.hThread);
  AssignProcessToJobObject(family, process);
  ResumeThread(thread);
}

LONG WINAPI dieQuietly(EXCEPTION_POINTERS* /*exception*/) { return TerminateProcess(GetCurrentProcess(), 1); }

}  // namespace

void serveIsolatedJob(const std::vector<std::string>& words) {
  if (words.size() != 3 || words[0] != kJobOption) return;
  const IsolatedJob::Work work = IsolatedJob::workNamed(words[1]);
  const auto memory = reinterpret_cast<HANDLE>(static_cast<std::uintptr_t>(std::atoll(words[2].c_str())));
  auto* shared = static_cast<SharedState*>(MapViewOfFile(memory, FILE_MAP_WRITE, 0, 0, 0));
  if (work == nullptr || shared == nullptr) return;
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
  SetUnhandledExceptionFilter(dieQuietly);
  try {
    writeAll(shared->pipe, work({shared->input(), shared->input_bytes}, shared->fraction));
    shared->finished = true;
  } catch (...) {
    std::_Exit(1);
  }
  std::_Exit(0);
}

std::optional<std::string> IsolatedJob::run(const std::string& input,
                                            const std::function<void(float)>& progress) const {
  constexpr DWORD kPipeBytes = 1 << 20;
  SECURITY_ATTRIBUTES inheritable{sizeof inheritable, nullptr, TRUE};
  const std::uint64_t bytes = sizeof(SharedState) + input.size();
  const Handle memory(CreateFileMappingW(INVALID_HANDLE_VALUE, &inheritable, PAGE_READWRITE,
                                         static_cast<DWORD>(bytes >> 32), static_cast<DWORD>(bytes),
                                         nullptr));
  require(memory != nullptr);
  const std::unique_ptr<void, Unmap> view(MapViewOfFile(memory, FILE_MAP_WRITE, 0, 0, 0));
  require(view != nullptr);
  SharedState& shared = *new (view.get()) SharedState;
  shared.input_bytes = input.copy(shared.input(), input.size());

  HANDLE reading_end = nullptr;
  require(CreatePipe(&reading_end, &shared.pipe, &inheritable, kPipeBytes) != 0);
  const Handle from_child(reading_end);
  Handle to_parent(shared.pipe);
  const Handle family(CreateJobObjectW(nullptr, nullptr));
  require(family != nullptr);
  startChild(std::string(kJobOption) + ' ' + std::string(name_) + ' ' +
                 std::to_string(reinterpret_cast<std::uintptr_t>(HANDLE{memory})),
             {memory, to_parent}, family);
  to_parent.reset();

  // A pipe with no name cannot be waited on.
  constexpr DWORD kPollMilliseconds = 5;
  std::string result;
  for (DWORD waiting = 0; PeekNamedPipe(from_child, nullptr, 0, nullptr, &waiting, nullptr) != 0;) {
    progress(shared.fraction);
    if (waiting == 0) {
      Sleep(kPollMilliseconds);
      continue;
    }
    const std::size_t had = result.size();
    result.resize(had + waiting);
    require(ReadFile(from_child, result.data() + had, waiting, &waiting, nullptr) != 0);
    result.resize(had + waiting);
  }
  if (!shared.finished) return std::nullopt;
  return result;
}

}  // namespace platform
