#include "prepare/read_roads.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>
#include <utility>

#include "prepare/cells.hpp"
#include "prepare/features.hpp"
#include "prepare/junctions.hpp"
#include "prepare/named_ends.hpp"
#include "prepare/road_rules.hpp"
#include "spih/detail/io/directions.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

bool has_road_column(const std::vector<Flood>& floods) {
    return std::any_of(floods.begin(), floods.end(), [](const Flood& flood) { return !flood.road_column.empty(); });
}

/// Each side of a barrier ends at a vertex of its own.
void add_parted_at_barriers(const Road& road, const OsmObject& way, const std::unordered_set<std::int64_t>& barriers,
                            RoadLayer& layer) {
    for (std::size_t start = 0, end = 1; end < way.nodes.size(); ++end) {
        if (end + 1 < way.nodes.size() && !barriers.contains(way.nodes[end])) continue;
        Road& part = layer.roads.emplace_back(road);
        part.line.assign(way.line.data() + start, way.line.data() + end + 1);
        part.vertices.assign(way.nodes.data() + start, way.nodes.data() + end + 1);
        for (std::int64_t* vertex : {&part.vertices.front(), &part.vertices.back()}) {
            if (barriers.contains(*vertex)) *vertex = no_junction + ++layer.barrier_ends;
        }
        start = end;
    }
}

RoadLayer read_extract_roads(const PrepareOptions& options, const std::vector<Flood>& floods, Reading& reading) {
    const std::string& file = options.roads.file;
    std::unordered_set<std::int64_t> barriers;
    read_osm_nodes(file, TagFilter("barrier"), [&](const OsmObject& node) {
        if (stops_cars(node.tags)) barriers.insert(node.nodes.front());
    });
    RoadLayer layer{.vertices = RoadLayer::Vertices::ids, .from_openstreetmap = true};
    RoadRules rules(options, true, reading);
    RoadRules rules_of_broken = rules;  // So that no way is counted twice.
    const auto describe = [&](RoadRules& by, const OsmObject& way) {
        return by.describe([&](const Attribute& attribute) { return first_tag(way.tags, attribute, options); });
    };
    const auto add = [&](const OsmObject& way) {
        std::optional<Road> road = describe(rules, way);
        if (!road) return;
        for (std::size_t i = 0; has_road_column(floods) && i < floods.size(); ++i) {
            const std::string_view value = way.tags(floods[i].road_column);
            road->hazards.push_back(value.empty() ? 0 : parse_hazard(value).value_or(infinity<double>));
        }
        road->feature = way.id;
        road->line = way.line;
        measure_road(*road);
        road->line.clear();
        add_parted_at_barriers(*road, way, barriers, layer);
    };
    detail::Examples broken;
    const TagFilter filter(options.roads.where.empty() ? "highway route=ferry,shuttle_train" : options.roads.where);
    read_osm_ways(file, filter, add, [&](const OsmObject& way) {
        if (const auto road = describe(rules_of_broken, way)) broken.add(way.id + ", " + printable(road->road_class));
    });
    rules.remark(file, reading);
    if (!broken.empty()) {
        reading.notes.push_back(detail::note_on(
            file, "cut short or lost, for nodes that are missing from it: " + counted(broken.count(), "way") + " (" +
                      broken.text() + ")."));
    }
    if (layer.barrier_ends > 0) {
        reading.notes.push_back(
            detail::note_on(file, "barriers that no car may pass stop " +
                                      counted(static_cast<std::size_t>(layer.barrier_ends), "road end") + "."));
    }
    return layer;
}

/// The attributes of a layer's roads, but for their directions.
class RoadColumns {
public:
    explicit RoadColumns(const Features& layer) : layer_(&layer) {
        for (const Attribute& attribute : attribute::of_roads) {
            if (attribute.name == attribute::oneway.name) continue;
            if (auto fields = layer.fields_of(attribute); !fields.empty()) fields_[attribute.name] = std::move(fields);
        }
    }

