// "What does each budget buy?" The best plan at evenly spaced budgets, from nothing to enough.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <set>
#include <stdexcept>
#include <utility>
#include <vector>

#include "spih/options.hpp"
#include "spih/problem.hpp"
#include "spih/questions/answers.hpp"
#include "spih/solve.hpp"

namespace spih {
namespace detail {

/// One time limit and one work limit, divided among several solves. What a solve leaves goes to those after it.
class SharedLimits {
public:
    SharedLimits(Options options, std::size_t solves) : options_(std::move(options)), solves_left_(solves) {
        if (!options_.time_limit && !options_.work_limit && !options_.gap) options_.work_limit = default_work_limit;
    }

    template <Length L, Cost C>
    Solution<L, C> solve(const Problem<L, C>& problem, C budget, std::vector<ProjectId> start) {
        Options share = options_;
        share.start = std::move(start);
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - began_;
        if (share.work_limit)
            share.work_limit = (*share.work_limit - (std::min)(work_, *share.work_limit)) / solves_left_;
        if (share.time_limit) {
            // An invalid limit stays as it is, for the solver to refuse.
            const auto spent =
                *share.time_limit > elapsed.zero() ? (std::min)(elapsed, *share.time_limit) : elapsed.zero();
            share.time_limit = (*share.time_limit - spent) / static_cast<double>(solves_left_);
        }
        if (share.on_progress) {
            share.on_progress = [&](Progress progress) {
                progress.seconds += elapsed.count();
                options_.on_progress(progress);
            };
        }
        Solution<L, C> solution = solve_within_budget(problem, budget, share);
        work_ += solution.work;
        --solves_left_;
        return solution;
    }

private:
    Options options_;
    std::size_t solves_left_;
    std::uint64_t work_ = 0;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

template <Length L, Cost C>
double forced_cost(const Problem<L, C>& problem, const std::vector<ProjectId>& force) {
    double cost = 0;
    for (const ProjectId project : std::set(force.begin(), force.end())) {
        cost += static_cast<double>(problem.project_costs()[project]);
    }
    return cost;
}

/// Takes another point's plan if it fits this budget and is better. The bound and the effort stay this point's own.
template <Length L, Cost C>
void adopt_if_better(CurvePoint<L, C>& point, const Solution<L, C>& other) {
    Solution<L, C>& own = point.solution;
    const bool better =
        other.met_weight > own.met_weight || (other.met_weight == own.met_weight && other.cost < own.cost);
    if (!better || other.cost > point.budget) return;
    Solution<L, C> adopted = other;
    adopted.status = own.status;
    adopted.stopped_by = own.stopped_by;
    adopted.weight_bound = (std::max)(own.weight_bound.value_or(0), other.met_weight);
    adopted.work = own.work;
    adopted.seconds = own.seconds;
    own = std::move(adopted);
}

/// More money never buys less, so plans carry up the curve and bounds carry down it.
template <Length L, Cost C>
void make_monotone(std::vector<CurvePoint<L, C>>& curve) {
    for (std::size_t i = curve.size(); i-- > 1;) adopt_if_better(curve[i - 1], curve[i].solution);
    for (std::size_t i = 1; i < curve.size(); ++i) adopt_if_better(curve[i], curve[i - 1].solution);
    for (std::size_t i = curve.size(); i-- > 1;) {
        auto& bound = curve[i - 1].solution.weight_bound;
        bound = (std::min)(bound, curve[i].solution.weight_bound);
    }
}

}  // namespace detail

/// `solve_within_budget` at `points` evenly spaced budgets, in rising order. The first pays for the forced projects
/// alone, and the last for the cheapest plan found that meets every pair that can be met. Each solve starts from the
/// plan of the budget below it, and the weight met never falls as the budget rises.
/// The time limit and the work limit, even the default one, cover the whole call. The gap holds for each point.
/// A budget whose solve was stopped before it had any plan is left out.
/// Throws as `solve_within_budget` does, and at fewer than two points.
template <Length L, Cost C>
[[nodiscard]] std::vector<CurvePoint<L, C>> budget_curve(const Problem<L, C>& problem, std::size_t points,
                                                         const Options& options = {}) {
    if (points < 2) throw std::invalid_argument("a budget curve needs at least 2 points.");
    detail::SharedLimits limits(options, points);
    Solution<L, C> enough = limits.solve(problem, infinity<C>, options.start);
    if (!enough.has_plan()) return {};
    const double least = detail::forced_cost(problem, options.force);
    const double range = static_cast<double>(enough.cost) - least;

    std::vector<CurvePoint<L, C>> curve;
    for (std::size_t i = 0; i + 1 < points; ++i) {
        const auto budget = static_cast<C>(least + range * static_cast<double>(i) / static_cast<double>(points - 1));
        auto solution = limits.solve(problem, budget, curve.empty() ? options.force : curve.back().solution.projects);
        if (solution.has_plan()) curve.push_back({budget, std::move(solution)});
    }
    curve.push_back({enough.cost, std::move(enough)});
    detail::make_monotone(curve);
    return curve;
}

}  // namespace spih
