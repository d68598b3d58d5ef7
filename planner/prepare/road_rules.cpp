#include "prepare/road_rules.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "prepare/cells.hpp"
#include "spih/detail/io/direction_column.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// In km/h: a minor country road, a river ferry, and a path that cars are allowed on.
constexpr double guessed_speed = 30;
constexpr double ferry_speed = 10;
constexpr double path_speed = 10;
/// In metres. Few bridges are longer, so such a line may well be a road that has one.
constexpr double longest_usual_bridge = 300;

/// In metres, across and up.
constexpr double car_size = 1.8;

/// Values of `access` and the like.
constexpr std::string_view allowing_words = "yes designated permissive destination official";
constexpr std::string_view private_words = "private customers delivery permit residents";
constexpr std::string_view barring_words = "no agricultural forestry emergency military psv bus restricted";

constexpr std::string_view bridge_words =
    "bridge viaduct aqueduct boardwalk cantilever covered movable trestle suspension swing bascule lift arch truss "
    "beam "
    "pontoon simple_brunnel";
/// These are built to go under water, or are level with the road.
constexpr std::string_view low_crossing_words =
    "low_water_crossing low_water submersible causeway ford drift culvert abandoned collapsed destroyed razed proposed";

/// The values of a cell or a tag, in lower case: of merged ways, or with semicolons between.
std::vector<std::string> words_of(const Attributes& attributes, const Attribute& attribute) {
    std::vector<std::string> words;
    for (const std::string& item : list_items(detail::lower_case(attributes(attribute)))) {
        std::string_view rest = item;
        do {
            words.emplace_back(detail::trim(detail::take_until(rest, ';')));
        } while (!rest.empty());
    }
    return words;
}

std::string word_of(const Attributes& attributes, const Attribute& attribute) {
    std::string text = attributes(attribute);
    return text.find_first_of("[({;") == std::string::npos ? detail::lower_case(text)
                                                           : std::move(words_of(attributes, attribute).front());
}

bool is_set(const std::string& word) { return !word.empty() && parse_yes_or_no(word).value_or(true); }

/// "12 lines (path 9, steps 3)", with the commonest few.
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

bool is_named_as_bridge(const Road& road) {
    const std::string name = detail::lower_case(road.name);
    std::vector<std::string_view> words;
    detail::split_words(name, words);
    return !words.empty() && (detail::is_among(words.back(), "bridge viaduct") ||
                              detail::is_among(words.front(), "pont ponte puente viaduc viaduto viaducto"));
}

bool is_merged(const Attributes& attributes) {
    const std::string ids = attributes(attribute::way_id);
    const auto is_list = [&](const Attribute& attribute) { return list_items(attributes(attribute)).size() > 1; };
    return ids.find_first_of(",;| ") != std::string::npos || is_list(attribute::bridge) || is_list(attribute::tunnel) ||
           is_list(attribute::road_class) || is_list(attribute::name);
}

}  // namespace

bool stops_cars(const Tags& tags) {
    const std::string_view kind = tags("barrier");
    if (kind.empty() || kind == "no") return false;
    if (tags("locked") == "yes") return true;
    const std::string access = first_tag(tags, attribute::access, {});
    if (detail::is_among(access, allowing_words)) return false;
    if (detail::is_among(access, barring_words) || detail::is_among(access, "private permit")) return true;
    return tags("bollard") != "rising" &&
           !detail::is_among(kind,
                             "gate lift_gate swing_gate sliding_gate bump_gate hampshire_gate sliding_beam cattle_grid "
                             "toll_booth border_control checkpoint sally_port entrance height_restrictor arch kerb");
}

RoadRules::RoadRules(const PrepareOptions& options, bool is_raw_osm, Reading& reading)
    : options_(&options),
      is_raw_osm_(is_raw_osm),
      speeds_(options.speeds.empty() ? ClassTable::usual_speeds() : read_speed_table(options.speeds, reading)) {}

std::optional<Road> RoadRules::describe(const Attributes& attributes) {
    Road road;
    if (!read_class(road, attributes) || !read_access(road, attributes)) return std::nullopt;
    read_speeds(road, attributes);
    read_direction(road, attributes);
    read_level(road, attributes);
    road.name = list_items(attributes(attribute::name)).front();
    if (const auto number = detail::parse_number(road.name)) road.name = "Road " + exact(*number);
    road.project = attributes(attribute::project);
    return road;
}

