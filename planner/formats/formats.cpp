#include "formats/formats.hpp"

#include <system_error>
#include <utility>

#include "formats/open_file.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/dimacs.hpp"
#include "spih/detail/io/tntp.hpp"

namespace spih::planner {
namespace {

enum class InputFormat { csv, tntp, dimacs, graphml, geojson };

/// By the extension, and where that says nothing, as with .txt or a pipe, by how the text starts.
InputFormat input_format_of(const detail::TextFile& file) {
    const std::string extension = detail::lower_case(file.name.substr(file.name.rfind('.') + 1));
    if (detail::is_among(extension, "csv tsv")) return InputFormat::csv;
    if (detail::is_among(extension, "tntp")) return InputFormat::tntp;
    if (detail::is_among(extension, "gr co")) return InputFormat::dimacs;
    if (detail::is_among(extension, "graphml xml")) return InputFormat::graphml;
    if (detail::is_among(extension, "geojson json")) return InputFormat::geojson;

    const std::string_view start = detail::trim(file.text).substr(0, 4096);
    if (start.starts_with('{')) return InputFormat::geojson;
    if (start.starts_with("<?xml") || (start.starts_with('<') && start.find("graphml") != std::string_view::npos))
        return InputFormat::graphml;
    if (start.starts_with('<') || start.starts_with('~')) return InputFormat::tntp;
    for (std::string_view rest = start; !rest.empty();) {
        const std::string_view line = detail::take_line(rest);
        if (line.starts_with("p sp ") || line.starts_with("p aux ")) return InputFormat::dimacs;
    }
    return InputFormat::csv;
}

}  // namespace

LinkSource open_network(const std::filesystem::path& path, NodeList& nodes, detail::Reading& reading) {
    if (std::error_code ignored; std::filesystem::is_directory(path, ignored))
        return open_gmns(path, nullptr, nodes, reading);
    detail::TextFile file = open_file(path, detail::role::network, reading);
    switch (input_format_of(file)) {
        case InputFormat::tntp:
            return detail::open_tntp(std::move(file), reading);
        case InputFormat::dimacs:
            return detail::open_dimacs(std::move(file), reading);
        case InputFormat::graphml:
            return open_graphml(file, nodes, reading);
        case InputFormat::geojson:
            return open_geojson(std::move(file), nodes, reading);
        case InputFormat::csv:
            break;
    }
    auto table = std::make_unique<detail::CsvTable>(std::move(file), detail::role::network, reading);
    if (path.filename() == "link.csv" && table->with_key("linkid") && table->with_key("tonodeid")) {
        table->note("it is read as GMNS, with the other files of its folder.");
        return open_gmns(path.parent_path(), std::move(table), nodes, reading);
    }
    return {.table = std::move(table)};
}

std::unique_ptr<detail::Table> open_pairs(const std::filesystem::path& path, detail::Reading& reading) {
    detail::TextFile file = open_file(path, detail::role::pairs, reading);
    const InputFormat format = input_format_of(file);
    if (format == InputFormat::tntp) return std::make_unique<detail::TntpTrips>(std::move(file), reading);
    if (format != InputFormat::csv) throw InputError({file.name}, "pairs must be a CSV or a TNTP trips file.");
    return std::make_unique<detail::CsvTable>(std::move(file), detail::role::pairs, reading);
}

NodeList read_node_file(const std::filesystem::path& path, detail::Reading& reading) {
    detail::TextFile file = open_file(path, detail::role::nodes, reading);
    std::unique_ptr<detail::Table> table;
    switch (input_format_of(file)) {
        case InputFormat::geojson:
            return read_geojson_nodes(std::move(file), reading);
        case InputFormat::graphml:
            throw InputError({file.name},
                             "nodes must be a CSV, GeoJSON points, a TNTP node file or a DIMACS .co file.");
        case InputFormat::tntp:
            table = std::make_unique<detail::TntpTable>(std::move(file), detail::role::nodes, reading);
            break;
        case InputFormat::dimacs:
            table = std::make_unique<detail::DimacsTable>(std::move(file), detail::role::nodes, reading);
            break;
        case InputFormat::csv:
            table = std::make_unique<detail::CsvTable>(std::move(file), detail::role::nodes, reading);
    }
    NodeList nodes;
    nodes.read(*table);
    return nodes;
}

}  // namespace spih::planner
