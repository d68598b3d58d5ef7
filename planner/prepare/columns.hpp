// Where each attribute is found: among a layer's columns, or an extract's tags.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "maps/extract.hpp"
#include "maps/layer.hpp"
#include "prepare/road_rules.hpp"

namespace spih::planner {

/// The chosen column, else the usual ones that the layer has.
[[nodiscard]] inline std::vector<int> fields_of(const Layer& layer, const Attribute& attribute,
                                                const PrepareOptions& options) {
    const auto chosen = chosen_column(options, attribute);
    if (!chosen) return layer.fields_among(attribute.columns);
    return chosen->empty() ? std::vector<int>{} : std::vector{layer.require_field(*chosen)};
}

[[nodiscard]] inline std::string first_tag(const Tags& tags, const Attribute& attribute,
                                           const PrepareOptions& options) {
    if (const auto chosen = chosen_column(options, attribute)) return std::string(tags(*chosen));
    for (std::string_view keys = attribute.tags; !keys.empty();) {
        const std::string_view value = tags(std::string(detail::take_word(keys)));
        if (!value.empty()) return std::string(value);
    }
    return "";
}

/// A number such as a depth. An empty cell or a no is 0, and a yes is above any threshold. Nothing for other text.
[[nodiscard]] inline std::optional<double> hazard_value(std::string_view cell) {
    std::string word = detail::lower_case(cell);
    if (word.empty() || detail::is_among(word, "no n false f")) return 0;
    if (detail::is_among(word, "yes y true t")) return infinity<double>;
    std::replace(word.begin(), word.end(), ',', '.');
    return detail::parse_number(word);
}

[[nodiscard]] inline double hazard_value(const Layer& layer, const OGRFeature& feature, int field) {
    const std::string cell = cell_text(feature, field);
    const std::optional<double> value = hazard_value(cell);
    if (!value) layer.refuse("the hazard " + detail::quote(cell) + " is neither a number, nor yes or no.");
    return *value;
}

}  // namespace spih::planner
