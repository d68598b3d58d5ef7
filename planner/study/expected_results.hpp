// What is said of the best plan on average: the expectations, and a row for each scenario.
#pragma once

#include <string>
#include <vector>

#include "report/json.hpp"
#include "spih/detail/scenarios/expectation.hpp"
#include "study/probabilities.hpp"

namespace spih::planner {

struct ExpectedResults {
    const Study& study;
    const Answer& answer;  ///< On the ensemble's whole network, which has no pairs.
    const Probabilities& odds;
    /// By scenario, and then for a year with no damage if there is one. With no plan, under every allowed upgrade.
    const std::vector<detail::ScenarioOutcome>& outcomes;
    detail::ScenarioOutcome mean;

    [[nodiscard]] std::string headline() const;
    [[nodiscard]] std::string summary() const;
    [[nodiscard]] OrderedJson object() const;
    [[nodiscard]] std::string csv() const;
};

}  // namespace spih::planner
