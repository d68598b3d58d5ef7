// The text of edges.csv and of the scenarios. docs/prepare.md describes their columns.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "prepare/projects.hpp"
#include "prepare/trips.hpp"

namespace spih::planner {

struct Prices {
    std::optional<ClassTable> rates{};
    std::vector<Improvement> improvements{};
};

/// The roads, then the connectors, and then a closed link for each option of each road.
[[nodiscard]] std::string edges_table(const LinkNetwork& network, const Damages& damages, const TripEnds& ends,
                                      const Prices& prices, const PrepareOptions& options, Reading& reading);

/// A scenario for each flood, and probabilities.csv.
[[nodiscard]] std::vector<PreparedFile> scenario_tables(const LinkNetwork& network, const std::vector<Flood>& floods,
                                                        const std::vector<Damages>& damages, const Prices& prices,
                                                        const PrepareOptions& options);

}  // namespace spih::planner
