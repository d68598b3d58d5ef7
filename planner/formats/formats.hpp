// Opens a file of any format as tables. What the rows mean is decided elsewhere, once for all formats.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "formats/length_choice.hpp"
#include "formats/nodes.hpp"
#include "spih/detail/io/table.hpp"

namespace spih::planner {

/// A network's links, and what its format says of all of them.
struct LinkSource {
    std::unique_ptr<detail::Table> table{};
    bool directed = false;  ///< For the rows that do not say.
    std::string crs{};
    std::uint64_t node_count = 0;  ///< As a header claims it.
    std::uint64_t first_through_node = 0;
    bool ids_by_position = false;  ///< The column `id` only counts the rows, from 0.
    LengthClues lengths{};
    /// The current row's well-known text, where another file holds it. If that one is missing, it fills in why.
    std::function<std::string_view(std::string& fault)> outside_geometry{};
    /// Called once the links are read, if nothing in the table said which of them are one-way.
    std::function<void(const detail::Network&)> if_no_directions{};
};

/// Adds the nodes that the network's own files describe to `nodes`.
[[nodiscard]] LinkSource open_network(const std::filesystem::path& path, NodeList& nodes, detail::Reading& reading);
[[nodiscard]] std::unique_ptr<detail::Table> open_pairs(const std::filesystem::path& path, detail::Reading& reading);
[[nodiscard]] NodeList read_node_file(const std::filesystem::path& path, detail::Reading& reading);

// One format each. GMNS opens its own link.csv if `links` is null.
[[nodiscard]] LinkSource open_gmns(const std::filesystem::path& folder, std::unique_ptr<detail::Table> links,
                                   NodeList& nodes, detail::Reading& reading);
[[nodiscard]] LinkSource open_graphml(const detail::TextFile& file, NodeList& nodes, detail::Reading& reading);
[[nodiscard]] LinkSource open_geojson(detail::TextFile file, NodeList& nodes, detail::Reading& reading);
[[nodiscard]] NodeList read_geojson_nodes(detail::TextFile file, detail::Reading& reading);

}  // namespace spih::planner
