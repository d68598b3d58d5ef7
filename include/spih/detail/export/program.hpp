// A mixed-integer program in memory, between the model that builds it and the formats that write it.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace spih::detail {

/// Minimises the columns' costs. Every column lies between 0 and 1.
struct Program {
    struct Column {
        std::string name;
        double cost = 0;
        bool binary = false;
    };

    struct Term {
        std::size_t column = 0;
        double factor = 0;
    };

    enum class Sense { equal, at_most };

    struct Row {
        std::string name;
        std::vector<Term> terms;
        Sense sense = Sense::equal;
        double limit = 0;
    };

    std::vector<std::string> comments;  ///< Each is one short line.
    std::vector<Column> columns;
    std::vector<Row> rows;

    std::size_t add_column(std::string name, double cost = 0) {
        columns.push_back({std::move(name), cost});
        return columns.size() - 1;
    }
};

/// The shortest text that reads back as the same number, whatever the locale.
inline std::string exact_text(double value) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

}  // namespace spih::detail
