#include "input/choices.hpp"

#include <algorithm>
#include <set>
#include <string_view>

#include "spih/io/input_error.hpp"

namespace spih::planner {
namespace {

std::string choice_list(const std::set<std::string_view>& names) {
    std::string list;
    for (const std::string_view name : names) list += (list.empty() ? "" : ", ") + std::string(name);
    return list + ".";
}

detail::ColumnChoice parse_choice(std::string_view argument, std::span<const detail::Role> roles) {
    const InputPlace place{"--column " + detail::printable(argument)};
    if (argument.find('=') == std::string_view::npos)
        throw InputError(place, "write it as NAME=HEADER, such as length=minutes.");
    std::string_view name = detail::trim(detail::take_until(argument, '='));
    const std::string_view file = name.find('.') == std::string_view::npos ? "" : detail::take_until(name, '.');

    std::set<std::string_view> files;
    std::set<std::string_view> columns;
    for (const detail::Role& role : roles) {
        files.insert(role.name);
        if (!file.empty() && file != role.name) continue;
        for (const detail::KnownColumn& column : role.columns) columns.insert(column.name);
    }
    if (columns.empty()) throw InputError(place, "the part before the dot must be one of " + choice_list(files));
    if (!columns.contains(name))
        throw InputError(place, "the name before the = must be one of " + choice_list(columns));
    return {std::string(file), std::string(name), std::string(detail::trim(argument))};
}

}  // namespace

std::vector<detail::ColumnChoice> parse_choices(const std::vector<std::string>& arguments,
                                                std::span<const detail::Role> roles) {
    std::vector<detail::ColumnChoice> choices;
    for (const std::string& argument : arguments) {
        const detail::ColumnChoice choice = parse_choice(argument, roles);
        const auto repeats = [&](const auto& other) { return other.role == choice.role && other.name == choice.name; };
        if (std::any_of(choices.begin(), choices.end(), repeats)) {
            throw InputError(
                {"--column " + detail::printable(argument)},
                choice.name + " is chosen twice. Name each one's file, as in network." + choice.name + "=HEADER.");
        }
        choices.push_back(choice);
    }
    return choices;
}

void require_choices_used(const detail::Reading& reading) {
    for (const detail::ColumnChoice& choice : reading.choices) {
        if (choice.used || choice.header.empty()) continue;
        throw InputError(
            {"--column " + choice.name + "=" + detail::printable(choice.header)},
            "no file that " + choice.name + " is read from has a column " + detail::quote(choice.header) + ".");
    }
}

}  // namespace spih::planner