/// Sets the speed to the table's, or to 0 if the table has none.
bool RoadRules::read_class(Road& road, const Attributes& attributes) {
    road.road_class = list_items(attributes(attribute::road_class)).front();
    road.ferry = detail::is_among(word_of(attributes, attribute::route), "ferry shuttle_train") ||
                 detail::lower_case(road.road_class) == "ferry";
    if (road.ferry) road.road_class = "ferry";
    // A link that was merged from several ways is no use to a car if any one of them is none.
    for (const std::string& name : words_of(attributes, attribute::road_class)) {
        if (!road.ferry && speeds_.find_own(name) == 0.0) road.road_class = name;
    }
    std::optional<double> usual =
        road.ferry ? speeds_.find_own("ferry").value_or(ferry_speed) : speeds_.find(road.road_class);
    const bool is_path = detail::is_among(road.road_class, "path footway cycleway pedestrian bridleway busway");
    if (is_path && options_->speeds.empty() &&
        detail::is_among(word_of(attributes, attribute::car_access), allowing_words))
        usual = path_speed;
    road.speed = usual.value_or(0);
    if (usual ? *usual > 0 : !is_raw_osm_) return true;
    ++left_out_[road.road_class];
    return false;
}

bool RoadRules::read_access(Road& road, const Attributes& attributes) {
    const auto close = [&](const std::string& reason) {
        ++closed_[reason];
        return false;
    };
    bool is_allowed = false;
    bool is_barred = false;
    for (const std::string& word : words_of(attributes, attribute::access)) {
        is_allowed = is_allowed || detail::is_among(word, allowing_words);
        is_barred = is_barred || detail::is_among(word, barring_words);
        road.is_private = road.is_private || detail::is_among(word, private_words);
    }
    // With semicolons, any one use is enough. In a merged link, each way must allow it.
    if (is_allowed && !inside_of_list(attributes(attribute::access))) is_barred = road.is_private = false;
    if (is_barred) return close("no access");
    if (road.ferry && !is_allowed && !road.is_private && is_set(word_of(attributes, attribute::walkers)))
        return close("ferry for people");
    if (word_of(attributes, attribute::smoothness) == "impassable" ||
        word_of(attributes, attribute::impassable) == "yes")
        return close("impassable");
    if (word_of(attributes, attribute::service) == "emergency_access" && !is_allowed) return close("no access");
    for (const Attribute& limit : {attribute::width_limit, attribute::height_limit}) {
        const double size = detail::parse_number(word_of(attributes, limit)).value_or(0);
        if (size > 0 && size < car_size) return close("too narrow or low");
    }
    if (word_of(attributes, attribute::area) == "yes") return close("area");
    const bool barred_along = detail::is_among(word_of(attributes, attribute::access_along), barring_words);
    const bool barred_against = detail::is_among(word_of(attributes, attribute::access_against), barring_words);
    if (barred_along && barred_against) return close("no access");
    road.direction = barred_along ? -1 : barred_against ? 1 : 0;
    return true;
}

void RoadRules::read_speeds(Road& road, const Attributes& attributes) {
    const auto stated = [&](const Attribute& attribute) { return parse_speed(word_of(attributes, attribute)); };
    const double own = stated(attribute::speed);
    const bool is_chosen = chosen_column(*options_, attribute::speed).has_value();
    const double along = is_chosen ? 0 : stated(attribute::speed_along);
    const double against = is_chosen ? 0 : stated(attribute::speed_against);
    ++(road.ferry                  ? ferries_
       : own + along + against > 0 ? own_speeds_
       : road.speed > 0            ? table_speeds_
                                   : guessed_speeds_[road.road_class]);
    const double usual = own > 0 ? own : road.speed > 0 ? road.speed : guessed_speed;
    road.speed = along > 0 ? along : usual;
    road.back_speed = against > 0 ? against : usual;
    if (road.ferry) road.ferry_minutes = parse_duration(word_of(attributes, attribute::duration));
}

