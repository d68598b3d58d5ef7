#include "prepare/places.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>

#include "prepare/cells.hpp"
#include "prepare/floods.hpp"
#include "prepare/groups.hpp"
#include "prepare/population.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

struct PlaceKind {
    std::string noun;
    LayerKind layer;
    std::string usual_tags;
    bool are_origins;
};

constexpr std::string_view people_columns =
    "population pop people persons inhabitants residents totalpopulation totalpop poptotal totpop habitants habitantes";
/// In metres. An extract may hold one place as both a node and an area, with one name and this near each other.
constexpr double widest_place = 2000;

class PlaceReader {
public:
    PlaceReader(const PrepareOptions& options, const LayerChoice& choice, PlaceKind kind, Reading& reading)
        : options_(&options), choice_(&choice), kind_(std::move(kind)), reading_(&reading) {}

    Origins read() {
        is_extract(choice_->file) ? read_extract() : read_layer();
        if (unweighed_ > 0) {
            warn(weight_column_ + " is missing for " + counted(unweighed_, "place") + ", and each counts as 1.");
        }
        if (kind_.are_origins) name_the_unit();
        Names taken;
        std::map<std::string, int> copies;
        for (Place& place : found_.places) {
            const std::string name = place.name;
            while (!taken.insert(place.name).second)
                place.name = name + " (" + std::to_string(++copies[name] + 1) + ")";
        }
        return std::move(found_);
    }

private:
    void warn(const std::string& sentence) { reading_->warn("weight", choice_->file, sentence); }

    void name_the_unit() {
        const bool of_people = detail::lower_case(weight_column_).find("pop") != std::string::npos ||
                               detail::is_among(detail::header_key(weight_column_), people_columns);
        found_.weight_unit = of_people ? "people" : weight_column_.empty() ? "places" : weight_column_;
        reading_->notes.push_back(detail::note_on(
            choice_->file, weight_column_.empty() ? "each place weighs 1. To count people, pass --weight COLUMN."
                                                  : "weights are from " + weight_column_ + "."));
    }

    void add(std::string name, Point position, std::optional<double> weight, std::string_view group) {
        if (!weight && !weight_column_.empty()) ++unweighed_;
        found_.places.push_back({std::move(name), position, weight.value_or(1), std::string(group)});
    }

    void read_extract() {
        const std::string tags = choice_->where.empty() ? kind_.usual_tags : choice_->where;
        if (kind_.are_origins) weight_column_ = options_->weight;
        const std::string group_tag = kind_.are_origins ? group_column(*options_).value_or("") : "";
        found_.have_groups = !group_tag.empty();
        std::multimap<std::string, Point> named_nodes;
        detail::Examples unreadable;
        const auto visit = [&](const OsmObject& object) {
            const std::string name = first_tag(object.tags, attribute::place_name, *options_);
            const Point position = object.area.empty() ? object.line.front() : centre_of(shape_of(object.area));
            const auto [first, last] = named_nodes.equal_range(name);
            const auto is_here = [&](const auto& node) { return metres(node.second, position) < widest_place; };
            if (!object.area.empty() && std::any_of(first, last, is_here)) return;
            if (object.area.empty() && !name.empty()) named_nodes.emplace(name, position);
            const std::string_view count = object.tags(weight_column_);
            if (!count.empty() && !parse_people(count)) unreadable.add(detail::quote(count));
            add(name.empty() ? kind_.noun + " " + object.id : name, position, parse_people(count),
                object.tags(group_tag));
        };
        read_osm_nodes(choice_->file, TagFilter(tags), visit);
        read_osm_areas(choice_->file, TagFilter(tags), visit);
        if (found_.places.empty())
            throw InputError({choice_->file}, "nothing in it has the tags " + detail::quote(tags) + ".");
        reading_->notes.push_back(
            detail::note_on(choice_->file, tags + " picks " + counted(found_.places.size(), "place") + "."));
        if (!unreadable.empty()) warn(weight_column_ + " is not a number where it is " + unreadable.text() + ".");
    }

