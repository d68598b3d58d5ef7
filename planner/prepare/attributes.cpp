#include "prepare/attributes.hpp"

#include <vector>

#include "spih/io/input_error.hpp"

namespace spih::planner {
namespace {

constexpr std::string_view choosable_columns =
    "class name speed oneway directed junction bridge bridge_length tunnel layer ford access from to project place x y "
    "group cost depth";
constexpr std::string_view layers_with_systems = "roads origins facilities hazard structures groups";

/// The last of the `NAME=VALUE` that has the name.
std::optional<std::string> value_given(const std::vector<std::string>& choices, std::string_view name) {
    std::optional<std::string> value;
    for (std::string_view choice : choices) {
        if (detail::take_until(choice, '=') == name) value = choice;
    }
    return value;
}

void require_known_names(const std::vector<std::string>& choices, std::string_view names, const std::string& usage) {
    for (std::string_view choice : choices) {
        if (choice.find('=') != std::string_view::npos && detail::is_among(detail::take_until(choice, '='), names))
            continue;
        std::string listing;
        while (!names.empty()) listing.append(listing.empty() ? "" : ", ").append(detail::take_word(names));
        throw InputError({}, usage + " is one of " + listing + ".");
    }
}

}  // namespace

std::optional<std::string> chosen_column(const PrepareOptions& options, const Attribute& attribute) {
    const std::optional<std::string> chosen = value_given(options.columns, attribute.name);
    return !chosen && attribute.name == attribute::oneway.name ? value_given(options.columns, "directed") : chosen;
}

SystemChoice chosen_system(const PrepareOptions& options, std::string_view layer) {
    if (const auto own = value_given(options.crs_of, layer)) return {*own, SystemChoice::Force::own};
    return {options.crs, layer == "roads" ? SystemChoice::Force::shared : SystemChoice::Force::fallback};
}

void check_choices(const PrepareOptions& options) {
    require_known_names(options.columns, choosable_columns, "--column takes NAME=HEADER, and NAME");
    require_known_names(options.crs_of, layers_with_systems, "--crs-of takes LAYER=CODE, and LAYER");
}

std::string first_tag(const Tags& tags, const Attribute& attribute, const PrepareOptions& options) {
    if (const auto chosen = chosen_column(options, attribute)) return std::string(tags(*chosen));
    for (std::string_view keys = attribute.tags; !keys.empty();) {
        const std::string_view value = tags(std::string(detail::take_word(keys)));
        if (!value.empty()) return std::string(value);
    }
    return "";
}

}  // namespace spih::planner
