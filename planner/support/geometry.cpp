#include "support/geometry.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include "spih/detail/io/text.hpp"

namespace spih::planner {
namespace {

double plane_distance(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

/// The haversine formula, on a sphere of the Earth's mean radius.
double great_circle_metres(Point a, Point b) {
    constexpr double radius = 6'371'008.8;
    constexpr double radians = std::numbers::pi / 180;
    const auto haversine = [](double degrees) { return std::pow(std::sin(degrees * radians / 2), 2); };
    const double h = haversine(b.y - a.y) + std::cos(a.y * radians) * std::cos(b.y * radians) * haversine(b.x - a.x);
    return 2 * radius * std::asin(std::sqrt(std::clamp(h, 0.0, 1.0)));
}

/// A compound system names the horizontal one first, and then one of heights: in a URN, in a URL, or as `4326+5773`.
std::string_view horizontal_part(std::string_view name) {
    const std::string lower = detail::lower_case(name);
    if (constexpr std::string_view urn = "urn:ogc:def:crs,"; lower.starts_with(urn))
        return name.substr(urn.size(), name.find(',', urn.size()) - urn.size());
    if (lower.find("/crs-compound?") != std::string::npos) return name.substr(0, name.find('&'));
    return lower.starts_with("epsg:") ? detail::trim(name.substr(0, name.find('+'))) : name;
}

}  // namespace

std::string canonical_crs(std::string_view name) {
    name = horizontal_part(detail::trim(name));
    const std::string lower = detail::lower_case(name);
    const auto mentions = [&](const char* part) { return lower.find(part) != std::string::npos; };
    if (lower.ends_with("crs84") || lower.ends_with("crs84h") || lower == "wgs84" || lower == "wgs 84" ||
        (mentions("proj=longlat") && mentions("=wgs84"))) {
        return longitude_latitude;
    }
    // Older OSMnx writes {'init': 'epsg:4326'}. A definition in well-known text has brackets, and stays as it is.
    const std::string code = lower.substr(0, lower.find_last_not_of("'}") + 1);
    const std::size_t digits = code.find_last_not_of("0123456789") + 1;
    const bool is_epsg = digits == 0 || (mentions("epsg") && !mentions("[") && lower.find('+', 1) == std::string::npos);
    return is_epsg && digits < code.size() ? "EPSG:" + code.substr(digits) : std::string(name);
}

bool could_be_degrees(Point point) { return std::abs(point.x) <= 360 && std::abs(point.y) <= 90; }

double line_length(const Line& line, bool degrees) {
    double length = 0;
    for (std::size_t at = 1; at < line.size(); ++at) {
        length += degrees ? great_circle_metres(line[at - 1], line[at]) : plane_distance(line[at - 1], line[at]);
    }
    return length;
}

std::optional<Line> join_parts(std::vector<Line> parts) {
    if (parts.size() == 1) return std::move(parts.front());
    const auto place = [](Point point) { return std::pair(point.x, point.y); };
    std::multimap<std::pair<double, double>, std::size_t> ends;
    for (std::size_t part = 1; part < parts.size(); ++part) {
        ends.emplace(place(parts[part].front()), part);
        ends.emplace(place(parts[part].back()), part);
    }
    Line line = std::move(parts.front());
    std::size_t joined = 1;
    for (int side = 0; side < 2; ++side) {  // Onwards from the first part, and then back from it.
        for (auto end = ends.lower_bound(place(line.back())); end != ends.end() && end->first == place(line.back());
             end = ends.lower_bound(place(line.back()))) {
            Line part = std::exchange(parts[end->second], {});
            ends.erase(end);
            if (part.empty()) continue;
            if (part.front() != line.back()) std::reverse(part.begin(), part.end());
            line.insert(line.end(), part.begin() + 1, part.end());
            ++joined;
        }
        std::reverse(line.begin(), line.end());
    }
    return joined == parts.size() ? std::optional(std::move(line)) : std::nullopt;
}

void orient(Line& line, std::optional<Point> from, std::optional<Point> to) {
    const auto miss = [](Point end, std::optional<Point> node) { return node ? plane_distance(end, *node) : 0; };
    if (miss(line.back(), from) + miss(line.front(), to) < miss(line.front(), from) + miss(line.back(), to)) {
        std::reverse(line.begin(), line.end());
    }
}

}  // namespace spih::planner
