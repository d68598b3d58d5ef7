#include "input/shapes.hpp"

#include <cmath>
#include <utility>

#include "spih/detail/io/wkb.hpp"
#include "support/geometry.hpp"

namespace spih::planner {

ShapeReader::ShapeReader(const LinkSource& source, const NodeList& nodes, Geography& geography, bool crs_is_given)
    : source_(&source),
      table_(source.table.get()),
      nodes_(&nodes),
      geography_(&geography),
      crs_is_given_(crs_is_given),
      field_(source.table->find(detail::column::geometry)) {}

void ShapeReader::read_row(const detail::Field& from, const detail::Field& to) {
    from_ = from;
    to_ = to;
    if (!field_ && !source_->outside_geometry) return;
    line_.clear();
    parts_.clear();
    fault_.clear();
    std::string_view text = table_->has_value(field_) ? table_->cell(field_) : "";
    if (text.empty() && source_->outside_geometry) text = source_->outside_geometry(fault_);
    if (!text.empty()) {
        std::optional<std::vector<Line>> parts = detail::parse_shape(text);
        if (!parts)
            fault_ = "the geometry " + detail::quote(text) + " is not a valid line in well-known text or binary.";
        if (parts) parts_ = std::move(*parts);
    }
    if (!fault_.empty()) ++unreadable_;
    if (parts_.empty()) return;
    read_srid(text);
    const auto link = static_cast<EdgeId>(table_->row() - 1);
    if (std::optional<Line> joined = join_parts(parts_)) {
        line_ = std::move(*joined);
        parts_.clear();
    } else {
        for (const Line& part : parts_) line_.insert(line_.end(), part.begin(), part.end());
        geography_->broken_shapes[link] = parts_;
    }
    geography_->shapes.resize(link);
    geography_->shapes.push_back(line_);
}

const Line& ShapeReader::unbroken_line() const {
    if (!fault_.empty()) table_->refuse(field_, fault_);
    if (line_.empty() || !parts_.empty())
        table_->refuse({}, "it is not one unbroken line, and no from and to columns name its ends.");
    return line_;
}

double ShapeReader::measure() {
    if (!fault_.empty())
        table_->refuse(table_->has(field_) ? field_ : detail::Field{}, fault_ + " The link has no length but that.");
    double length = 0;
    for (const Line& part : parts_.empty() ? std::vector<Line>{line_.empty() ? straight_line() : line_} : parts_) {
        const bool degrees = ground(part.front()).degrees;
        could_be_degrees_ = could_be_degrees_ && could_be_degrees(part.front());
        length += line_length(part, degrees);
    }
    ++measured_;
    measured_length_ += length;
    return length;
}

detail::Unit ShapeReader::unit() const {
    const Ground known = ground_.value_or(Ground{});
    if (known.degrees) return detail::unit::metres;
    constexpr double survey_foot_excess = 1e-5;  // The US survey foot is longer by two millionths.
    for (const detail::Unit& unit : {detail::unit::metres, detail::unit::feet, detail::unit::kilometres}) {
        if (std::abs(known.metres_per_unit / unit.size - 1) < survey_foot_excess) return unit;
    }
    // A plane with no system may be a drawing of travel times.
    return {geography_->crs.empty() ? detail::Quantity::unknown : detail::Quantity::distance};
}

const Ground& ShapeReader::ground(Point sample) {
    if (!ground_) ground_ = ground_of(geography_->crs, sample);
    return *ground_;
}

void ShapeReader::finish() const {
    if (unreadable_ > 0)
        table_->note("the shape of " + detail::count_of(unreadable_, "link") +
                     " is missing or unreadable, and is drawn straight.");
    if (measured_ == 0 || !ground_) return;
    if (!ground_->doubt.empty()) table_->warn("crs", ground_->doubt);
    if (ground_->degrees && !could_be_degrees_) {
        table_->warn("crs", "lengths were measured in degrees, the unit of " + detail::printable(geography_->crs) +
                                ", but the coordinates are too large for that. Name the true system with --crs.");
    }
    if (ground_->mercator) {
        table_->warn("crs",
                     "lengths are measured in " + detail::printable(geography_->crs) +
                         ", a Mercator plane, which overstates them away from the equator: by 41% at 45 degrees. "
                         "Convert the layer to EPSG:4326, or give it a column length.");
    }
    constexpr double long_link_in_degrees = 0.1;
    if (geography_->crs.empty() && could_be_degrees_ &&
        measured_length_ < long_link_in_degrees * static_cast<double>(measured_)) {
        table_->warn("crs",
                     "the coordinates look like degrees, but no system is named, so lengths are in their own unit. "
                     "For metres, pass --crs EPSG:4326.");
    }
}

void ShapeReader::read_srid(std::string_view text) {
    const std::uint64_t srid = crs_is_given_ ? 0 : detail::srid_of(text);
    if (srid == 0) return;
    const std::string crs = "EPSG:" + std::to_string(srid);
    if (geography_->crs.empty() && !ground_) geography_->crs = crs;
    if (geography_->crs == crs) return;
    table_->refuse(field_, "the shape's SRID is " + std::to_string(srid) + ", but other coordinates are in " +
                               (geography_->crs.empty() ? "no known system" : detail::printable(geography_->crs)) +
                               ". Convert them, or name the true system with --crs.");
}

Line ShapeReader::straight_line() const {
    if (!from_) return {};
    const auto from = nodes_->position(table_->cell(from_));
    const auto to = nodes_->position(table_->cell(to_));
    return from && to ? Line{*from, *to} : Line{};
}

}  // namespace spih::planner
