// The search for the best plan on average, in rounds. Each starts from the last one's plan and keeps its bound, so a
// study that is saved between them loses no more than one round.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "request/answer.hpp"
#include "spih/detail/scenarios/expectation.hpp"

namespace spih::planner {

using Expectation = detail::Expectation<double, double>;

struct ExpectedSearch {
    Solution<double, double> best{};  ///< Its work and seconds are those of all the rounds.
    std::size_t rounds = 0;
    bool ended = false;
};

/// `posed` states the goal. The limits in `options` are for all the rounds. A round that is stopped on request does not
/// end the search.
void run_round(ExpectedSearch& search, const Expectation& expectation, const Answer& posed, Options options);

[[nodiscard]] std::string search_text(const ExpectedSearch& search);
/// Nothing if the text is not such a search, for so many projects.
[[nodiscard]] std::optional<ExpectedSearch> parse_search(const std::string& text, std::size_t projects);

}  // namespace spih::planner
