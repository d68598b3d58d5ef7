// Opens a file of any format as tables. What the rows mean is decided elsewhere, once for all formats.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "spih/detail/io/nodes.hpp"
#include "spih/detail/io/read_links.hpp"
#include "spih/detail/io/table.hpp"

namespace spih::planner {

using detail::LinkSource;
using detail::NodeList;

/// Opens the table with this role, if the caller holds it in memory. Otherwise it returns null, and the file is read.
using HeldTables = std::function<std::unique_ptr<detail::Table>(const detail::Role&, detail::Reading&)>;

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
