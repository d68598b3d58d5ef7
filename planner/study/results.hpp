// One scenario's result: the JSON that is saved, and what the tables take from it.
#pragma once

#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "study/study.hpp"

namespace spih::planner {

struct ScenarioResult {
    std::string status;
    std::string error;  ///< Of a malformed scenario.
    std::optional<double> cost, lower_bound, met_weight, weight_bound;
    std::optional<double> total_distance_before, total_distance, total_distance_bound;
    std::vector<EdgeId> damaged, repaired;
    std::vector<std::string> notes;
    std::vector<Warning> warnings{};
};

/// Solves on one thread. The text is what `spih solve --json` prints, with the scenario's name and its damaged links.
[[nodiscard]] std::string solve_scenario(const Study& study, std::size_t scenario, const std::stop_token& stop = {});

/// Nothing if the text is not a result of that scenario.
[[nodiscard]] std::optional<ScenarioResult> parse_result(const Study& study, std::size_t scenario,
                                                         const std::string& text);

}  // namespace spih::planner
