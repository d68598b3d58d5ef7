// Runs the default solver with its parameters changed, and with a brute force's plan handed in, so that any step that
// cuts that plan off throws at once.
#pragma once

#include <doctest/doctest.h>

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "checks.hpp"
#include "shaped_problem.hpp"
#include "spih/detail/entry/solve.hpp"

namespace spih::test {

inline Solution<double, double> solve_with(const Problem<>& problem, const detail::Parameters& parameters,
                                           const Options& options = {}) {
    return detail::answer(problem, options, [&](detail::Run& run) { return detail::find_cheapest(run, parameters); });
}

/// A problem, its options, and the brute force's answers for every goal.
class Judged {
public:
    explicit Judged(std::uint64_t seed) : Judged(shaped_problem(seed), seed) {}

    Judged(Problem<> problem, std::uint64_t seed)
        : problem_(std::move(problem)),
          options_(random_options(seed, problem_.project_costs().size())),
          cheapest_(brute_force_plan(problem_, options_)),
          budget_((cheapest_ ? cost_of(problem_, *cheapest_) : 10) * static_cast<double>(seed % 11) / 10),
          within_(brute_force_budget(problem_, budget_, options_)),
          share_(static_cast<double>(seed % 7 + 3) / 10),
          for_share_(brute_force_share(problem_, share_, options_)),
          time_goal_{.budget = seed % 5 == 0 ? infinity<double> : budget_,
                     .penalty = seed % 2 == 0 ? 40 : 6.5,
                     .value_of_time = seed % 5 < 2 ? std::optional(0.75) : std::nullopt},
          quickest_(brute_force_time(problem_, time_goal_, options_)) {}

    /// Returns the cheapest plan's summary of presolve.
    PresolveSummary check(detail::Parameters parameters) const {
        check_budget(parameters);
        check_share(parameters);
        check_time(parameters);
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
            return detail::WeightSolver(run, parameters).within({budget_, tolerance<double>});
        };
        const auto solution = detail::answer(problem_, options_, method, detail::InfeasiblePairs::are_left_out);
        CHECK(solution.status == Status::optimal);
        CHECK(agrees(solution.met_weight, within_.weight));
        CHECK(agrees(solution.cost, within_.cost));
    }

    void check_share(detail::Parameters parameters) const {
        if (for_share_) parameters.known_optimum = as_plan(*for_share_);
        const auto method = [&](detail::Run& run) { return detail::WeightSolver(run, parameters).meeting(share_); };
        const auto solution = detail::answer(problem_, options_, method, detail::InfeasiblePairs::are_left_out);
        REQUIRE(solution.status == (for_share_ ? Status::optimal : Status::infeasible));
        if (for_share_) CHECK(agrees(solution.cost, cost_of(problem_, *for_share_)));
    }

    void check_time(detail::Parameters parameters) const {
        if (quickest_.cut_off == unreachable) return;
        parameters.known_optimum = as_plan(quickest_.projects);
        const std::vector<double> penalties(problem_.pair_count(), time_goal_.penalty);
        const auto method = [&](detail::Run& run) {
            const double price = time_goal_.value_of_time ? 1 / *time_goal_.value_of_time : 0;
            return detail::TimeSolver(run, penalties, price, parameters).within({time_goal_.budget, tolerance<double>});
        };
        const auto solution = detail::answer(problem_, options_, method, detail::InfeasiblePairs::are_left_out);
        CHECK(solution.status == Status::optimal);
        CHECK(solution.cost <= time_goal_.budget * (1 + tolerance<double>));
        CHECK(agrees(time_taken(problem_, time_goal_, solution.projects).value, quickest_.value));
    }

    Problem<> problem_;
    Options options_;
    std::optional<std::vector<ProjectId>> cheapest_;
    double budget_;
    BestWithinBudget within_;
    double share_;
    std::optional<std::vector<ProjectId>> for_share_;
    LeastTime time_goal_;
    TimeTaken quickest_;
};

}  // namespace spih::test