    [[nodiscard]] std::string read(const Attribute& attribute) const {
        const auto fields = fields_.find(attribute.name);
        if (fields == fields_.end()) return "";
        for (const Field field : fields->second) {
            const std::string text(layer_->value(field));
            if (text.empty()) continue;
            const bool in_miles = attribute.name == attribute::speed.name &&
                                  detail::lower_case(layer_->heading(field)).find("mph") != std::string::npos;
            return in_miles ? text + " mph" : text;
        }
        return "";
    }

    /// "class from highway".
    [[nodiscard]] std::string text(const Attribute& attribute) const {
        const auto fields = fields_.find(attribute.name);
        return std::string(attribute.name) + " from " +
               (fields == fields_.end() ? "no column" : layer_->heading(fields->second.front()));
    }

private:
    const Features* layer_;
    std::map<std::string_view, std::vector<Field>> fields_;
};

/// A layer's one-way rules, in the words and columns that `solve` reads. Only the whole column shows what they mean.
class RoadDirections {
public:
    RoadDirections(Features& layer, const PrepareOptions& options) : layer_(&layer) {
        if (options.two_way) return;
        std::vector<Field> fields = layer.fields_of(attribute::oneway);
        is_trusted_ = !fields.empty();
        const bool is_chosen = chosen_column(options, attribute::oneway).has_value();
        if (fields.empty() && !is_chosen) fields = layer.fields_among(detail::likely_direction_keys);
        if (!fields.empty()) column_.emplace(layer, fields.front(), false);
        if (is_chosen) return;
        along_ = layer.with_key("cost");
        against_ = detail::reverse_column(layer, along_);
        for (std::size_t at = 0; at < layer.header().size() && !column_ && !against_; ++at) {
            if (detail::looks_like_direction(layer.heading(at))) warn_unused(layer.heading(at), "");
        }
    }

    [[nodiscard]] std::string text() const { return "oneway from " + (column_ ? column_->heading() : "no column"); }

    /// Once for each road.
    void read_row() {
        if (column_) column_->read_row();
        by_costs_.push_back(against_ ? detail::way_of_costs(*layer_, along_, against_) : detail::Way::unstated);
    }

    /// A way for each road.
    [[nodiscard]] std::vector<detail::Way> ways() const {
        const std::string unknown = column_ ? column_->unknown() : "";
        if (!column_ || (!unknown.empty() && !is_trusted_)) {
            if (column_) warn_unused(column_->heading(), ", since it holds " + detail::quote(unknown));
            return by_costs_;
        }
        if (!unknown.empty()) {
            layer_->warn("direction", "the one-way rule is unclear where " + column_->heading() +
                                          " holds a word such as " + detail::quote(unknown) +
                                          ", which is read as two-way.");
        }
        std::vector<detail::Way> ways = column_->ways(true);
        for (std::size_t road = 0; road < ways.size(); ++road) {
            if (by_costs_[road] != detail::Way::unstated) ways[road] = by_costs_[road];
        }
        return ways;
    }

private:
    void warn_unused(const std::string& heading, const std::string& reason) const {
        layer_->warn("direction", "the column " + heading + " looks like a direction, but was not used" + reason +
                                      ". To use it, pass --column oneway=" + heading +
                                      ", with 1 for one-way, -1 for backwards and 0 for two-way. If it is none, pass "
                                      "--column oneway=");
    }

    Features* layer_;
    std::optional<detail::DirectionColumn> column_;
    bool is_trusted_ = false;
    Field along_, against_;
    std::vector<detail::Way> by_costs_;
};

/// Parts that follow on from each other become one line.
std::vector<Line> joined_parts(std::vector<Line> parts) {
    std::vector<Line> lines;
    for (Line& part : parts) {
        if (lines.empty() || lines.back().back() != part.front()) {
            lines.push_back(std::move(part));
        } else {
            lines.back().insert(lines.back().end(), part.begin() + 1, part.end());
        }
    }
    return lines;
}

