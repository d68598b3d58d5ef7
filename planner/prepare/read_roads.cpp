#include "prepare/read_roads.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "prepare/columns.hpp"
#include "prepare/junctions.hpp"
#include "prepare/named_ends.hpp"
#include "spih/detail/io/columns.hpp"
#include "spih/io/input_error.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

RoadLayer read_extract_roads(const PrepareOptions& options, const std::string& hazard_tag, About& about) {
    RoadLayer layer{.vertices = RoadLayer::Vertices::ids, .from_openstreetmap = true};
    RoadRules rules(options, true);
    const TagFilter filter(options.roads.where.empty() ? "highway" : options.roads.where);
    read_osm_ways(options.roads.file, filter, [&](OsmObject way) {
        auto road = rules.describe([&](const Attribute& attribute) { return first_tag(way.tags, attribute, options); });
        if (!road) return;
        if (!hazard_tag.empty()) road->hazard = hazard_value(way.tags(hazard_tag)).value_or(infinity<double>);
        road->feature = std::move(way.id);
        road->line = std::move(way.line);
        road->vertices = std::move(way.nodes);
        layer.roads.push_back(std::move(*road));
    });
    rules.remark(options.roads.file, about);
    return layer;
}

/// The attributes of a layer's roads.
class RoadColumns {
public:
    RoadColumns(const Layer& layer, const PrepareOptions& options) : layer_(&layer) {
        for (const Attribute& attribute : attribute::all) {
            if (attribute.name != attribute::place_name.name)
                fields_[attribute.name] = fields_of(layer, attribute, options);
        }
    }

    [[nodiscard]] std::string read(const OGRFeature& feature, const Attribute& attribute) const {
        for (const int field : fields_.at(attribute.name)) {
            std::string text = cell_text(feature, field);
            if (text.empty()) continue;
            const bool in_miles = attribute.name == attribute::speed.name &&
                                  detail::lower_case(heading(field)).find("mph") != std::string::npos;
            return in_miles ? text + " mph" : text;
        }
        return "";
    }

    /// "class from highway, speed from avgspeed".
    [[nodiscard]] std::string text() const {
        std::string text;
        for (const Attribute& attribute :
             {attribute::road_class, attribute::name, attribute::speed, attribute::oneway, attribute::bridge}) {
            const std::vector<int>& fields = fields_.at(attribute.name);
            text.append(text.empty() ? "" : ", ").append(attribute.name);
            text += fields.empty() ? " from no column" : " from " + heading(fields.front());
        }
        return text;
    }

private:
    [[nodiscard]] const std::string& heading(int field) const {
        return layer_->header()[static_cast<std::size_t>(field)];
    }

    const Layer* layer_;
    std::map<std::string_view, std::vector<int>> fields_;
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

RoadLayer read_vector_roads(const PrepareOptions& options, const std::string& hazard_column, About& about) {
    Layer file(options.roads.file, Layer::Holds::lines, "roads edges links network gisosmroadsfree1");
    file.convert_to_degrees(options.crs, "", about);
    file.filter(options.roads.where);
    const RoadColumns columns(file, options);
    const int hazard = hazard_column.empty() ? -1 : file.require_field(hazard_column);
    RoadRules rules(options, false);
    if (file.find_field("fclass")) rules.read_letters_as_directions();
    RoadLayer layer{.from_openstreetmap = !file.fields_among("osmid osmidoriginal").empty()};
    NamedEnds ends;
    std::size_t shapeless = 0;
    while (const OGRFeature* feature = file.next()) {
        auto road = rules.describe([&](const Attribute& attribute) { return columns.read(*feature, attribute); });
        if (!road) continue;
        road->feature = std::to_string(feature->GetFID());
        if (hazard >= 0) road->hazard = hazard_value(file, *feature, hazard);
        const auto shape = file.shape();
        std::vector<Line> parts = shape ? joined_parts(lines_of(*shape)) : std::vector<Line>{};
        shapeless += parts.empty() ? 1U : 0U;
        for (Line& part : parts) {
            layer.roads.emplace_back(*road).line = std::move(part);
            ends.add(parts.size() == 1 ? columns.read(*feature, attribute::from) : "",
                     columns.read(*feature, attribute::to));
        }
    }
    about.notes.push_back(detail::note_on(file.file(), "reading " + columns.text() + "."));
    rules.remark(file.file(), about);
    if (shapeless > 0) {
        about.warnings.push_back({"geometry", detail::note_on(file.file(), "left out for having no line: " +
                                                                               counted(shapeless, "feature") + ".")});
    }
    if (!ends.apply(layer, file.file(), about))
        find_junctions(layer.roads, !options.keep_crossings, file.file(), about);
    return layer;
}

}  // namespace

RoadLayer read_road_layer(const PrepareOptions& options, const std::string& hazard_column, About& about) {
    RoadLayer layer = is_extract(options.roads.file) ? read_extract_roads(options, hazard_column, about)
                                                     : read_vector_roads(options, hazard_column, about);
    if (layer.roads.empty()) throw InputError({options.roads.file}, "it has no roads of any class that cars can use.");
    return layer;
}

}  // namespace spih::planner