    [[nodiscard]] Field find_weight(const Features& layer) const {
        if (!kind_.are_origins) return {};
        if (!options_->weight.empty()) return layer.require_field(options_->weight);
        const std::vector<Field> usual =
            layer.fields_among(std::string(people_columns) + " weight " + std::string(detail::column::weight.synonyms));
        return usual.empty() ? Field{} : usual.front();
    }

    [[nodiscard]] std::vector<Field> find_groups(const Features& layer) const {
        if (!kind_.are_origins) return {};
        const std::optional<std::string> column = group_column(*options_);
        if (!column) return layer.fields_among(attribute::group.columns);
        return column->empty() ? std::vector<Field>{} : std::vector{layer.require_field(*column)};
    }

    void read_layer() {
        Features layer(*choice_, kind_.layer, *options_, *reading_);
        const std::vector<Field> names =
            kind_.are_origins ? layer.fields_of(attribute::place_name) : name_fields(layer, *options_);
        const std::vector<Field> groups = find_groups(layer);
        found_.have_groups = !groups.empty();
        const Field weight = find_weight(layer);
        weight_column_ = layer.heading(weight);
        std::string doubtful;  // Such as 12.500, while every other number with a point is like it.
        bool has_decimals = false;
        while (layer.next()) {
            const std::string_view cell = layer.value(weight);
            const bool is_missing = cell.empty() || cell == "-";
            const std::optional<double> count = is_missing ? std::nullopt : std::optional(layer.count(weight));
            if (const auto grouped = detail::parse_grouped(cell); grouped && grouped->ambiguous && count < 1000) {
                doubtful = cell;
            } else if (count && *count != std::floor(*count)) {
                has_decimals = true;
            }
            if (const auto shape = layer.shape())
                add(name_of_row(layer, names, kind_.noun), centre_of(*shape), count, layer.first_value(groups));
        }
        layer.warn_of_shapeless("position");
        if (doubtful.empty() || has_decimals) return;
        warn(weight_column_ + " has numbers such as " + doubtful +
             ", read with a decimal mark. If they are thousands, write them with no separator.");
    }

    const PrepareOptions* options_;
    const LayerChoice* choice_;
    PlaceKind kind_;
    Reading* reading_;
    Origins found_;
    std::string weight_column_;
    std::size_t unweighed_ = 0;
};

}  // namespace

Origins read_origins(const PrepareOptions& options, const Box& roads, Reading& reading) {
    std::optional<Origins> origins = read_population(options, roads, reading);
    const PlaceKind kind{"Place",
                         {"origins", Layer::Holds::places, "origins places villages settlements", "name"},
                         "place=city,town,village,hamlet",
                         true};
    if (!origins) origins = PlaceReader(options, options.origins, kind, reading).read();
    group_by_polygons(*origins, options, reading);
    return std::move(*origins);
}

std::vector<Place> read_facilities(const PrepareOptions& options, Reading& reading) {
    const PlaceKind kind{
        "Facility",
        {"facilities", Layer::Holds::places, "facilities destinations hospitals clinics shelters", "name"},
        "amenity=hospital",
        false};
    return PlaceReader(options, options.facilities, kind, reading).read().places;
}

std::vector<Field> name_fields(const Features& layer, const PrepareOptions& options) {
    const auto chosen = chosen_column(options, attribute::place_name);
    return chosen && !layer.find_field(*chosen) ? layer.fields_among(attribute::place_name.columns)
                                                : layer.fields_of(attribute::place_name);
}

std::string name_of_row(const Features& layer, const std::vector<Field>& fields, const std::string& noun) {
    const std::string name = layer.first_value(fields).empty() ? layer.id() : std::string(layer.first_value(fields));
    return detail::parse_count(name) ? noun + " " + name : name;
}

Point centre_of(const OGRGeometry& shape) {
    OGRPoint centre;
    if (wkbFlatten(shape.getGeometryType()) == wkbPoint) {
        centre = *shape.toPoint();
    } else if (shape.Centroid(&centre) != OGRERR_NONE || centre.IsEmpty() != 0) {
        OGREnvelope box;
        shape.getEnvelope(&box);
        return {(box.MinX + box.MaxX) / 2, (box.MinY + box.MaxY) / 2};
    }
    return {centre.getX(), centre.getY()};
}

}  // namespace spih::planner
