// How likely each scenario of a study is.
#pragma once

#include <string>
#include <vector>

#include "study/study.hpp"

namespace spih::planner {

struct Probabilities {
    std::vector<double> of_scenario;  ///< In the order of the study's files.
    double no_damage = 0;             ///< What is left of 1, unless that is only rounding.
    std::vector<std::string> notes{};
};

/// From the file of `--probabilities`, or equal without one. Throws `InputError` at a bad row, or a missing one.
[[nodiscard]] Probabilities read_probabilities(const Study& study);

}  // namespace spih::planner
