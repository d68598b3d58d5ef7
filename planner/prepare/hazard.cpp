#include "prepare/hazard.hpp"

#include <algorithm>

#include "spih/detail/io/units.hpp"
#include "support/text.hpp"

namespace spih::planner {

Box pictured_box(const Box& roads) {
    const double margin = 0.15 * std::max(roads.high.x - roads.low.x, roads.high.y - roads.low.y);
    return {Point{roads.low.x - margin, roads.low.y - margin}, Point{roads.high.x + margin, roads.high.y + margin}};
}

std::string_view unit_in_header(std::string_view header) {
    std::string words = detail::lower_case(header);
    std::replace_if(
        words.begin(), words.end(), [](char letter) { return letter < 'a' || letter > 'z'; }, ' ');
    for (const std::string_view unit : {"cm", "mm", "ft", "feet", "centimetres", "centimeters"}) {
        if (detail::is_among(unit, words) || detail::is_among("depth" + std::string(unit), words)) return unit;
    }
    return "";
}

double depth_scale(std::string_view unit, const PrepareOptions& options, const std::string& file, Reading& reading) {
    const double threshold = std::max(options.closed_above.value_or(0), options.slow_above.value_or(0));
    const std::string key = detail::header_key(unit);
    if (threshold == 0 || key.empty() || detail::is_among(key, detail::unit::metres.spellings)) return 1;
    const std::string stated = "its values are in " + detail::printable(unit);
    const auto is = [&](std::string_view symbol, std::string_view word) {
        return key == symbol || key.starts_with(word);
    };
    // No road is closed by 3 cm of water, so a lower threshold is in metres.
    constexpr double most_metres = 3;
    if (const double size = is("cm", "centim")   ? 0.01
                            : is("mm", "millim") ? 0.001
                                                 : 0;
        size != 0 && threshold < most_metres) {
        reading.warn("hazard", file,
                     stated + ", and a threshold of " + rounded(threshold) + " is taken to be in metres, as " +
                         rounded(threshold / size) + (size == 0.01 ? " cm" : " mm") +
                         ". To confirm that, give the thresholds in its own unit.");
        return size;
    }
    if (is("ft", "feet") || is("in", "inch") || is("dm", "decim") || key.find("foot") != std::string::npos) {
        const std::string name = is("in", "inch") ? "inches" : is("dm", "decim") ? "decimetres" : "feet";
        reading.warn("hazard", file, stated + ", so the thresholds are read in " + name + " too, and not in metres.");
    } else {
        reading.notes.push_back(detail::note_on(file, stated + ", and so are the thresholds."));
    }
    return 1;
}

}  // namespace spih::planner
