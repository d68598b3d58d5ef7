// Which way a table's links run. Tools say it in a column of words, by the sign of a cost, or by listing a two-way
// street twice. The evidence is gathered row by row and weighed at the end. None is passed over in silence.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spih/detail/io/arcs.hpp"
#include "spih/detail/io/direction_column.hpp"
#include "spih/detail/io/length_column.hpp"
#include "spih/detail/io/link_index.hpp"
#include "spih/detail/io/network.hpp"
#include "spih/detail/io/table.hpp"

namespace spih::detail {

/// The way that a pair of costs allows. pgRouting closes a direction with a negative cost, and osm2po with a million.
[[nodiscard]] inline Way way_of_costs(Table& table, Field along, Field against) {
    const auto read = [&](Field field) -> std::optional<double> {
        if (!table.has_value(field)) return std::nullopt;
        std::string text(trim(table.cell(field)));
        std::replace(text.begin(), text.end(), ',', '.');
        return parse_number(text);
    };
    const std::optional<double> there = read(along);
    const std::optional<double> back = read(against);
    const auto closes = [](std::optional<double> cost, std::optional<double> other) {
        constexpr double prohibitive = 999'999;
        return cost && (*cost < 0 || (other > 0.0 && *cost >= prohibitive && *cost > 100 * *other));
    };
    if (closes(there, back)) return closes(back, there) ? Way::neither : Way::backward;
    return closes(back, there) ? Way::forward : Way::unstated;
}

class DirectionReader {
public:
    /// `directed` holds for the rows that do not say.
    DirectionReader(Table& table, Field from, bool directed)
        : table_(&table), from_key_(from ? table.key(*from) : ""), directed_(directed) {
        const std::optional<Field> chosen = table.find_chosen(column::directed);
        if (chosen && *chosen) main_.emplace(table, *chosen, true);
        if (!chosen) find_columns();
        for (std::size_t at = 0; at < table.header().size() && !against_; ++at) {
            const bool costs = table.key(at).starts_with("cost") ||
                               unit_of_header(table.heading(at), true).quantity != Quantity::unknown;
            along_ = at;
            against_ = costs ? reverse_column(table, at) : Field{};
        }
    }

    void read_row() {
        if (main_) main_->read_row();
        if (shape_flag_) shape_flag_->read_row();
        for (DirectionColumn& other : others_) other.read_row();
        if (against_) by_costs_.push_back(way_of_costs(*table_, along_, against_));
        for (Field& field : unread_) {
            if (!field || !table_->has_value(field)) continue;
            warn_unused(table_->heading(field), "");
            field.reset();
        }
    }

    /// A way for each link, none of them `unstated`. The links are as they were written.
    [[nodiscard]] std::vector<Way> settle(const Network& network) {
        network_ = &network;
        ways_ = main_ ? main_->ways(true) : std::vector<Way>(network.links.size());
        for (const DirectionColumn& other : others_) weigh(other);
        if (against_) weigh_costs();
        if (shape_flag_) weigh_shape_flag();
        const auto silent = static_cast<std::size_t>(std::count(ways_.begin(), ways_.end(), Way::unstated));
        if (main_ && silent > 0) {
            table_->note(main_->heading() + " is empty for " + count_of(silent, "link") + ", read as " +
                         (directed_ ? "one-way." : "two-way."));
        }
        std::replace(ways_.begin(), ways_.end(), Way::unstated, directed_ ? Way::forward : Way::both);
        const bool may_be_arcs = main_ ? main_->key() == "oneway" : source_.empty();
        if (may_be_arcs && settle_arcs(clues(), network, ways_)) source_ = "rows";
        if (main_) table_->mean(main_->field(), "directed");
        return std::move(ways_);
    }

    [[nodiscard]] ArcClues clues() const {
        return {.table = *table_, .from_key = from_key_, .has_oneway = main_.has_value(), .directed = directed_};
    }

    /// OpenStreetMap's mark for each row, which tells two one-way streets from the two arcs of one street.
    [[nodiscard]] std::vector<Way> oneway_marks(std::size_t rows) const {
        if (main_ && main_->key() == "oneway") return main_->ways(false);
        const auto is_mark = [](const DirectionColumn& other) { return other.key() == "oneway"; };
        const auto mark = std::find_if(others_.begin(), others_.end(), is_mark);
        return mark == others_.end() ? std::vector<Way>(rows) : mark->ways(false);
    }

    /// Whether anything in the table said which links are one-way.
    [[nodiscard]] bool stated() const { return main_ || shape_flag_ || !source_.empty(); }

private:
    void find_columns() {
        const Field own = table_->with_key("directed") ? table_->find(column::directed) : table_->with_key("oneway");
        if (own) main_.emplace(*table_, own, true);
        for (std::size_t at = 0; at < table_->header().size(); ++at) {
            const std::string& key = table_->key(at);
            if (at == own) continue;
            if (key == "dirflag") {
                shape_flag_.emplace(*table_, at, false);
            } else if (key == "oneway" || is_among(key, likely_direction_keys)) {
                others_.emplace_back(*table_, at, false);
            } else if (!own && !directed_ && looks_like_direction(table_->heading(at))) {
                unread_.emplace_back(at);
            }
        }
    }

    const std::vector<bool>& mirrored() {
        if (mirrored_.empty()) mirrored_ = LinkIndex(*network_).mirrored();
        return mirrored_;
    }

