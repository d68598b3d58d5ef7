// How a set of pairs fares, before and after the plan: all of them, or one group. Every output takes its totals here.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "request/answer.hpp"

namespace spih::planner {

/// With no upgrade, or under the plan.
struct Access {
    std::size_t met = 0;
    double met_weight = 0;
    std::vector<PairId> cut_off{};  ///< They have no route at all.
    double cut_off_weight = 0;
    double routed_weight = 0;
    double total_distance = 0;  ///< Weight times distance, over the pairs with a route.

    /// Over the pairs with a route, by weight. Infinite if there are none.
    [[nodiscard]] double mean_distance() const {
        return routed_weight > 0 ? total_distance / routed_weight : infinity<double>;
    }
};

struct Tally {
    std::string group{};
    std::size_t pairs = 0;
    double weight = 0;           ///< Of the pairs.
    double left_out_weight = 0;  ///< Of the places that are too far from a road to be pairs.
    Access before{};
    Access after{};
    Access after_if_routed_before{};  ///< Its mean is the one to hold against the mean before.
    double wait = 0;                  ///< With a schedule, as `RepairSchedule::wait`.
    double last_met_at = 0;

    [[nodiscard]] double everyone() const { return weight + left_out_weight; }
    /// Of everyone. Infinite if that is nobody.
    [[nodiscard]] double share(double part) const { return everyone() > 0 ? part / everyone() : infinity<double>; }
    /// Over those whom the plan brings within their bound. Infinite if there are none.
    [[nodiscard]] double mean_wait() const {
        return after.met_weight > before.met_weight ? wait / (after.met_weight - before.met_weight) : infinity<double>;
    }
};

struct Tallies {
    Tally all{};
    std::vector<Tally> groups{};     ///< Those of `Groups::names`, if there are any, and then those of no pair.
    std::vector<bool> met_before{};  ///< By pair.
};

[[nodiscard]] Tallies tallies_of(const Dataset& data, const Solution<double, double>& solution,
                                 const RepairSchedule* schedule = nullptr);

[[nodiscard]] inline Tallies tallies_of(const Answer& answer) {
    return tallies_of(answer.data, answer.solution, answer.schedule ? &*answer.schedule : nullptr);
}

}  // namespace spih::planner
