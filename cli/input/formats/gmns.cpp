// A folder in the General Modeling Network Specification: link.csv, node.csv, and perhaps config.csv and geometry.csv.
#include <array>
#include <system_error>
#include <utility>
#include <vector>

#include "input/formats/formats.hpp"
#include "input/geometry.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/encoding.hpp"

namespace spih::cli {
namespace {

constexpr detail::KnownColumn gmns_crs{"crs"};
constexpr detail::KnownColumn gmns_geometry_id{"geometry_id"};
constexpr std::array gmns_columns{gmns_crs, gmns_geometry_id, detail::column::geometry};
constexpr detail::Role gmns_role{"gmns", gmns_columns};

/// Null if the folder has no such file.
std::unique_ptr<detail::Table> open_gmns_table(const std::filesystem::path& path, const detail::Role& role,
                                               detail::Reading& reading) {
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) return nullptr;
    return std::make_unique<detail::CsvTable>(detail::read_text(path, reading.notes), role, reading);
}

/// Looks up the shape that the links' current row refers to.
std::function<std::string_view()> gmns_shapes(detail::Table& shapes, detail::Table& links) {
    const detail::Field id = shapes.require(gmns_geometry_id);
    const detail::Field geometry = shapes.find(detail::column::geometry);
    Names ids;
    std::vector<std::string> texts;
    while (shapes.next()) {
        if (ids.insert(shapes.text(id)).second) texts.emplace_back(shapes.cell(geometry));
    }
    std::vector<std::size_t> uses(texts.size());
    return [ids = std::move(ids), texts = std::move(texts), uses, &links,
            reference = links.find(gmns_geometry_id)]() mutable {
        const auto shape = ids.find(links.cell(reference));
        if (shape && ++uses[*shape] > detail::limits::links_per_shape)
            links.refuse(reference, "more links share this geometry than the limit of 64.");
        return shape ? std::string_view(texts[*shape]) : std::string_view{};
    };
}

}  // namespace

LinkSource open_gmns(const std::filesystem::path& folder, NodeList& nodes, detail::Reading& reading) {
    LinkSource source{.table = open_gmns_table(folder / "link.csv", detail::role::network, reading), .directed = true};
    if (!source.table)
        throw InputError({detail::name_of(folder)}, "a folder is read as GMNS, but this one has no link.csv.");
    if (const auto table = open_gmns_table(folder / "node.csv", detail::role::nodes, reading)) nodes.read(*table);
    if (const auto config = open_gmns_table(folder / "config.csv", gmns_role, reading); config && config->next()) {
        source.crs = canonical_crs(config->cell(config->find(gmns_crs)));
    }
    if (const auto shapes = open_gmns_table(folder / "geometry.csv", gmns_role, reading)) {
        source.outside_geometry = gmns_shapes(*shapes, *source.table);
    }
    return source;
}

}  // namespace spih::cli
