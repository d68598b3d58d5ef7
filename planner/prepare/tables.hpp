// The text of the CSV files that `spih prepare` writes. docs/prepare.md describes their columns.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "prepare/class_table.hpp"
#include "prepare/network.hpp"
#include "prepare/options.hpp"
#include "prepare/places.hpp"

namespace spih::planner {

/// With no rates, a repair costs its length in km.
[[nodiscard]] std::string edges_table(const LinkNetwork& network, const PrepareOptions& options,
                                      const std::optional<ClassTable>& rates);
[[nodiscard]] std::string nodes_table(const LinkNetwork& network);
[[nodiscard]] std::string pairs_table(const LinkNetwork& network, const std::vector<Place>& origins,
                                      const std::vector<NodeId>& targets);
[[nodiscard]] std::string left_out_table(const std::vector<Place>& origins, const std::vector<Place>& facilities);

}  // namespace spih::planner
