#include "prepare/road_rules.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>
#include <vector>

#include "spih/io/input_error.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// In km/h, for a road of no known class: that of a minor country road.
constexpr double guessed_speed = 30;
constexpr double km_per_mile = 1.609344;

/// OSMnx writes the values of merged ways as `['primary', 'unclassified']`.
std::string first_of_list(std::string text) {
    if (!text.starts_with('[') || !text.ends_with(']')) return text;
    std::string_view items = std::string_view(text).substr(1, text.size() - 2);
    const bool quoted = items.starts_with('\'') || items.starts_with('"');
    const char end = quoted ? items.front() : ',';
    items.remove_prefix(quoted ? 1 : 0);
    return std::string(detail::take_until(items, end));
}

std::string word_of(const Attributes& attributes, const Attribute& attribute) {
    return detail::lower_case(first_of_list(attributes(attribute)));
}

bool says_yes(const std::string& word) { return !word.empty() && !detail::is_among(word, "no n false f 0 0.0"); }

/// `50`, `50 km/h` or `30 mph`. 0 if the text does not start with a number.
double speed_in(const std::string& text) {
    std::string number = text.substr(0, text.find_first_not_of("0123456789.,"));
    std::replace(number.begin(), number.end(), ',', '.');
    return detail::parse_number(number).value_or(0) * (text.ends_with("mph") ? km_per_mile : 1);
}

/// "12 roads (path 9, steps 3)", with the commonest few.
std::string tally_text(const std::map<std::string, std::size_t>& counts) {
    constexpr std::size_t most_named = 5;
    std::vector<std::pair<std::string, std::size_t>> rows(counts.begin(), counts.end());
    std::stable_sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) { return a.second > b.second; });
    std::size_t total = 0;
    std::string names;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const auto& [name, count] = rows[i];
        total += count;
        if (i >= most_named) continue;
        names +=
            (i > 0 ? ", " : "") + (name.empty() ? "no class" : detail::printable(name)) + " " + std::to_string(count);
    }
    return counted(total, "line") + " (" + names + (rows.size() > most_named ? ", ...)" : ")");
}

}  // namespace

std::optional<std::string> chosen_column(const PrepareOptions& options, const Attribute& attribute) {
    std::optional<std::string> chosen;
    for (std::string_view header : options.columns) {
        const bool well_formed = header.find('=') != std::string_view::npos;
        const std::string_view name = detail::take_until(header, '=');
        const auto is_named = [&](const Attribute& known) { return known.name == name; };
        if (!well_formed || std::none_of(attribute::all.begin(), attribute::all.end(), is_named)) {
            std::string names;
            for (const Attribute& known : attribute::all) names.append(names.empty() ? "" : ", ").append(known.name);
            throw InputError({}, "--column takes NAME=HEADER, and NAME is one of " + names + ".");
        }
        if (is_named(attribute)) chosen = header;
    }
    return chosen;
}

RoadRules::RoadRules(const PrepareOptions& options, bool in_extract)
    : options_(&options),
      in_extract_(in_extract),
      speeds_(options.speeds.empty() ? ClassTable::usual_speeds() : ClassTable::read(options.speeds, "speed")) {}

std::optional<Road> RoadRules::describe(const Attributes& attributes) {
    Road road{.road_class = first_of_list(attributes(attribute::road_class))};
    road.speed = speed_of(road.road_class, attributes);
    if (road.speed == 0) {
        ++left_out_[road.road_class];
        return std::nullopt;
    }
    road.name = first_of_list(attributes(attribute::name));
    if (const auto number = detail::parse_number(road.name)) road.name = "Road " + exact(*number);
    road.direction = options_->two_way ? 0 : direction_of(road.road_class, attributes);
    road.bridge = says_yes(word_of(attributes, attribute::bridge));
    road.ford = says_yes(word_of(attributes, attribute::ford));
    road.level = detail::parse_all<int>(word_of(attributes, attribute::level)).value_or(0);
    if (road.level == 0 && says_yes(word_of(attributes, attribute::tunnel))) road.level = -1;
    if (road.level == 0 && road.bridge) road.level = 1;
    return road;
}

double RoadRules::speed_of(const std::string& road_class, const Attributes& attributes) {
    const std::optional<double> usual = speeds_.find(road_class);
    if (usual.value_or(in_extract_ ? 0 : guessed_speed) == 0) return 0;
    const double own = speed_in(word_of(attributes, attribute::speed));
    ++(own > 0 ? own_speeds_ : usual ? table_speeds_ : guessed_speeds_[road_class]);
    return own > 0 ? own : usual.value_or(guessed_speed);
}

int RoadRules::direction_of(const std::string& road_class, const Attributes& attributes) {
    const std::string word = word_of(attributes, attribute::oneway);
    if (word.empty()) {
        const bool circles = detail::is_among(word_of(attributes, attribute::junction), "roundabout circular");
        return circles || (in_extract_ && road_class == "motorway") ? 1 : 0;
    }
    if (letters_are_directions_ && (word == "f" || word == "t")) return word == "f" ? 1 : -1;
    if (detail::is_among(word, "yes y true t 1 1.0 ft forward")) return 1;
    if (detail::is_among(word, "-1 -1.0 tf reverse backward")) return -1;
    if (says_yes(word) && !detail::is_among(word, "b both alternating reversible")) ++unclear_directions_[word];
    return 0;
}

void RoadRules::remark(const std::string& file, About& about) const {
    const auto on_file = [&](const std::string& sentence) { return detail::note_on(file, sentence); };
    about.notes.push_back(on_file("speeds are from the data for " + counted(own_speeds_, "road") +
                                  ", and from the table by class for " + std::to_string(table_speeds_) + "."));
    if (!left_out_.empty())
        about.notes.push_back(on_file("not for cars, and left out: " + tally_text(left_out_) + "."));
    if (!guessed_speeds_.empty()) {
        about.warnings.push_back({"speed", on_file("no speed is known for " + tally_text(guessed_speeds_) + ", so " +
                                                   rounded(guessed_speed) + " km/h is assumed. Give --speeds FILE, " +
                                                   "--column speed=HEADER or --column class=HEADER.")});
    }
    if (!unclear_directions_.empty()) {
        about.warnings.push_back({"direction", on_file("the one-way rule is unclear for " +
                                                       tally_text(unclear_directions_) + ", read as two-way.")});
    }
}

}  // namespace spih::planner
