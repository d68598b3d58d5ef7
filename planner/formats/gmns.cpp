// A folder in the General Modeling Network Specification: link.csv, node.csv, and perhaps config.csv and geometry.csv.
#include <algorithm>
#include <array>
#include <system_error>
#include <utility>
#include <vector>

#include "formats/formats.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/link_index.hpp"
#include "support/geometry.hpp"

namespace spih::planner {
namespace {

constexpr detail::KnownColumn gmns_crs{"crs"};
constexpr detail::KnownColumn gmns_geometry_id{"geometry_id"};
constexpr std::array gmns_columns{gmns_crs, gmns_geometry_id, detail::column::geometry};
constexpr detail::Role gmns_role{"gmns", gmns_columns};

/// Null if the folder has no such file.
std::unique_ptr<detail::Table> open_gmns_table(const std::filesystem::path& path, const detail::Role& role,
                                               detail::Reading& reading) {
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) return nullptr;
    reading.files.push_back(path);
    return std::make_unique<detail::CsvTable>(detail::read_text(path, reading.notes), role, reading);
}

/// Looks up the shape that the links' current row refers to.
class GmnsShapes {
public:
    /// `shapes` is null if there is no geometry.csv.
    GmnsShapes(detail::Table* shapes, detail::Table& links) : links_(&links), reference_(links.find(gmns_geometry_id)) {
        if (shapes == nullptr) return;
        const detail::Field id = shapes->require(gmns_geometry_id);
        const detail::Field geometry = shapes->find(detail::column::geometry);
        while (shapes->next()) {
            if (ids_.insert(shapes->text(id)).second) texts_.emplace_back(shapes->cell(geometry));
        }
        uses_.resize(texts_.size());
    }

    std::string_view operator()(std::string& fault) {
        if (!links_->has_value(reference_)) return {};
        const std::string_view id = links_->cell(reference_);
        const auto shape = detail::find_id(ids_, id);
        if (!shape || detail::is_blank(texts_[*shape])) {
            fault = "no geometry.csv has a shape for its geometry_id " + detail::quote(id) + ".";
            return {};
        }
        if (ids_[*shape] != id && !std::exchange(warned_, true)) {
            links_->warn("ids", "the geometry_id " + detail::quote(id) + " is not in geometry.csv, and was taken for " +
                                    detail::quote(ids_[*shape]) + ". Write the ids alike in both files.");
        }
        if (++uses_[*shape] > detail::limits::links_per_shape)
            links_->refuse(reference_, "more links share this geometry than the limit of 64.");
        return texts_[*shape];
    }

private:
    const detail::Table* links_;
    detail::Field reference_;
    Names ids_;
    std::vector<std::string> texts_;
    std::vector<std::size_t> uses_;
    bool warned_ = false;
};

/// The tables that would change which routes there are.
void warn_of_unused_tables(const std::filesystem::path& folder, detail::Reading& reading) {
    using Unused = std::pair<const char*, const char*>;
    for (const auto& [name, consequence] :
         {Unused{"movement.csv",
                 "turn rules are not used, so a route may make any turn. Check the turns of the routes"},
          Unused{"link_tod.csv", "changes by time of day are not used. Put the values for your hour in link.csv"}}) {
        if (std::error_code ignored; !std::filesystem::is_regular_file(folder / name, ignored)) continue;
        reading.files.push_back(folder / name);
        const std::string bytes = detail::read_bytes(folder / name);
        if (detail::count_line_ends(detail::trim(bytes)) > 0)
            reading.warn("unused", name, std::string(consequence) + ", or move this file out of the folder.");
    }
}

/// One-way is right for a table with a row for each direction, and doubtful for any other.
void check_assumed_directions(const detail::Table& table, const detail::Network& network) {
    const std::vector<bool> mirrored = detail::LinkIndex(network).mirrored();
    if (2 * std::count(mirrored.begin(), mirrored.end(), true) >= std::ssize(mirrored)) return;
    table.warn("direction",
               "it has no column directed, which GMNS requires, so every link was read as one-way, though "
               "most have no link back. Add the column.");
}

}  // namespace

LinkSource open_gmns(const std::filesystem::path& folder, std::unique_ptr<detail::Table> links, NodeList& nodes,
                     detail::Reading& reading) {
    if (!links) links = open_gmns_table(folder / "link.csv", detail::role::network, reading);
    if (!links) throw InputError({detail::name_of(folder)}, "a folder is read as GMNS, but this one has no link.csv.");
    detail::Table& table = *links;
    LinkSource source{.table = std::move(links), .directed = true, .lengths = {.optional_length = true}};
    if (const auto listed = open_gmns_table(folder / "node.csv", detail::role::nodes, reading)) nodes.read(*listed);
    nodes.zones_are_apart = true;
    if (const auto config = open_gmns_table(folder / "config.csv", gmns_role, reading); config && config->next()) {
        if (config->has_value(config->find(gmns_crs))) source.crs = canonical_crs(config->cell(config->find(gmns_crs)));
        source.lengths.length_unit =
            detail::unit_named(config->cell(config->with_key("longlength"))).value_or(detail::Unit{});
    }
    source.outside_geometry = GmnsShapes(open_gmns_table(folder / "geometry.csv", gmns_role, reading).get(), table);
    source.if_no_directions = [&table](const detail::Network& network) { check_assumed_directions(table, network); };
    warn_of_unused_tables(folder, reading);
    return source;
}

}  // namespace spih::planner
