// Whatever a problem's number types, it is solved in one of two, so that the code behind the public functions can be
// compiled ahead of its callers. Doubles hold whole numbers exactly up to 2^53, and sums that could pass that are
// refused.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "spih/problem.hpp"
#include "spih/solution.hpp"

namespace spih::detail {

template <Length L, Cost C>
class Conversion {
public:
    /// A float stays one, since its tolerance is its own.
    using Real = std::conditional_t<std::same_as<L, float>, float, double>;
    static constexpr bool needless = std::same_as<L, Real> && std::same_as<C, double>;

    /// The problem itself, or a copy.
    static decltype(auto) widen(const Problem<L, C>& problem) {
        if constexpr (needless) {
            return problem;
        } else {
            return copy(problem);
        }
    }

    static L distance(Real wide, PairId pair) {
        if (wide == infinity<Real>) return infinity<L>;
        if (std::integral<L> && wide >= static_cast<Real>(infinity<L>)) {
            throw std::overflow_error("pair " + std::to_string(pair) + ": its distance does not fit the length type.");
        }
        return static_cast<L>(wide);
    }

    static C cost(double wide) {
        if (wide > static_cast<double>((std::numeric_limits<C>::max)())) {
            throw std::overflow_error("the plan's cost does not fit the cost type.");
        }
        return static_cast<C>(wide);
    }

    static Solution<L, C> narrow(Solution<Real, double> wide) requires needless { return wide; }

    static Solution<L, C> narrow(Solution<Real, double> wide) {
        Solution<L, C> solution{
            .status = wide.status,
            .stopped_by = wide.stopped_by,
            .cost = cost(wide.cost),
            .lower_bound = wide.lower_bound == wide.cost ? cost(wide.cost) : at_most(wide.lower_bound),
            .projects = std::move(wide.projects),
            .upgrades = std::move(wide.upgrades),
            .met_weight = wide.met_weight,
            .weight_bound = wide.weight_bound,
            .work = wide.work,
            .seconds = wide.seconds,
            .presolve = wide.presolve,
            .total_distance = wide.total_distance};
        for (const Real length : wide.lengths) solution.lengths.push_back(distance(length, none));
        for (PairId id = 0; id < wide.routes.size(); ++id) {
            Route<Real>& route = wide.routes[id];
            solution.routes.push_back({route.met, route.target, distance(route.distance_before, id),
                                       distance(route.distance, id), std::move(route.edges)});
        }
        for (const auto& [pair, best] : wide.failing_pairs)
            solution.failing_pairs.push_back({pair, distance(best, pair)});
        for (const TraceStep<Real>& step : wide.trace) {
            solution.trace.push_back({step.project, step.dropped, step.pairs});
            for (std::size_t i = 0; i < step.pairs.size(); ++i) {
                solution.trace.back().distances.push_back(distance(step.distances[i], step.pairs[i]));
            }
        }
        return solution;
    }

private:
    static Real real(L length) { return length == infinity<L> ? infinity<Real> : static_cast<Real>(length); }

    static C at_most(double wide) {
        const C nearest = cost(wide);
        if constexpr (std::floating_point<C>) {
            if (static_cast<double>(nearest) > wide) return std::nextafter(nearest, C{});
        }
        return nearest;
    }

    template <Number T>
    static void add_exactly(double& sum, T value, const char* item, std::size_t index, const char* what) {
        sum += static_cast<double>(value);
        if (std::floating_point<T> || sum < 0x1p53) return;
        throw std::overflow_error(std::string(item) + " " + std::to_string(index) + ": the " + what +
                                  " up to here add up to more than 2^53. Use a coarser unit.");
    }

    static Problem<Real, double> copy(const Problem<L, C>& problem) {
        Problem<Real, double> wide;
        double total_cost = 0;
        for (const C price : problem.costs_) {
            add_exactly(total_cost, price, "project", wide.costs_.size(), "costs");
            wide.costs_.push_back(static_cast<double>(price));
        }
        double total_length = 0;
        wide.edges_.reserve(problem.edges_.size());
        for (const Edge<L>& edge : problem.edges_) {
            const L longest = edge.length == infinity<L> ? edge.upgraded_length : edge.length;
            if (longest != infinity<L>) add_exactly(total_length, longest, "edge", wide.edges_.size(), "lengths");
            wide.edges_.push_back(
                {edge.from, edge.to, real(edge.length), real(edge.upgraded_length), edge.project, edge.directed});
        }
        for (const auto& pair : problem.pairs_) {
            wide.pairs_.push_back({pair.source, pair.target_list, real(pair.bound), pair.weight});
        }
        wide.node_count_ = problem.node_count_;
        wide.target_lists_ = problem.target_lists_;
        wide.end_only_ = problem.end_only_;
        return wide;
    }
};

}  // namespace spih::detail
