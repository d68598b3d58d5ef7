// A problem as the command knows it: with the user's ids, and with where things are on the map.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spih/detail/io/nodes.hpp"
#include "spih/detail/io/warning.hpp"
#include "spih/detail/io/wkt.hpp"
#include "spih/io/names.hpp"
#include "support/about.hpp"
#include "support/option_ids.hpp"

namespace spih::planner {

using detail::Line;
using detail::longitude_latitude;
using detail::Point;
using detail::Warning;

/// What people call the parts of a network. Many share one text, which is stored once.
class Labels {
public:
    void set(std::size_t id, std::string_view text) {
        if (text.empty() || text == "nan") return;
        if (text_of_.size() <= id) text_of_.resize(id + 1, detail::none);
        text_of_[id] = texts_.insert(text).first;
    }

    /// Empty if it has none.
    [[nodiscard]] std::string operator[](std::size_t id) const {
        return id < text_of_.size() && text_of_[id] != detail::none ? texts_[text_of_[id]] : "";
    }

    [[nodiscard]] bool empty() const { return text_of_.empty(); }

private:
    Names texts_;
    std::vector<std::uint32_t> text_of_;
};

/// Where the network lies. Either list may stop short or be empty: read them through `position` and `line`.
struct Geography {
    std::vector<std::optional<Point>> positions;  ///< By `NodeId`.
    std::vector<Line> shapes;                     ///< By `EdgeId`, from `from` to `to`. Empty for a straight edge.
    std::string crs;                              ///< As PROJ takes it, such as `EPSG:3735`. Empty if unknown.
    Labels road_names{};                          ///< By `EdgeId`.
    Labels road_classes{};                        ///< By `EdgeId`.
    Labels node_names{};                          ///< By `NodeId`.
    /// The parts of the shapes that have gaps, which `shapes` bridges.
    std::map<EdgeId, std::vector<Line>> broken_shapes{};

    [[nodiscard]] std::optional<Point> position(NodeId node) const {
        return node < positions.size() ? positions[node] : std::nullopt;
    }

    [[nodiscard]] Line line(EdgeId edge, NodeId from, NodeId to) const {
        if (edge < shapes.size() && !shapes[edge].empty()) return shapes[edge];
        const auto start = position(from);
        const auto end = position(to);
        return start && end ? Line{*start, *end} : Line{};
    }

    void copy_edge(EdgeId original, EdgeId copy) {
        road_names.set(copy, road_names[original]);
        road_classes.set(copy, road_classes[original]);
        if (broken_shapes.contains(original)) broken_shapes[copy] = broken_shapes[original];
        if (original >= shapes.size()) return;
        shapes.resize(std::max<std::size_t>(shapes.size(), copy + 1));
        shapes[copy] = shapes[original];
    }
};

/// The pairs' column `group`. Both members are empty without one.
struct Groups {
    Names names{};
    std::vector<std::uint32_t> of_pair{};
};

/// The pairs' column `penalty`. Empty if no pair has one.
using OwnPenalties = std::vector<std::optional<double>>;

struct Dataset : NamedProblem {
    Geography geography;
    /// Sentences on how the input was read, such as which column gave the lengths.
    std::vector<std::string> notes;
    std::vector<Warning> warnings{};
    About about{};
    std::vector<std::filesystem::path> files{};  ///< As `Reading::files`.
    std::vector<detail::ColumnMeaning> meanings{};
    Groups groups{};
    std::vector<double> work{};  ///< By project, for a schedule. Empty if the costs stand for it.
    OwnPenalties penalties{};
    bool named_by_primary_key = false;  ///< As in `Network`.

    /// The points to draw an edge through, from `from` to `to`. Empty if it has no place on the map.
    [[nodiscard]] Line line(EdgeId edge) const {
        return geography.line(edge, problem.edges()[edge].from, problem.edges()[edge].to);
    }

    /// The same, in several parts if the edge's shape has gaps.
    [[nodiscard]] std::vector<Line> parts(EdgeId edge) const {
        const auto broken = geography.broken_shapes.find(edge);
        return broken == geography.broken_shapes.end() ? std::vector<Line>{line(edge)} : broken->second;
    }

    /// Nothing unless the edge is one way to improve another.
    [[nodiscard]] std::optional<LinkOption> option(EdgeId edge) const {
        std::optional<LinkOption> found = find_option(edges, edges[edge]);
        if (!found) return found;
        const auto& own = problem.edges()[edge];
        const auto& link = problem.edges()[found->link];
        return own.length == infinity<double> && own.from == link.from && own.to == link.to ? found : std::nullopt;
    }

    /// Gives the options among the edges from `first` on the shapes and the labels of their links.
    void place_options(EdgeId first) {
        for (EdgeId edge = first; edge < edges.size(); ++edge) {
            if (const auto found = option(edge)) geography.copy_edge(found->link, edge);
        }
    }

    /// False for the links by which `spih prepare` joins a place or a facility to the roads.
    [[nodiscard]] bool is_road(EdgeId edge) const {
        const std::string kind = about.prepared ? geography.road_classes[edge] : "";
        return kind != "walk" && kind != "arrival";
    }

    [[nodiscard]] bool has_coordinates() const {
        return std::any_of(geography.positions.begin(), geography.positions.end(),
                           [](const auto& position) { return position.has_value(); });
    }
};

}  // namespace spih::planner