/// Returns which roads are closed in both directions.
std::vector<bool> apply_directions(const std::vector<detail::Way>& ways, std::vector<Road>& roads) {
    std::vector<bool> closed(roads.size());
    for (std::size_t road = 0; road < roads.size(); ++road) {
        const detail::Way way = ways[road];
        closed[road] = way == detail::Way::neither;
        if (way == detail::Way::unstated) continue;
        roads[road].direction = way == detail::Way::forward ? 1 : way == detail::Way::backward ? -1 : 0;
    }
    return closed;
}

LayerKind kind_of_roads(const std::vector<Flood>& floods) {
    LayerKind kind{"roads", Layer::Holds::lines, "roads edges links network lines gisosmroadsfree1"};
    for (const Attribute& attribute : attribute::of_roads) kind.tags.append(attribute.tags).append(" ");
    for (const Flood& flood : floods) kind.tags += flood.road_column + " ";
    return kind;
}

RoadLayer read_vector_roads(const PrepareOptions& options, const std::vector<Flood>& floods, Reading& reading) {
    Features file(options.roads, kind_of_roads(floods), options, reading);
    const RoadColumns columns(file);
    RoadDirections directions(file, options);
    std::vector<Field> hazards;
    for (std::size_t i = 0; has_road_column(floods) && i < floods.size(); ++i)
        hazards.push_back(floods[i].road_column.empty() ? Field{} : file.require_field(floods[i].road_column));
    const bool is_raw_osm = !chosen_column(options, attribute::road_class) && file.with_key("highway") &&
                            (file.has_other_tags() || file.with_key("waterway"));
    RoadRules rules(options, is_raw_osm, reading);
    RoadLayer layer{.from_openstreetmap = is_raw_osm || !file.fields_of(attribute::way_id).empty()};
    NamedEnds ends;
    while (file.next()) {
        const auto shape = file.shape();
        if (!shape) continue;
        auto road = rules.describe([&](const Attribute& attribute) { return columns.read(attribute); });
        if (!road) continue;
        road->feature = file.id();
        for (const Field field : hazards) road->hazards.push_back(file.hazard(field).value_or(0));
        std::vector<Line> parts = joined_parts(lines_of(*shape));
        for (Line& part : parts) {
            layer.roads.emplace_back(*road).line = std::move(part);
            measure_road(layer.roads.back());
            directions.read_row();
            ends.add(parts.size() == 1 ? detail::plain_id(columns.read(attribute::from)) : "",
                     detail::plain_id(columns.read(attribute::to)));
        }
    }
    file.note("reading " + columns.text(attribute::road_class) + ", " + columns.text(attribute::name) + ", " +
              columns.text(attribute::speed) + ", " + directions.text() + ", " + columns.text(attribute::bridge) + ".");
    rules.remark(file.name(), reading);
    file.warn_of_shapeless("line");
    const std::vector<bool> closed = apply_directions(directions.ways(), layer.roads);
    if (!ends.apply(layer, file.name(), reading))
        find_junctions(layer.roads, !options.keep_crossings, file.name(), reading);
    for (std::size_t road = 0; road < closed.size(); ++road) {
        if (closed[road]) layer.roads[road].line.clear();
    }
    std::erase_if(layer.roads, [](const Road& road) { return road.line.empty(); });
    return layer;
}

}  // namespace

RoadLayer read_road_layer(const PrepareOptions& options, const std::vector<Flood>& floods, Reading& reading) {
    RoadLayer layer = is_extract(options.roads.file) ? read_extract_roads(options, floods, reading)
                                                     : read_vector_roads(options, floods, reading);
    if (layer.roads.empty()) throw InputError({options.roads.file}, "it has no roads of any class that cars can use.");
    return layer;
}

}  // namespace spih::planner
