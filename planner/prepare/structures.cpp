#include "prepare/structures.hpp"

#include <algorithm>
#include <utility>

#include "prepare/hazard.hpp"
#include "prepare/places.hpp"
#include "prepare/road_index.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// In metres: the length of a structure's link, and how far off its road a survey may have put it.
constexpr double structure_span = 10;
constexpr double structure_reach = 100;

struct DepthColumn {
    Field field;
    double scale = 1;
};

/// `depth_20` or `depth_rp20` is for one flood, and `depth` for all.
DepthColumn find_depths(const Features& layer, const Flood& flood, const PrepareOptions& options, Reading& reading) {
    const std::string name = detail::header_key(flood.name());
    std::vector<Field> fields = layer.fields_among("depth" + name + " depth" + name.substr(2) + " " + name);
    if (fields.empty() || !flood.years) fields = layer.fields_of(attribute::depth);
    if (fields.empty() && !chosen_column(options, attribute::depth)) fields = layer.fields_among(depth_columns);
    if (fields.empty()) return {};
    return {fields.front(), depth_scale(unit_in_header(layer.heading(fields.front())), options, layer.name(), reading)};
}

std::vector<Structure> read_structures(const PrepareOptions& options, const std::vector<Flood>& floods,
                                       Reading& reading) {
    Features layer({options.structures}, {"structures", Layer::Holds::places, "structures bridges culverts"}, options,
                   reading);
    const std::vector<Field> names = name_fields(layer, options);
    const std::vector<Field> costs = layer.fields_of(attribute::cost);
    if (costs.empty()) layer.refuse_missing("cost");
    std::vector<DepthColumn> depths;
    depths.reserve(floods.size());
    for (const Flood& flood : floods) depths.push_back(find_depths(layer, flood, options, reading));
    const Field first = depths.front().field;
    layer.note("costs are from " + layer.heading(costs.front()) + ", and depths from " +
               (first ? layer.heading(first) + ", or where that is empty, " : "") + "the hazard.");
    std::vector<Structure> structures;
    while (layer.next()) {
        Structure structure{name_of_row(layer, names, "Structure"), {}, layer.price(costs.front())};
        for (const auto& [field, scale] : depths) {
            const std::optional<double> depth = layer.hazard(field);
            const bool is_flag = field && detail::is_among(layer.key(*field), "closed flooded damaged");
            structure.depths.push_back(!depth ? depth : is_flag && *depth > 0 ? infinity<double> : *depth * scale);
        }
        const auto shape = layer.shape();
        if (!shape) continue;
        structure.position = centre_of(*shape);
        structures.push_back(std::move(structure));
    }
    layer.warn_of_shapeless("position");
    return structures;
}

}  // namespace

void add_structures(LinkNetwork& network, const PrepareOptions& options, const std::vector<Flood>& floods,
                    Reading& reading) {
    std::vector<Structure> near;
    std::vector<LinkPoint> ends;
    detail::Examples astray;
    const RoadIndex index(network, RoadIndex::Sealed::anywhere);
    for (Structure& structure : read_structures(options, floods, reading)) {
        const auto road = index.nearest(structure.position, structure_reach,
                                        [&](const RoadLink& link) { return !network.roads[link.road].ferry; });
        if (!road) {
            astray.add(detail::quote(structure.name));
            continue;
        }
        const auto [link, offset] = road->point;
        ends.push_back({link, std::max(offset - structure_span / 2, 0.0)});
        ends.push_back({link, std::min(offset + structure_span / 2, network.links[link].metres)});
        near.push_back(std::move(structure));
    }
    const std::string reach = rounded(structure_reach) + " m";
    if (near.empty()) throw InputError({options.structures}, "none of its points is within " + reach + " of a road.");
    if (!astray.empty())
        reading.warn("structures", options.structures,
                     "left out for being over " + reach + " from a road: " + astray.text() + ".");

    detail::Examples repeated;
    const std::vector<Joint> joints = cut_links(network, ends);
    for (std::size_t i = 0; i < near.size(); ++i) {
        std::uint32_t& structure = network.links[joints[2 * i].next_link].structure;
        if (structure != detail::none) {
            repeated.add(detail::quote(near[i].name));
            continue;
        }
        structure = static_cast<std::uint32_t>(network.structures.size());
        network.structures.push_back(std::move(near[i]));
    }
    if (repeated.empty()) return;
    reading.warn("structures", options.structures,
                 "left out for being where an earlier one is: " + repeated.text() + ".");
}

}  // namespace spih::planner
