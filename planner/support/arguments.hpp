// Arguments, described as plain data. The command makes a parser of them, and Python its keywords.
#pragma once

#include <charconv>
#include <cmath>
#include <concepts>
#include <filesystem>
#include <functional>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace spih::planner {

/// Reads an argument's text into a variable. Numbers are decimal, finite and not negative.
inline void parse_argument(const std::string& text, std::string& target) { target = text; }

inline void parse_argument(const std::string& text, std::filesystem::path& target) {
    if (text.empty()) throw std::invalid_argument("the file name is empty.");
    target = text;
}

template <class T>
requires std::integral<T> || std::floating_point<T>
void parse_argument(const std::string& text, T& target) {
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, target);
    if (error == std::errc{} && stop == end && !text.starts_with('-') && std::isfinite(static_cast<double>(target))) {
        return;
    }
    if constexpr (std::integral<T>) {
        const std::string most = std::to_string(std::numeric_limits<T>::max());
        throw std::invalid_argument("\"" + text + "\" is not a whole number from 0 to " + most + ".");
    }
    throw std::invalid_argument("\"" + text + "\" is not a finite number of 0 or more.");
}

template <class T>
void parse_argument(const std::string& text, std::optional<T>& target) {
    parse_argument(text, target.emplace());
}

template <class T>
void parse_argument(const std::string& text, std::vector<T>& target) {
    parse_argument(text, target.emplace_back());
}

struct Argument {
    std::string name;        ///< `--seed` for an option, `PAIRS` for a positional argument.
    std::string value_name;  ///< As `--help` shows it. Empty for a flag.
    std::string help;
    std::string section;
    /// Called for each occurrence. It may throw `std::invalid_argument`, and the argument's name is put in front.
    std::function<void(const std::string&)> store;
    bool required = false;
    bool repeatable = false;
};

/// The variables that it fills must outlive it.
class Arguments {
public:
    /// The heading in `--help` of the options that follow.
    void section(std::string heading) { section_ = std::move(heading); }

    /// An option whose text needs more than `parse_argument`. The reference holds until the next one is added.
    Argument& custom(const std::string& option_name, const std::string& value_name,
                     const std::function<void(const std::string&)>& store, const std::string& help) {
        return arguments.emplace_back(Argument{option_name, value_name, help, section_, store});
    }

    /// An option with a value. It may be repeated if `target` is a vector.
    template <class T>
    Argument& option(const std::string& option_name, const std::string& value_name, T& target,
                     const std::string& help) {
        const auto store = [&target](const std::string& text) { parse_argument(text, target); };
        Argument& argument = custom(option_name, value_name, store, help);
        argument.repeatable = is_list<T>;
        return argument;
    }

    template <class T>
    void positional(const std::string& argument_name, T& target, const std::string& help) {
        option(argument_name, " ", target, help).required = true;
    }

    void flag(const std::string& flag_name, bool& target, const std::string& help) {
        const auto store = [&target](const std::string&) { target = true; };
        custom(flag_name, "", store, help);
    }

    std::vector<Argument> arguments;

private:
    template <class T>
    static constexpr bool is_list = requires(T& list) {
        list.emplace_back();
    };

    std::string section_ = "Options";
};

}  // namespace spih::planner
