// What a run returns: the plan, how good it is known to be, and how each pair fares under it.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string_view>
#include <vector>
#include <version>

#ifdef __cpp_lib_format
#include <format>
#endif

#include "spih/types.hpp"

namespace spih {

enum class Status {
    optimal,     ///< A plan, proven best. With floating costs: to within a relative 1e-9.
    feasible,    ///< A plan, not proven best.
    infeasible,  ///< Some pair misses its bound even with every allowed upgrade: see `failing_pairs`.
    unknown,     ///< Stopped before any plan was found.
};

enum class StopReason {
    proof,      ///< Of optimality or of infeasibility.
    completed,  ///< A method that proves nothing ran to its end.
    gap,
    time_limit,
    work_limit,
    request,       ///< Through the stop flag or the stop token.
    memory_limit,  ///< `Options::memory_limit`, or the system had no more.
};

[[nodiscard]] constexpr std::string_view to_string(Status status) {
    switch (status) {
        case Status::optimal:
            return "optimal";
        case Status::feasible:
            return "feasible";
        case Status::infeasible:
            return "infeasible";
        case Status::unknown:
            break;
    }
    return "unknown";
}

[[nodiscard]] constexpr std::string_view to_string(StopReason reason) {
    switch (reason) {
        case StopReason::proof:
            return "proof";
        case StopReason::completed:
            return "completed";
        case StopReason::gap:
            return "gap";
        case StopReason::time_limit:
            return "time_limit";
        case StopReason::work_limit:
            return "work_limit";
        case StopReason::memory_limit:
            return "memory_limit";
        case StopReason::request:
            break;
    }
    return "request";
}

namespace detail {

template <class T>
concept NamedEnum = std::same_as<T, Status> || std::same_as<T, StopReason>;

}  // namespace detail

/// Prints `to_string(value)`. It is a template so that an operator of the program's own comes first.
template <class Traits, detail::NamedEnum Enum>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, Enum value) {
    return out << to_string(value);
}

/// A pair's shortest route under the plan. In an infeasible solution: under every allowed upgrade, the best it can do.
template <Length L>
struct Route {
    bool met = false;
    NodeId target{};                  ///< The nearest target; the first one if none can be reached.
    L distance_before = infinity<L>;  ///< With no upgrade.
    L distance = infinity<L>;
    std::vector<EdgeId> edges{};  ///< From the source to the target.
};

/// One pass through step 3 of Algorithm B: a row of the paper's Table 1.
template <Length L>
struct TraceStep {
    ProjectId project{};
    bool dropped = false;
    /// The pairs whose route used the project, and each one's distance without it.
    std::vector<PairId> pairs{};
    std::vector<L> distances{};
};

/// A pair that no allowed plan can meet.
template <Length L>
struct FailingPair {
    PairId pair{};
    L best_distance = infinity<L>;  ///< With every allowed upgrade.
};

/// What the default solver took out of the problem before it began to search.
struct PresolveSummary {
    std::size_t edges_removed = 0;   ///< Dropped, or merged into others.
    std::size_t pairs_removed = 0;   ///< Met already, or whenever other pairs are.
    std::size_t projects_fixed = 0;  ///< Bought at once, since some pair cannot do without them.
    std::size_t components = 0;      ///< The independent problems that were left.
};

/// From `LeastTime`: sums of weight times distance. No trip counts for more than its penalty, and one that is cut off
/// and has none is left out.
struct TotalDistance {
    double before = 0;  ///< With no upgrade.
    double after = 0;
    /// No plan within the budget has less, unless it leaves more weight out. With a value of time: unless it costs
    /// more.
    double bound = 0;
    double gap = 0;  ///< The share of the greatest possible saving that is still open.
};

template <Length L, Cost C>
struct Solution {
    Status status = Status::unknown;
    StopReason stopped_by = StopReason::completed;
    C cost{};
    /// No plan costs less. Within a budget: no plan that does as well. 0 from a method with no bound.
    C lower_bound{};
    std::vector<ProjectId> projects{};  ///< The plan, in rising order.
    std::vector<EdgeId> upgrades{};     ///< Every edge that the plan shortens, in rising order.
    std::vector<L> lengths{};           ///< Each edge's length under the plan: the paper's modified length vector.
    std::vector<Route<L>> routes{};     ///< One for each pair; none if the status is `unknown`.
    std::vector<FailingPair<L>> failing_pairs{};
    double met_weight = 0;  ///< The total weight of the pairs that the plan meets.
    /// From `MostWeight` only: no plan within the budget meets more weight.
    std::optional<double> weight_bound{};
    std::vector<TraceStep<L>> trace{};
    std::uint64_t work = 0;  ///< In the unit of `Options::work_limit`.
    double seconds = 0;
    PresolveSummary presolve{};
    std::optional<TotalDistance> total_distance{};

    [[nodiscard]] bool has_plan() const { return status == Status::optimal || status == Status::feasible; }

    /// What the goal asks to be best: the cost, the weight met, or the total distance.
    [[nodiscard]] double value() const {
        if (total_distance) return total_distance->after;
        return weight_bound ? met_weight : static_cast<double>(cost);
    }

    /// No plan has a better `value()`.
    [[nodiscard]] double bound() const {
        return total_distance ? total_distance->bound : weight_bound.value_or(static_cast<double>(lower_bound));
    }

    /// `1 - lower_bound / cost`, or `1 - met_weight / weight_bound`, or that of `total_distance`. 1 if there is no
    /// plan.
    [[nodiscard]] double gap() const {
        if (!has_plan()) return 1;
        if (total_distance) return total_distance->gap;
        if (weight_bound) return *weight_bound > 0 ? 1 - met_weight / *weight_bound : 0;
        return cost > C{} ? 1 - static_cast<double>(lower_bound) / static_cast<double>(cost) : 0;
    }
};

}  // namespace spih

#ifdef __cpp_lib_format
template <spih::detail::NamedEnum Enum>
struct std::formatter<Enum, char> : std::formatter<std::string_view, char> {
    auto format(Enum value, auto& context) const {
        return std::formatter<std::string_view, char>::format(spih::to_string(value), context);
    }
};
#endif
