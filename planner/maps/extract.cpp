#include "maps/extract.hpp"

#include <algorithm>
#include <concepts>
#include <filesystem>
#include <osmium/area/assembler.hpp>
#include <osmium/area/multipolygon_manager.hpp>
#include <osmium/handler/node_locations_for_ways.hpp>
#include <osmium/index/map/sparse_mem_array.hpp>
#include <osmium/io/any_compression.hpp>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>
#include <utility>

#include "spih/io/input_error.hpp"

namespace spih::planner {
namespace {

Tags tags_of(const osmium::OSMObject& object) {
    return [&object](const std::string& key) { return std::string_view(object.get_value_by_key(key.c_str(), "")); };
}

Point point_at(osmium::Location location) { return {location.lon(), location.lat()}; }

std::vector<Rings> polygons_of(const osmium::Area& area) {
    const auto points_of = [](const osmium::NodeRefList& ring) {
        Line line;
        for (const osmium::NodeRef& node : ring) line.push_back(point_at(node.location()));
        return line;
    };
    std::vector<Rings> polygons;
    for (const osmium::OuterRing& outline : area.outer_rings()) {
        polygons.push_back({points_of(outline)});
        for (const osmium::InnerRing& hole : area.inner_rings(outline)) polygons.back().push_back(points_of(hole));
    }
    return polygons;
}

template <class Object, std::invocable<Object&> Visit>
void for_each_in_extract(const std::string& file, Visit visit) {
    if (std::error_code ignored; !std::filesystem::exists(file, ignored))
        throw InputError({file}, "there is no such file.");
    try {
        // With an absolute path, libosmium never takes the name for an address.
        osmium::io::Reader reader(std::filesystem::absolute(file).string(),
                                  osmium::osm_entity_bits::from_item_type(Object::itemtype), osmium::io::read_meta::no);
        while (osmium::memory::Buffer buffer = reader.read()) {
            for (Object& object : buffer.select<Object>()) visit(object);
        }
    } catch (const InputError&) {
        throw;
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& error) {
        throw InputError({file}, std::string("it cannot be read as OpenStreetMap: ") + error.what());
    }
}

/// The nodes are read first, since some exports put them after the ways.
void for_each_located_way(const std::string& file, const std::function<void(osmium::Way&)>& visit) {
    using Index = osmium::index::map::SparseMemArray<osmium::unsigned_object_id_type, osmium::Location>;
    Index uploaded;
    Index drafted;  // An editor gives new nodes negative ids.
    osmium::handler::NodeLocationsForWays<Index, Index> locations(uploaded, drafted);
    locations.ignore_errors();
    for_each_in_extract<osmium::Node>(file, [&](const osmium::Node& node) { locations.node(node); });
    for_each_in_extract<osmium::Way>(file, [&](osmium::Way& way) {
        locations.way(way);
        visit(way);
    });
}

}  // namespace

TagFilter::TagFilter(std::string_view text) {
    for (std::string_view rule = detail::take_word(text); !rule.empty(); rule = detail::take_word(text)) {
        rules_.push_back({std::string(detail::take_until(rule, '='))});
        while (!rule.empty() && rule != "*") rules_.back().values.emplace_back(detail::take_until(rule, ','));
    }
}

bool TagFilter::operator()(const Tags& tags) const {
    return std::any_of(rules_.begin(), rules_.end(), [&](const Rule& rule) {
        const std::string_view value = tags(rule.key);
        if (rule.values.empty()) return !value.empty() && value != "no";
        return std::find(rule.values.begin(), rule.values.end(), value) != rule.values.end();
    });
}

bool is_extract(const std::string& file) {
    return file.ends_with(".pbf") || file.ends_with(".osm") || file.ends_with(".osm.bz2") || file.ends_with(".osm.gz");
}

void read_osm_nodes(const std::string& file, const TagFilter& filter, const OsmVisit& visit) {
    for_each_in_extract<osmium::Node>(file, [&](const osmium::Node& node) {
        if (node.tags().empty() || !node.location().valid() || !filter(tags_of(node))) return;
        visit({"n" + std::to_string(node.id()), tags_of(node), {point_at(node.location())}});
    });
}

void read_osm_ways(const std::string& file, const TagFilter& filter, const OsmVisit& visit) {
    for_each_located_way(file, [&](const osmium::Way& way) {
        if (!filter(tags_of(way))) return;
        for (const osmium::NodeRef* node = way.nodes().begin(); node != way.nodes().end();) {
            OsmObject part{"w" + std::to_string(way.id()), tags_of(way)};
            for (; node != way.nodes().end() && node->location().valid(); ++node) {
                part.line.push_back(point_at(node->location()));
                part.nodes.push_back(node->ref());
            }
            if (part.line.empty()) ++node;
            if (part.line.size() >= 2) visit(std::move(part));
        }
    });
}

void read_osm_areas(const std::string& file, const TagFilter& filter, const OsmVisit& visit) {
    osmium::area::AssemblerConfig config;
    config.create_empty_areas = false;
    osmium::area::MultipolygonManager<osmium::area::Assembler> areas(config);
    for_each_in_extract<osmium::Relation>(file, [&](const osmium::Relation& relation) {
        if (filter(tags_of(relation))) areas.relation(relation);
    });
    areas.prepare_for_lookup();
    auto& assembler = areas.handler([&](osmium::memory::Buffer&& buffer) {
        for (const osmium::Area& area : buffer.select<osmium::Area>()) {
            if (!filter(tags_of(area))) continue;
            visit({.id = (area.from_way() ? "w" : "r") + std::to_string(area.orig_id()),
                   .tags = tags_of(area),
                   .area = polygons_of(area)});
        }
    });
    // Assembling is slow, and most closed ways are buildings that nobody asked for.
    for_each_located_way(file, [&](osmium::Way& way) {
        if (!filter(tags_of(way))) way.remove_tags();
        assembler.way(way);
    });
    assembler.flush();
}

}  // namespace spih::planner
