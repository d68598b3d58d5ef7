// `spih sample`: draws scenarios from a table of links and their chances of damage.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace spih::planner {

struct SampleOptions {
    std::filesystem::path table;
    std::filesystem::path folder;
    std::uint32_t count = 100;
    std::uint64_t seed = 0;
    std::vector<std::string> columns;
};

/// The folder appears whole or not at all. Returns notes on how the table was read.
std::vector<std::string> write_samples(const SampleOptions& options);

}  // namespace spih::planner
