// The pairs' routes under a plan, found only for the outputs that show them. Pairs with a shared end have their routes
// in one tree, so each hop is stored once, however many take it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "request/answer.hpp"

namespace spih::planner {

struct RouteTrees {
    /// One edge of a tree, taken from `node` towards the shared end.
    struct Hop {
        std::uint32_t tree = 0;
        NodeId node = 0;
        EdgeId edge = 0;
        std::uint32_t next = detail::none;  ///< In `hops`.
    };

    /// Where a pair's route joins its tree.
    struct Entry {
        std::uint32_t tree = 0;
        bool from_source = false;  ///< The tree's shared end is the pair's target. Otherwise it is its source.
        NodeId target = 0;
        std::uint32_t hop = detail::none;  ///< None if it has no route, or is there already.
    };

    std::vector<Hop> hops{};
    std::vector<Entry> entries{};  ///< By pair.
};

/// Without a plan, the routes are the best that the upgrades which are not `forbidden` could give.
[[nodiscard]] RouteTrees route_trees(const Dataset& data, const Solution<double, double>& solution, bool has_plan,
                                     const std::vector<ProjectId>& forbidden);

/// Gives each pair's route, whether or not the solution lists its edges. The answer must outlive it.
class RouteEdges {
public:
    explicit RouteEdges(const Answer& answer);
    /// From the source to the target.
    [[nodiscard]] std::vector<EdgeId> of(PairId pair) const;

private:
    const Answer* answer_;
    std::optional<RouteTrees> trees_;
};

}  // namespace spih::planner
