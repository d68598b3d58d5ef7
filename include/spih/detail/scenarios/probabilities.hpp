// How likely each scenario is.
#pragma once

#include <cstddef>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

#include "spih/types.hpp"

namespace spih::detail {

/// Probabilities that were rounded, as a sixth is to 0.167, may pass 1 by this much in all. They are then scaled down.
inline constexpr double probability_rounding = 5e-3;

/// One for each scenario: equal, if none are given. Throws `std::invalid_argument` at a bad one.
inline std::vector<double> probabilities_of(std::vector<double> given, std::size_t count) {
    if (count == 0) throw std::invalid_argument("there are no scenarios.");
    if (given.empty()) given.assign(count, 1 / static_cast<double>(count));
    if (given.size() != count) {
        throw std::invalid_argument("there are " + std::to_string(given.size()) + " probabilities for " +
                                    std::to_string(count) + " scenarios.");
    }
    for (std::size_t scenario = 0; scenario < count; ++scenario) {
        if (!(given[scenario] >= 0 && given[scenario] <= 1))
            throw std::invalid_argument("scenario " + std::to_string(scenario) +
                                        ": its probability is not from 0 to 1.");
    }
    const double sum = std::accumulate(given.begin(), given.end(), 0.0);
    if (sum > 1 + probability_rounding) throw std::invalid_argument("the probabilities add up to more than 1.");
    for (double& probability : given) probability /= sum > 1 + tolerance<double> ? sum : 1;
    return given;
}

}  // namespace spih::detail
