#include "prepare/places.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>

#include "prepare/columns.hpp"
#include "spih/detail/io/columns.hpp"
#include "spih/io/input_error.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

struct PlaceKind {
    std::string noun;
    std::string_view usual_layers;
    std::string usual_tags;
    bool weighed;
};

constexpr std::string_view people_columns = "population pop people persons inhabitants";
/// In metres. An extract may hold one place as both a node and an area, with one name and this near each other.
constexpr double widest_place = 2000;

Point centre_of(const OGRGeometry& shape) {
    OGRPoint centre;
    if (wkbFlatten(shape.getGeometryType()) == wkbPoint) {
        centre = *shape.toPoint();
    } else if (shape.Centroid(&centre) != OGRERR_NONE) {
        OGREnvelope box;
        shape.getEnvelope(&box);
        return {(box.MinX + box.MaxX) / 2, (box.MinY + box.MaxY) / 2};
    }
    return {centre.getX(), centre.getY()};
}

class PlaceReader {
public:
    PlaceReader(const PrepareOptions& options, const LayerChoice& choice, PlaceKind kind, About& about)
        : options_(&options), choice_(&choice), kind_(std::move(kind)), about_(&about) {}

    std::vector<Place> read() {
        is_extract(choice_->file) ? read_extract() : read_layer();
        if (unweighed_ > 0) {
            warn("weight",
                 weight_column_ + " is missing for " + counted(unweighed_, "place") + ", and each counts as 1.");
        }
        if (kind_.weighed) name_the_unit();
        Names taken;
        for (Place& place : places_) {
            const std::string name = place.name;
            for (int& copy = copies_[name]; !taken.insert(place.name).second;)
                place.name = name + " (" + std::to_string(++copy + 1) + ")";
        }
        return std::move(places_);
    }

private:
    void warn(const char* kind, const std::string& sentence) {
        about_->warnings.push_back({kind, detail::note_on(choice_->file, sentence)});
    }

    void name_the_unit() {
        const bool of_people = detail::lower_case(weight_column_).find("pop") != std::string::npos ||
                               detail::is_among(detail::header_key(weight_column_), people_columns);
        about_->wording.weight_unit = of_people ? "people" : weight_column_.empty() ? "places" : weight_column_;
        about_->notes.push_back(detail::note_on(
            choice_->file, weight_column_.empty() ? "each place weighs 1. To count people, pass --weight COLUMN."
                                                  : "weights are from " + weight_column_ + "."));
    }

    void add(std::string name, Point position, std::optional<double> weight) {
        if (!weight && !weight_column_.empty()) ++unweighed_;
        places_.push_back({std::move(name), position, weight.value_or(1)});
    }

    static std::optional<double> weight_in(std::string_view text) {
        const std::optional<double> weight = detail::parse_number(text);
        return weight && *weight >= 0 && std::isfinite(*weight) ? weight : std::nullopt;
    }

    void read_extract() {
        const std::string tags = choice_->where.empty() ? kind_.usual_tags : choice_->where;
        if (kind_.weighed) weight_column_ = options_->weight;
        std::multimap<std::string, Point> named_nodes;
        const auto visit = [&](const OsmObject& object) {
            const std::string name = first_tag(object.tags, attribute::place_name, *options_);
            const Point position = object.area.empty() ? object.line.front() : centre_of(shape_of(object.area));
            const auto [first, last] = named_nodes.equal_range(name);
            const auto is_here = [&](const auto& node) { return metres(node.second, position) < widest_place; };
            if (!object.area.empty() && std::any_of(first, last, is_here)) return;
            if (object.area.empty() && !name.empty()) named_nodes.emplace(name, position);
            add(name.empty() ? kind_.noun + " " + object.id : name, position, weight_in(object.tags(weight_column_)));
        };
        read_osm_nodes(choice_->file, TagFilter(tags), visit);
        read_osm_areas(choice_->file, TagFilter(tags), visit);
        if (places_.empty())
            throw InputError({choice_->file}, "nothing in it has the tags " + detail::quote(tags) + ".");
        about_->notes.push_back(
            detail::note_on(choice_->file, tags + " picks " + counted(places_.size(), "place") + "."));
    }

    [[nodiscard]] std::optional<int> find_weight(const Layer& layer) const {
        if (!kind_.weighed) return std::nullopt;
        if (!options_->weight.empty()) return layer.require_field(options_->weight);
        const std::vector<int> usual = layer.fields_among(std::string(people_columns) + " weight");
        return usual.empty() ? std::nullopt : std::optional(usual.front());
    }

    void read_layer() {
        Layer layer(choice_->file, Layer::Holds::places, kind_.usual_layers);
        layer.convert_to_degrees("", options_->crs, *about_);
        layer.filter(choice_->where);
        // The two layers share --column place=, so the facilities need not have it.
        const auto chosen = chosen_column(*options_, attribute::place_name);
        const std::vector<int> names = chosen && !kind_.weighed && !layer.find_field(*chosen)
                                           ? layer.fields_among(attribute::place_name.columns)
                                           : fields_of(layer, attribute::place_name, *options_);
        const std::optional<int> weight = find_weight(layer);
        if (weight) weight_column_ = layer.header()[static_cast<std::size_t>(*weight)];
        std::size_t shapeless = 0;
        while (const OGRFeature* feature = layer.next()) {
            std::string name;
            for (auto field = names.begin(); field != names.end() && name.empty(); ++field)
                name = cell_text(*feature, *field);
            if (name.empty()) name = std::to_string(feature->GetFID());
            const std::string cell = weight ? cell_text(*feature, *weight) : "";
            if (!cell.empty() && !weight_in(cell))
                layer.refuse("the weight " + detail::quote(cell) + " is not a number of 0 or more.");
            if (const auto shape = layer.shape()) {
                add(detail::parse_count(name) ? kind_.noun + " " + name : name, centre_of(*shape), weight_in(cell));
            } else if (shapeless++ == 0) {
                first_shapeless_ = name;
            }
        }
        if (shapeless > 0) {
            warn("geometry", "left out for having no position: " + counted(shapeless, "place") + ", such as " +
                                 detail::quote(first_shapeless_) + ".");
        }
    }

    const PrepareOptions* options_;
    const LayerChoice* choice_;
    PlaceKind kind_;
    About* about_;
    std::vector<Place> places_;
    std::map<std::string, int> copies_;  ///< How often each name has come again.
    std::string weight_column_;
    std::size_t unweighed_ = 0;
    std::string first_shapeless_;
};

}  // namespace

std::vector<Place> read_origins(const PrepareOptions& options, About& about) {
    const PlaceKind kind{"Place", "origins places villages settlements", "place=city,town,village,hamlet", true};
    return PlaceReader(options, options.origins, kind, about).read();
}

std::vector<Place> read_facilities(const PrepareOptions& options, About& about) {
    const PlaceKind kind{"Facility", "facilities destinations hospitals clinics shelters", "amenity=hospital", false};
    return PlaceReader(options, options.facilities, kind, about).read();
}

}  // namespace spih::planner
