// An OpenStreetMap extract, through libosmium. Each function reads the file anew, and throws `InputError` at a bad one.
// What is marked as deleted is passed over.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "maps/geometry.hpp"

namespace spih::planner {

/// A tag's value, or nothing.
using Tags = std::function<std::string_view(const std::string& key)>;

/// `amenity=hospital,clinic healthcare`: any one of these. A key alone takes every value but `no`.
class TagFilter {
public:
    explicit TagFilter(std::string_view text);
    [[nodiscard]] bool operator()(const Tags& tags) const;

private:
    struct Rule {
        std::string key;
        std::vector<std::string> values{};
    };

    std::vector<Rule> rules_;
};

struct OsmObject {
    std::string id;  ///< Such as `n123`, `w45` or `r6`.
    Tags tags;
    Line line{};                        ///< A node's one point, or a way's points.
    std::vector<std::int64_t> nodes{};  ///< One for each point.
    std::vector<Rings> area{};
};

using OsmVisit = std::function<void(OsmObject)>;

/// By the extension: .osm or .pbf, compressed or not.
[[nodiscard]] bool is_extract(const std::string& file);

void read_osm_nodes(const std::string& file, const TagFilter& filter, const OsmVisit& visit);
/// A way whose nodes are not all in the extract comes as the parts that are, and once to `visit_broken`.
void read_osm_ways(const std::string& file, const TagFilter& filter, const OsmVisit& visit,
                   const std::function<void(const OsmObject&)>& visit_broken);
/// Closed ways, and multipolygon relations.
void read_osm_areas(const std::string& file, const TagFilter& filter, const OsmVisit& visit);

}  // namespace spih::planner