void RoadRules::read_direction(Road& road, const Attributes& attributes) {
    const std::string word = attributes(attribute::oneway);
    const std::optional<detail::Way> way = detail::DirectionColumn::way_of_tag(word);
    if (!way && !options_->two_way) ++unclear_directions_[word];
    if (way == detail::Way::forward || way == detail::Way::backward)
        road.direction = way == detail::Way::forward ? 1 : -1;
    if (way == detail::Way::unstated && road.direction == 0) {
        const bool circles = detail::is_among(word_of(attributes, attribute::junction), "roundabout circular");
        road.direction = circles || (is_raw_osm_ && road.road_class == "motorway") ? 1 : 0;
    }
    if (options_->two_way) road.direction = 0;
}

void RoadRules::read_level(Road& road, const Attributes& attributes) {
    road.ford = is_set(word_of(attributes, attribute::ford)) || road.road_class == "ford";
    for (std::string& word : words_of(attributes, attribute::bridge)) {
        std::replace(word.begin(), word.end(), ' ', '_');
        const std::optional<bool> said = parse_yes_or_no(word);
        if (said.value_or(detail::is_among(word, bridge_words))) {
            road.bridge = Bridge::whole;
        } else if (detail::is_among(word, low_crossing_words)) {
            road.ford = road.ford || detail::is_among(word, "low_water_crossing ford drift");
        } else if (!said && !word.empty()) {
            ++unclear_bridges_[word];
        }
    }
    const std::string tunnel = word_of(attributes, attribute::tunnel);
    road.tunnel =
        parse_yes_or_no(tunnel).value_or(detail::is_among(tunnel, "tunnel building_passage avalanche_protector"));
    road.level = detail::parse_all<int>(detail::plain_id(word_of(attributes, attribute::level))).value_or(0);
    if (road.level == 0 && (road.tunnel || road.bridge != Bridge::none)) road.level = road.tunnel ? -1 : 1;
    if (road.bridge == Bridge::none && !road.tunnel) return;

    const std::string stated_length = attributes(attribute::bridge_length);
    std::string_view length = stated_length;
    road.bridge_metres = take_decimal(length).value_or(0);
    const bool merged = is_merged(attributes);
    road.is_one_osm_way = !merged && (is_raw_osm_ || !attributes(attribute::way_id).empty());
    road.tunnel = road.tunnel && !merged;
    if (road.bridge != Bridge::none && (merged || road.bridge_metres > 0)) road.bridge = Bridge::part;
    if (!merged && (road.ford || is_set(word_of(attributes, attribute::flood_prone)))) road.bridge = Bridge::none;
}

void RoadRules::remark(const std::string& file, Reading& reading) const {
    const auto note = [&](const std::string& sentence) { reading.notes.push_back(detail::note_on(file, sentence)); };
    note("speeds are from the data for " + counted(own_speeds_, "road") + ", and from the table by class for " +
         std::to_string(table_speeds_) + ".");
    if (!left_out_.empty()) note("not for cars, and left out: " + tally_text(left_out_) + ".");
    if (!closed_.empty()) note("closed to cars, and left out: " + tally_text(closed_) + ".");
    if (ferries_ > 0) {
        note("cars may take " + counted(ferries_, "ferry route") + ", with no wait, and no hazard stops a ferry.");
    }
    if (!guessed_speeds_.empty()) {
        reading.warn("speed", file,
                     "no speed is known for " + tally_text(guessed_speeds_) + ", so " + rounded(guessed_speed) +
                         " km/h is assumed. Give --speeds FILE, --column speed=HEADER or --column class=HEADER.");
    }
    if (!unclear_directions_.empty()) {
        reading.warn("direction", file,
                     "the one-way rule is unclear for " + tally_text(unclear_directions_) + ", read as two-way.");
    }
    if (!unclear_bridges_.empty()) {
        reading.warn("bridge", file,
                     "the word under bridge is unclear for " + tally_text(unclear_bridges_) +
                         ", read as no bridge. Write yes for a bridge.");
    }
}

void measure_road(Road& road) {
    if (road.ferry_minutes > 0 && metres(road.line) > 0)
        road.speed = road.back_speed = metres(road.line) / 1000 / (road.ferry_minutes / 60);
    if (road.bridge == Bridge::whole && !road.is_one_osm_way && metres(road.line) > longest_usual_bridge &&
        !is_named_as_bridge(road))
        road.bridge = Bridge::doubtful;
}

}  // namespace spih::planner