    void warn_unused(const std::string& heading, const std::string& reason) const {
        table_->warn("direction", "the column " + heading + " looks like a direction, but was not used" + reason +
                                      ". To use it, pass --column directed=" + heading +
                                      ", with 1 for one-way, -1 for backwards and 0 for two-way. If it is none, pass "
                                      "--column directed=");
    }

    /// A column that is not ours by name. It decides if nothing else does, and is otherwise compared.
    void weigh(const DirectionColumn& other) {
        const bool decides = !main_ && source_.empty();
        if (!other.unknown().empty()) {
            if (decides && !directed_) warn_unused(other.heading(), ", since it holds " + quote(other.unknown()));
            return;
        }
        std::vector<Way> ways = other.ways(decides);
        if (std::count(ways.begin(), ways.end(), Way::unstated) == std::ssize(ways)) return;
        if (!decides) return compare(other.heading(), ways);
        // Where each "backward" row mirrors another, the rows are arcs, and the word is about their shapes.
        bool about_shapes = std::count(ways.begin(), ways.end(), Way::both) == 0;
        for (EdgeId link = 0; link < ways.size(); ++link)
            about_shapes = about_shapes && (ways[link] != Way::backward || mirrored()[link]);
        if (about_shapes) std::replace(ways.begin(), ways.end(), Way::backward, Way::forward);
        ways_ = std::move(ways);
        source_ = other.heading();
        table_->mean(other.field(), "directed");
        table_->note("the column " + source_ +
                     " says which way the links run. If it does not, pass --column directed=");
    }

    void compare(const std::string& heading, const std::vector<Way>& ways) {
        Examples differing;
        for (EdgeId link = 0; link < ways.size(); ++link) {
            const Way used = ways_[link] != Way::unstated ? ways_[link] : (directed_ ? Way::forward : Way::both);
            const bool is_loop = network_->links[link].from == network_->links[link].to;
            if (ways[link] == Way::unstated || ways[link] == used || is_loop) continue;
            if (used == Way::forward && mirrored()[link]) continue;  // One arc of a two-way street.
            differing.add(quote(network_->link_ids[link]));
        }
        if (differing.empty()) return;
        table_->warn("direction", "the column " + heading + " disagrees with " + (main_ ? main_->heading() : source_) +
                                      ", which was used, on " + count_of(differing.count(), "link") + ": " +
                                      differing.text() + ". Correct one, or choose with --column directed=HEADER.");
    }

    void weigh_costs() {
        const std::string columns = table_->heading(along_) + " or " + table_->heading(against_);
        std::size_t closed = 0;
        Examples differing;
        for (EdgeId link = 0; link < ways_.size(); ++link) {
            const Way way = by_costs_[link];
            if (way != Way::unstated && ways_[link] != Way::unstated && way != ways_[link])
                differing.add(quote(network_->link_ids[link]));
            if (way != Way::unstated) ++closed;
            if (way != Way::unstated) ways_[link] = way;
        }
        if (closed == 0) return;
        // Such a table has a row for each street, so what it leaves open is two-way, even under --directed.
        std::replace(ways_.begin(), ways_.end(), Way::unstated, Way::both);
        table_->note("a negative or prohibitive " + columns + " closes a direction of " + count_of(closed, "link") +
                     ".");
        if (!differing.empty()) {
            table_->warn("direction",
                         columns + ", which was used, disagrees with " + (main_ ? main_->heading() : source_) + " on " +
                             count_of(differing.count(), "link") + ": " + differing.text() + ". Correct one of them.");
        }
        source_ = columns;
        table_->mean(against_, "the sign that closes a direction");
    }

    /// In GMNS, `dir_flag` says which way a link's shape is drawn. It only counts where `directed` is missing.
    void weigh_shape_flag() {
        const std::vector<Way> flags = shape_flag_->ways(false);
        std::size_t undirected = 0;
        std::size_t lone_backward = 0;
        for (EdgeId link = 0; link < ways_.size(); ++link) {
            if (ways_[link] != Way::unstated) continue;
            if (flags[link] == Way::both) ways_[link] = Way::both;
            if (flags[link] == Way::both) ++undirected;
            if (flags[link] == Way::backward && !mirrored()[link]) ++lone_backward;
        }
        directed_ = true;
        source_ = shape_flag_->heading();
        table_->mean(shape_flag_->field(), "directed");
        const auto warn = [&](std::size_t count, const std::string& reading) {
            if (count == 0) return;
            table_->warn("direction", "directed is missing for " + count_of(count, "link") + " whose " + source_ +
                                          " is " + reading +
                                          ". Fill in directed, or pass --column directed=" + source_ + ".");
        };
        warn(undirected, "0, read as two-way");
        warn(lone_backward, "-1, read as one-way from the first node to the second, as GMNS says");
    }

    Table* table_;
    std::string from_key_;
    bool directed_;
    std::optional<DirectionColumn> main_;
    std::optional<DirectionColumn> shape_flag_;
    std::vector<DirectionColumn> others_;
    std::vector<Field> unread_;  ///< Those whose header only resembles a direction's.
    Field along_, against_;
    std::vector<Way> by_costs_;

    const Network* network_ = nullptr;
    std::vector<Way> ways_;
    std::vector<bool> mirrored_;
    std::string source_;  ///< What decided, where there is no main column.
};

}  // namespace spih::detail
