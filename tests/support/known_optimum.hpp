// Runs the default solver with its parameters changed, and with a brute force's plan handed in, so that any step that
// cuts that plan off throws at once.
#pragma once

#include <doctest/doctest.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "checks.hpp"
#include "shaped_problem.hpp"
#include "spih/detail/driver/answer.hpp"
#include "spih/detail/driver/default_solver.hpp"

namespace spih::test {

inline Solution<double, double> solve_with(const Problem<>& problem, const detail::Parameters& parameters,
                                           const Options& options = {}) {
    return detail::answer(problem, options,
                          [&](detail::Run& run) { return detail::DefaultSolver(run, parameters).cheapest(); });
}

/// A problem, its options, and the brute force's answers for the cheapest plan and for a budget.
class Judged {
public:
    explicit Judged(std::uint64_t seed)
        : problem_(shaped_problem(seed)),
          options_(random_options(seed, problem_.project_costs().size())),
          cheapest_(brute_force_plan(problem_, options_)),
          budget_((cheapest_ ? cost_of(problem_, *cheapest_) : 10) * static_cast<double>(seed % 11) / 10),
          within_(brute_force_budget(problem_, budget_, options_)) {}

    /// Returns the cheapest plan's summary of presolve.
    PresolveSummary check(detail::Parameters parameters) const {
        check_budget(parameters);
        if (cheapest_) parameters.known_optimum = as_plan(*cheapest_);
        const auto solution = solve_with(problem_, parameters, options_);
        REQUIRE(solution.status == (cheapest_ ? Status::optimal : Status::infeasible));
        if (!cheapest_) return {};
        CHECK(agrees(solution.cost, cost_of(problem_, *cheapest_)));
        CHECK(meets_all(problem_, solution.projects));
        return solution.presolve;
    }

private:
    [[nodiscard]] detail::Plan as_plan(const std::vector<ProjectId>& projects) const {
        return detail::plan_of(projects, problem_.project_costs().size(), "plan");
    }

    void check_budget(detail::Parameters parameters) const {
        if (within_.weight < 0) return;
        parameters.known_optimum = as_plan(within_.projects);
        const auto method = [&](detail::Run& run) {
            return detail::DefaultSolver(run, parameters).within({budget_, tolerance<double>});
        };
        const auto solution = detail::answer(problem_, options_, method, detail::InfeasiblePairs::are_left_out);
        CHECK(solution.status == Status::optimal);
        CHECK(agrees(solution.met_weight, within_.weight));
        CHECK(agrees(solution.cost, within_.cost));
    }

    Problem<> problem_;
    Options options_;
    std::optional<std::vector<ProjectId>> cheapest_;
    double budget_;
    BestWithinBudget within_;
};

}  // namespace spih::test
