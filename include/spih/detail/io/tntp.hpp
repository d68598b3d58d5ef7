// The files of Transportation Networks for Research: links, node coordinates, and trips between zones.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/line_table.hpp"
#include "spih/detail/io/read_links.hpp"

namespace spih::detail {

struct TntpMetadata {
    std::uint64_t nodes = 0;
    std::uint64_t first_through_node = 0;  ///< The nodes below it are end-only.
    std::optional<std::uint64_t> links;
    std::optional<double> total_flow;
};

/// `<TAG> value` lines, then data. A `~` starts a comment.
class TntpFile : public LineTable {
public:
    [[nodiscard]] const TntpMetadata& metadata() const { return metadata_; }

protected:
    TntpFile(TextFile file, const Role& role, Reading& reading) : LineTable(std::move(file), role, reading) {
        for (line_ = next_line(); line_.starts_with('<') || line_.starts_with('~'); line_ = next_line()) {
            if (line_.starts_with('~')) last_comment_ = trim(line_.substr(1));
            if (line_.starts_with('<')) read_tag(line_.substr(1));
        }
    }

    /// What is left of the current line of data, else the next one. Empty at the end of the file.
    std::string_view& data() {
        for (line_ = trim(line_); line_.empty() || line_.starts_with('~');) {
            line_ = next_line();
            if (line_.empty()) break;
        }
        return line_;
    }

    /// The comment just above the data, which by custom names the columns.
    [[nodiscard]] std::string_view last_comment() const { return last_comment_; }

private:
    void read_tag(std::string_view line) {
        const std::string tag(take_until(line, '>'));
        const std::string key = header_key(tag);
        const std::string_view value = take_word(line);
        if (key == "numberofnodes") metadata_.nodes = claimed_count(value, tag);
        if (key == "numberoflinks") metadata_.links = claimed_count(value, tag);
        if (key == "firstthrunode") metadata_.first_through_node = claimed_count(value, tag);
        if (key == "totalodflow") metadata_.total_flow = parse_number(value);
    }

    TntpMetadata metadata_;
    std::string_view line_;
    std::string_view last_comment_;
};

/// Links in the role of the network, and coordinates in the role of the nodes.
class TntpTable : public TntpFile {
public:
    TntpTable(TextFile file, const Role& role, Reading& reading)
        : TntpFile(std::move(file), role, reading), links_(role.name == role::network.name) {
        if (links_) {
            set_header(link_header(reading));
        } else {
            if (!data().empty() && !is_digit(data().front())) data() = {};
            set_header(std::array{"node", "x", "y"});
        }
    }

private:
    using Words = std::vector<std::string_view>;

    bool read_row() final {
        const std::string_view line = std::exchange(data(), {});
        if (line.empty()) {
            if (links_) require_rows(metadata().links, "link");
            return false;
        }
        const std::size_t width = header().size();
        if (!split(line, width, cells()) && (links_ || cells().size() < width)) {
            refuse({}, "the line has " + count_of(cells().size(), "value") + ", where " + std::to_string(width) +
                           " are expected.");
        }
        node_number(0);
        if (links_) node_number(1);
        return true;
    }

    static std::string_view without_end(std::string_view line) {
        line = trim(line.substr(0, line.find('~')));
        return trim(line.substr(0, line.size() - (line.ends_with(';') ? 1 : 0)));
    }

    static Words split_at_tabs(std::string_view line) {
        Words cells;
        for (line = without_end(line); !line.empty();) cells.push_back(trim(take_until(line, '\t')));
        return cells;
    }

    /// Whether the line has `width` cells. Any white space parts them, but only tabs can show an empty one.
    static bool split(std::string_view line, std::size_t width, Words& cells) {
        split_words(without_end(line), cells);
        if (cells.size() != width && split_at_tabs(line).size() == width) cells = split_at_tabs(line);
        return cells.size() == width;
    }

    /// The comment's names if they fit the first link, and else the format's standard order.
    Words link_header(const Reading& reading) {
        if (data().empty()) throw InputError({name()}, "there are no links in it.");
        if (lower_case(data().substr(0, 6)) == "origin") refuse({}, "these are trips. The network's file goes first.");
        Words first;
        Words words;
        split_words(without_end(last_comment()), words);
        for (const Words& names : {split_at_tabs(last_comment()), words}) {
            if (names.size() >= 3 && reading.finds(role::network, column::from, {header_key(names[0])}) &&
                reading.finds(role::network, column::to, {header_key(names[1])}) &&
                split(data(), names.size(), first)) {
                return names;
            }
        }
        split_words(without_end(data()), first);
        Words names{"init_node", "term_node", "capacity", "length", "free_flow_time",
                    "b",         "power",     "speed",    "toll",   "link_type"};
        names.resize((std::max)(first.size(), std::size_t{4}));
        return names;
    }

    bool links_;
};

/// `Origin 1`, then entries such as `2 : 100.0;`. Each entry is a row.
class TntpTrips : public TntpFile {
public:
    TntpTrips(TextFile file, Reading& reading) : TntpFile(std::move(file), role::pairs, reading) {
        set_header(std::array{"origin zone", "destination zone", "flow"});
    }

private:
    bool read_row() final {
        while (lower_case(data().substr(0, 6)) == "origin") {
            std::string_view& line = data();
            line.remove_prefix(6);
            origin_ = take_word(line);
        }
        std::string_view& line = data();
        if (line.empty()) {
            compare_total();
            return false;
        }
        if (origin_.empty()) refuse({}, "a line \"Origin N\" must come before the trips. Is this a trips file?");
        if (line.find(':') == std::string_view::npos) refuse({}, quote(line) + " is not \"DESTINATION : FLOW;\".");
        const std::string_view destination = trim(take_until(line, ':'));
        line = trim(line);
        const std::string_view flow = line.substr(0, line.find_first_of("; \t"));
        line = trim(line.substr(flow.size()));
        if (line.starts_with(';')) line.remove_prefix(1);
        cells() = {origin_, destination, flow};
        node_number(0);
        node_number(1);
        total_ += finite_amount(2);
        return true;
    }

    /// Published totals are rounded, and some are stale, so a difference is only worth a note.
    void compare_total() {
        const std::optional<double> claimed = metadata().total_flow;
        if (!claimed || std::abs(total_ - *claimed) <= 0.001 * *claimed) return;
        note("the flows add up to " + number_text(total_) + ", but its header claims " + number_text(*claimed) +
             ". Is the file whole?");
    }

    std::string_view origin_;
    double total_ = 0;
};

[[nodiscard]] inline LinkSource open_tntp(TextFile file, Reading& reading) {
    auto table = std::make_unique<TntpTable>(std::move(file), role::network, reading);
    const TntpMetadata metadata = table->metadata();
    return {.table = std::move(table),
            .directed = true,
            .node_count = metadata.nodes,
            .first_through_node = metadata.first_through_node};
}

}  // namespace spih::detail
