// A libFuzzer target for the FIX gateway, from a client's bytes to the stored journal. trial.h says
// what an input is, and what must hold.
//
//   cmake -B build-fuzz -DCMAKE_CXX_COMPILER=clang++-19 -DOUTCRY_FUZZ=ON -DOUTCRY_SANITIZE=ON
//   cmake --build build-fuzz --target fuzz_fix && mkdir -p build-fuzz/fix
//   cp tests/app/gateway/seed.txt build-fuzz/fix
//   build-fuzz/bin/fuzz_fix -max_total_time=600 -max_len=4096 build-fuzz/fix

#include <QCoreApplication>
#include <cstdlib>
#include <iostream>

#include "tests/app/gateway/trial.h"

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  static const QCoreApplication application{*argc, *argv};
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string fault = outcry::test::Trial::play({data, size});
  if (fault.empty()) return 0;
  std::cerr << "This does not hold up: " << fault << '\n';
  std::abort();
}
