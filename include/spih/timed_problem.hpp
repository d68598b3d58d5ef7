// A problem whose lengths and bounds are `std::chrono` durations.
#pragma once

#include <chrono>
#include <concepts>
#include <initializer_list>
#include <optional>
#include <utility>

#include "spih/problem.hpp"
#include "spih/types.hpp"

namespace spih {

namespace detail {

template <class T>
concept Duration =
    Length<typename T::rep> && std::same_as<T, std::chrono::duration<typename T::rep, typename T::period>>;

/// Any duration that converts to `Unit` without loss, as a count of that unit. The `max()` of any unit is infinite.
template <Duration Unit>
struct Ticks {
    template <class Rep, class Period>
    requires std::convertible_to<std::chrono::duration<Rep, Period>, Unit>
    // NOLINTNEXTLINE(google-explicit-constructor): it stands in for a duration.
    Ticks(std::chrono::duration<Rep, Period> time) {
        using Count = typename Unit::rep;
        const double rough = std::chrono::duration<double, typename Unit::period>(time).count();
        if (time >= (std::chrono::duration<Rep, Period>::max)()) {
            count = infinity<Count>;
        } else if (rough >= 0 && rough < static_cast<double>(infinity<Count>)) {
            count = Unit(time).count();
        } else {
            count = rough;  // The problem refuses it by name, where converting it would overflow.
        }
    }

    Amount<typename Unit::rep> count;
};

}  // namespace detail

/// It is a `Problem` whose lengths count `Unit`, so every function takes it, and `Unit(route.distance)` is a duration.
template <detail::Duration Unit, Cost C = double>
class TimedProblem : public Problem<typename Unit::rep, C> {
    using Counted = Problem<typename Unit::rep, C>;
    using Time = detail::Ticks<Unit>;

public:
    /// As `EdgeSpec`. A length of `Unit::max()` closes the edge.
    struct Spec {
        Time length;
        Time upgraded_length = length;
        C cost{};
        bool directed = false;
        std::optional<ProjectId> project{};
    };

    EdgeId add_edge(detail::WideId from, detail::WideId to, const Spec& spec) {
        const auto [length, upgraded_length] =
            detail::Subject{"edge", this->edges().size()}.lengths(spec.length.count, spec.upgraded_length.count);
        return Counted::add_edge(from, to, {length, upgraded_length, spec.cost, spec.directed, spec.project});
    }

    /// `targets` is one node, or any range of them.
    template <class Targets = std::initializer_list<detail::WideId>>
    requires std::convertible_to<Targets, detail::WideId> || detail::NodeRange<Targets> PairId
    add_pair(detail::WideId source, Targets&& targets, Time bound, double weight = 1) {
        if constexpr (detail::NodeRange<Targets>) {
            return Counted::add_pair(source, std::forward<Targets>(targets), bound.count, weight);
        } else {
            return Counted::add_pair(source, static_cast<detail::WideId>(targets), bound.count, weight);
        }
    }

    void set_lengths(detail::WideId edge, Time length, Time upgraded_length) {
        Counted::set_lengths(edge, length.count, upgraded_length.count);
    }

    void set_bound(detail::WideId pair, Time bound) { Counted::set_bound(pair, bound.count); }
};

}  // namespace spih
