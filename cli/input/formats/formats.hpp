// Opens a file of any format as tables. What the rows mean is decided elsewhere, once for all formats.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "input/nodes.hpp"
#include "spih/detail/io/table.hpp"

namespace spih::cli {

/// A network's links, and what its format says of all of them.
struct LinkSource {
    std::unique_ptr<detail::Table> table{};
    bool directed = false;  ///< For the rows that do not say.
    std::string crs{};
    std::uint64_t node_count = 0;  ///< As a header claims it.
    std::uint64_t first_through_node = 0;
    /// The current row's well-known text, where another file holds it.
    std::function<std::string_view()> outside_geometry{};
};

/// Adds the nodes that the network's own files describe to `nodes`.
[[nodiscard]] LinkSource open_network(const std::filesystem::path& path, NodeList& nodes, detail::Reading& reading);
[[nodiscard]] std::unique_ptr<detail::Table> open_pairs(const std::filesystem::path& path, detail::Reading& reading);
[[nodiscard]] NodeList read_node_file(const std::filesystem::path& path, detail::Reading& reading);

// One format each.
[[nodiscard]] LinkSource open_gmns(const std::filesystem::path& folder, NodeList& nodes, detail::Reading& reading);
[[nodiscard]] LinkSource open_graphml(const detail::TextFile& file, NodeList& nodes, detail::Reading& reading);
[[nodiscard]] LinkSource open_geojson(const detail::TextFile& file, NodeList& nodes, detail::Reading& reading);
[[nodiscard]] NodeList read_geojson_nodes(const detail::TextFile& file, detail::Reading& reading);

}  // namespace spih::cli
