#include "input/lengths.hpp"

#include <algorithm>

namespace spih::planner {
namespace {

constexpr const char* empty_length =
    "the cell is empty. Fill it, or choose another column with --column length=HEADER.";

}  // namespace

LengthReader::LengthReader(detail::Table& table, detail::Network& network, ShapeReader& shapes,
                           const LengthClues& clues)
    : table_(&table), network_(&network), shapes_(&shapes), optional_(clues.optional_length) {
    const LengthChoice choice = choose_lengths(table, clues, shapes.measurable());
    for (const detail::Field field : choice.passed_over) passed_over_.emplace_back(field, table.place(field));
    if (!choice.field) return;
    const detail::Unit unit = unit_of_lengths(table, *choice.field, clues);
    column_ = detail::LengthColumn::defining(table, choice.field, unit, network.scale);
    if (const detail::Field back = detail::reverse_column(table, choice.field))
        back_column_ = detail::LengthColumn::defining(table, back, unit, network.scale);
    network.scale.source = table.heading(choice.field);
    if (unit.quantity != detail::Quantity::time) return;
    optional_ = false;
    distance_ = table.with_key(table.with_key("length") ? "length" : "distance");
    first_distance_ = table.cell(distance_);
}

std::pair<double, double> LengthReader::read() {
    for (const auto& [field, first_row] : passed_over_) {
        if (table_->has_value(field)) throw InputError(first_row, empty_length);
    }
    distances_vary_ = distances_vary_ || table_->cell(distance_) != first_distance_;
    if (column_ && back_column_) {
        // The reader of directions closes a way whose cost is negative. Here it takes the length of the other.
        const std::optional<double> there = read_open(*column_);
        const std::optional<double> back = read_open(*back_column_);
        if (!there && !back && !column_->has_value()) table_->refuse(column_->field(), empty_length);
        const double either = there.value_or(back.value_or(infinity<double>));
        return {either, back.value_or(either)};
    }
    const bool measures = !column_ || (optional_ && !column_->has_value());
    if (!measures && !table_->has(column_->field())) table_->refuse(column_->field(), empty_length);
    const double length = measures ? measure() : column_->read();
    return {length, length};
}

void LengthReader::finish() {
    if (measured_.size() == network_->links.size()) {
        network_->scale.unit = shapes_->unit();
        network_->scale.source = "the geometry";
        const std::string unit(network_->scale.unit.name);
        table_->note(unit.empty()
                         ? "lengths are measured along the geometry, as on a plane. If it is in degrees, pass --crs."
                         : "lengths are measured along the geometry, in " + unit + ".");
        return;
    }
    if (!network_->priced || network_->scale.source != "length")
        table_->note("lengths are from the column " + network_->scale.source + ".");
    if (!measured_.empty()) fit_measured_to_column();
    if (network_->scale.unit.quantity == detail::Quantity::time) check_times();
}

std::optional<double> LengthReader::read_open(detail::LengthColumn& column) {
    if (!column.has_value() || table_->cell(column.field()).starts_with('-')) return std::nullopt;
    return column.read();
}

double LengthReader::measure() {
    if (!shapes_->measurable()) {
        if (column_) table_->refuse(column_->field(), empty_length);
        if (!passed_over_.empty()) throw InputError(passed_over_.back().second, "the cell is empty.");
        if (table_->row() == 1)
            table_->refuse_missing("length", "Nor is there a travel time, a geometry, or coordinates from --nodes. ");
        table_->refuse({}, "the link has no length, and no geometry to measure.");
    }
    const double length = shapes_->measure();
    if (!column_ && measured_.empty()) network_->scale = {shapes_->unit(), "the geometry"};
    measured_.push_back(static_cast<EdgeId>(network_->links.size()));
    return length;
}

void LengthReader::fit_measured_to_column() {
    const detail::Unit from = shapes_->unit();
    const detail::Unit& to = network_->scale.unit;
    const bool known = from.size != 0 && to.size != 0;
    for (const EdgeId id : measured_) {
        detail::Link& link = network_->links[id];
        const double length = known ? link.length * from.size / to.size : link.length;
        link.upgraded_length = link.can_change() ? std::min(link.upgraded_length, length) : length;
        link.length = length;
    }
    const std::string sentence = network_->scale.source + " is missing for " +
                                 detail::count_of(measured_.size(), "link") + ", measured along the geometry instead";
    if (known) return table_->note(sentence + ", in " + std::string(to.name) + ".");
    table_->warn("units",
                 sentence + ". The two may differ in unit. Fill the cells, or give crs and long_length in config.csv.");
}

void LengthReader::check_times() const {
    constexpr std::size_t too_many_for_chance = 10;
    const std::vector<detail::Link>& links = network_->links;
    const auto count = [&](double length) {
        return static_cast<std::size_t>(
            std::count_if(links.begin(), links.end(), [&](const auto& link) { return link.length == length; }));
    };
    const std::string advice = ". If these are not real times, choose other lengths with --column length=HEADER.";
    if (const std::size_t zeros = count(0); 2 * zeros >= links.size()) {
        table_->warn("units", network_->scale.source + " is 0 for " + std::to_string(zeros) + " of " +
                                  detail::count_of(links.size(), "link") + advice);
    } else if (count(links.front().length) == links.size() &&
               (distances_vary_ || links.size() >= too_many_for_chance)) {
        table_->warn("units", network_->scale.source + " is " + detail::number_text(links.front().length) +
                                  " for every link" + advice);
    }
}

}  // namespace spih::planner
