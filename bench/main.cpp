#include <hwy/targets.h>

#include "suites.hpp"

namespace {
bool failed = false;
}  // namespace

void bench::fail(benchmark::State& state, const std::string& message) {
  state.SkipWithError(message.c_str());
  failed = true;
}

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::AddCustomContext("simd", hwy::TargetName(hwy::SupportedAndGeneratedTargets().front()));
  benchmark::AddCustomContext("compiler", CULLSCOPE_COMPILER);
  bench::registerContest();
  bench::registerChanging();
  bench::registerMoving();
  bench::registerClassics();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return failed ? 1 : 0;
}
