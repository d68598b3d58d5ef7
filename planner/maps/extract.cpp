#include "maps/extract.hpp"

#include <expat.h>

#include <algorithm>
#include <concepts>
#include <filesystem>
#include <map>
#include <osmium/area/assembler.hpp>
#include <osmium/area/multipolygon_manager.hpp>
#include <osmium/io/any_compression.hpp>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>
#include <osmium/osm/object_comparisons.hpp>
#include <set>
#include <unordered_set>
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

/// As libosmium names it. Empty if the file's name is not an extract's.
std::string format_of(const std::string& file) {
    const std::string name = detail::lower_case(file);
    if (name.ends_with(".pbf")) return "pbf";
    if (name.ends_with(".osm") || name.ends_with(".osm.xml")) return "osm";
    return name.ends_with(".osm.gz") ? "osm.gz" : name.ends_with(".osm.bz2") ? "osm.bz2" : "";
}

using ObjectIds = std::set<std::pair<osmium::item_type, osmium::object_id_type>>;

/// An editor keeps what was deleted in its file, with `action="delete"`, which libosmium does not read.
ObjectIds deleted_objects(const osmium::io::File& file) {
    ObjectIds deleted;
    if (file.format() != osmium::io::file_format::xml) return deleted;
    const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(XML_ParserCreate(nullptr),
                                                                              XML_ParserFree);
    XML_SetUserData(parser.get(), &deleted);
    XML_SetStartElementHandler(parser.get(), [](void* ids, const char* element, const char** attributes) {
        std::optional<std::int64_t> id;
        bool is_deleted = false;
        for (; *attributes != nullptr; attributes += 2) {
            const std::string_view name = attributes[0];
            if (name == "id") id = detail::parse_all<std::int64_t>(attributes[1]);
            if (name == "action") is_deleted = std::string_view(attributes[1]) == "delete";
        }
        if (is_deleted && id) static_cast<ObjectIds*>(ids)->emplace(osmium::char_to_item_type(element[0]), *id);
    });
    const auto input = osmium::io::CompressionFactory::instance().create_decompressor(
        file.compression(), osmium::io::detail::open_for_reading(file.filename()));
    // A fault in the file is for libosmium to report.
    for (std::string text = input->read(); !text.empty(); text = input->read()) {
        if (XML_Parse(parser.get(), text.data(), static_cast<int>(text.size()), 0) != XML_STATUS_OK) break;
    }
    return deleted;
}

class Extract {
public:
    explicit Extract(std::string name) : name_(std::move(name)) {
        if (std::error_code ignored; !std::filesystem::exists(name_, ignored))
            throw InputError({name_}, "there is no such file.");
        // With an absolute path, libosmium never takes the name for an address.
        file_ = osmium::io::File(std::filesystem::absolute(name_).string(), format_of(name_));
        guard([&] { deleted_ = deleted_objects(file_); });
    }

    template <class Object, std::invocable<Object&> Visit>
    void for_each(Visit visit) const {
        guard([&] {
            osmium::io::Reader reader(file_, osmium::osm_entity_bits::from_item_type(Object::itemtype),
                                      osmium::io::read_meta::no);
            while (osmium::memory::Buffer buffer = reader.read()) {
                for (Object& object : buffer.select<Object>()) {
                    if (object.visible() && !deleted_.contains({object.type(), object.id()})) visit(object);
                }
            }
        });
    }

    /// The nodes are read first, since some exports put them after the ways. Others give positions on the ways alone.
    void for_each_located_way(const std::function<bool(const osmium::Way&)>& wanted,
                              const std::function<void(const osmium::Way&)>& visit) const {
        std::vector<osmium::NodeRef> nodes;
        for_each<osmium::Node>([&](const osmium::Node& node) { nodes.emplace_back(node.id(), node.location()); });
        if (!std::is_sorted(nodes.begin(), nodes.end())) std::stable_sort(nodes.begin(), nodes.end());
        for_each<osmium::Way>([&](osmium::Way& way) {
            if (!wanted(way)) return;
            for (osmium::NodeRef& node : way.nodes()) {
                const auto listed = std::lower_bound(nodes.begin(), nodes.end(), node);
                if (listed != nodes.end() && *listed == node && listed->location().valid())
                    node.set_location(listed->location());
                if (node.ref() == 0 && node.location().valid()) node.set_ref(position_key(point_at(node.location())));
            }
            visit(way);
        });
    }

    void guard(const std::function<void()>& action) const {
        try {
            action();
        } catch (const InputError&) {
            throw;
        } catch (const std::bad_alloc&) {
            throw;
        } catch (const std::exception& error) {
            throw InputError({name_}, std::string("it cannot be read as OpenStreetMap: ") + error.what());
        }
    }

private:
    std::string name_;
    osmium::io::File file_;
    ObjectIds deleted_;
};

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

bool is_extract(const std::string& file) { return !format_of(file).empty(); }

void read_osm_nodes(const std::string& file, const TagFilter& filter, const OsmVisit& visit) {
    Extract(file).for_each<osmium::Node>([&](const osmium::Node& node) {
        if (node.tags().empty() || !node.location().valid() || !filter(tags_of(node))) return;
        visit({"n" + std::to_string(node.id()), tags_of(node), {point_at(node.location())}, {node.id()}});
    });
}

void read_osm_ways(const std::string& file, const TagFilter& filter, const OsmVisit& visit,
                   const std::function<void(const OsmObject&)>& visit_broken) {
    const auto wanted = [&](const osmium::Way& way) { return filter(tags_of(way)); };
    Extract(file).for_each_located_way(wanted, [&](const osmium::Way& way) {
        const OsmObject whole{"w" + std::to_string(way.id()), tags_of(way)};
        const auto is_placed = [](const osmium::NodeRef& node) { return node.location().valid(); };
        if (!std::all_of(way.nodes().begin(), way.nodes().end(), is_placed)) visit_broken(whole);
        for (const osmium::NodeRef* node = way.nodes().begin(); node != way.nodes().end();) {
            OsmObject part = whole;
            for (; node != way.nodes().end() && is_placed(*node); ++node) {
                part.line.push_back(point_at(node->location()));
                part.nodes.push_back(node->ref());
            }
            if (part.line.empty()) ++node;
            if (part.line.size() >= 2) visit(std::move(part));
        }
    });
}

void read_osm_areas(const std::string& file, const TagFilter& filter, const OsmVisit& visit) {
    const Extract extract(file);
    osmium::area::AssemblerConfig config;
    config.create_empty_areas = false;
    osmium::area::MultipolygonManager<osmium::area::Assembler> areas(config);
    std::unordered_set<osmium::object_id_type> members;
    extract.for_each<osmium::Relation>([&](const osmium::Relation& relation) {
        if (!filter(tags_of(relation))) return;
        areas.relation(relation);
        for (const osmium::RelationMember& member : relation.members()) members.insert(member.ref());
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

    // The assembler needs each way once, in the order of their ids.
    constexpr std::size_t first_bytes = 1024;
    osmium::memory::Buffer kept(first_bytes);
    const auto wanted = [&](const osmium::Way& way) { return members.contains(way.id()) || filter(tags_of(way)); };
    extract.for_each_located_way(wanted, [&](const osmium::Way& way) { kept.push_back(way); });
    std::map<osmium::object_id_type, const osmium::Way*, osmium::id_order> ways;
    for (const osmium::Way& way : kept.select<osmium::Way>()) ways[way.id()] = &way;
    extract.guard([&] {
        for (const auto& [id, way] : ways) assembler.way(*way);
        assembler.flush();
    });
}

}  // namespace spih::planner
