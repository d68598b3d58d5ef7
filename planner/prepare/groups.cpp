#include "prepare/groups.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <vector>

#include "prepare/areas.hpp"
#include "prepare/floods.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

bool has_group_polygons(const PrepareOptions& options) {
    return !options.groups.empty() && !names_column(options.groups);
}

/// A layer of districts also names their provinces, and has codes. This takes the finest column of names.
Field find_group_names(const Features& layer, const std::vector<std::vector<std::string>>& rows) {
    Field best;
    std::tuple<bool, std::size_t, bool> best_rank;
    for (std::size_t field = 0; field < layer.header().size(); ++field) {
        std::set<std::string_view> names;
        bool has_digits = false;
        for (const std::vector<std::string>& row : rows) {
            if (!detail::parse_number(row[field]) && !row[field].empty()) names.insert(row[field]);
            has_digits = has_digits || std::any_of(row[field].begin(), row[field].end(), detail::is_digit);
        }
        const std::string& key = layer.key(field);
        const bool is_named = key.find("nam") != std::string::npos || key.starts_with("nom") ||
                              (key.starts_with("adm") && key.find("code") == std::string::npos);
        const std::tuple rank(is_named, names.size(), !has_digits);
        if (names.empty() || (best && rank <= best_rank)) continue;
        best = field;
        best_rank = rank;
    }
    return best;
}

}  // namespace

std::optional<std::string> group_column(const PrepareOptions& options) {
    if (has_group_polygons(options)) return "";
    return options.groups.empty() ? chosen_column(options, attribute::group) : options.groups;
}

void group_by_polygons(Origins& origins, const PrepareOptions& options, Reading& reading) {
    if (!has_group_polygons(options)) return;
    Box extent;
    for (const Place& place : origins.places) extent.include(place.position);
    Areas areas(extent);
    Features layer({options.groups}, {"groups", Layer::Holds::areas, "groups districts zones"}, options, reading);
    const std::vector<Field> usual = layer.fields_of(attribute::group);
    std::vector<std::vector<std::string>> rows;
    while (layer.next()) {
        if (const auto shape = layer.shape()) areas.add(*shape, rows.size());
        std::vector<std::string>& row = rows.emplace_back();
        for (std::size_t field = 0; field < layer.header().size(); ++field) row.emplace_back(layer.value(field));
    }
    layer.warn_of_shapeless("area");
    const Field names = usual.empty() ? find_group_names(layer, rows) : usual.front();
    layer.note(names ? "groups are named by " + layer.heading(names) + "."
                     : "no column names the groups, so they are numbered. Name one with --column group=HEADER.");

    std::size_t outside = 0;
    for (Place& place : origins.places) {
        const std::vector<std::size_t> owners = areas.owners_at(place.position, Areas::Outline::inside);
        outside += owners.empty() ? 1U : 0U;
        if (owners.empty()) continue;
        place.group = names ? rows[owners.front()][*names] : "";
        if (place.group.empty()) place.group = "Area " + std::to_string(owners.front() + 1);
    }
    if (outside == origins.places.size()) {
        throw InputError({layer.name()}, "its areas hold none of the origins. In degrees they run from " +
                                             areas.extent().text() + ", and the origins from " + extent.text() + ".");
    }
    if (outside > 0) layer.note("in none of its areas, and so in no group: " + counted(outside, "place") + ".");
    origins.have_groups = true;
}

}  // namespace spih::planner
