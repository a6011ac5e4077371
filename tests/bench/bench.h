#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <string>
#include <vector>

namespace outcry::bench {

template <class Work>
double secondsFor(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
}

/// The value that `share` of the samples are at or below.
inline double percentile(std::vector<double> samples, double share) {
  std::ranges::sort(samples);
  return samples[static_cast<std::size_t>(
      std::lround(share * static_cast<double>(samples.size() - 1)))];
}

/// Bytes that the allocator has handed out and not had back.
std::size_t heapInUse();
/// The process's peak resident memory.
double peakMegabytes();

/// A made-up chain: the lines that list `series` series named S0, S1 and so on in the class X.
std::string listing(int series);
/// That listing, and then half adds, a tenth takers and the rest cancels, spread evenly over it.
std::string flowOver(int series, int commands);

void flow(const std::string& path);
void ratios(const std::string& path);
void engine();
/// Times the shapes whose names begin so. Returns whether each grew slowly enough.
bool growth(std::string_view prefix);
void printShape(std::string_view name, int size);
void wholePath();
void fixGateway();
void grading();
void shift();
void classSeats(int count, int presses, int commands);
void terminal(const std::string& part, const std::string& baseline);
void terminalMemory();
void chain();

}  // namespace outcry::bench
