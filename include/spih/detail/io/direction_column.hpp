// The words for one-way and two-way. Some mean one thing or another, and only the whole column shows which.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/ids.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/detail/io/text.hpp"

namespace spih::detail {

/// Which way a link may be driven. `forward` is from `from` to `to`.
enum class Way : std::uint8_t { unstated, both, forward, backward, neither };

/// The columns other than `directed` and `oneway` that are read as directions, if all their words are known.
inline constexpr std::string_view likely_direction_keys =
    "direction dir directions dirtravel traveldir traveldirection trafdir "
    "trafficdirection isoneway onewaycode twoway istwoway bidirectional bothways";

[[nodiscard]] inline bool looks_like_direction(const std::string& heading) {
    const std::string key = header_key(heading);
    const std::string lower = lower_case(heading);
    return key.find("oneway") != std::string::npos || key.find("direction") != std::string::npos ||
           lower.starts_with("dir_") || lower.ends_with("_dir") || is_among(key, "sens sentido richtung einbahn");
}

class DirectionColumn {
public:
    /// A value of OpenStreetMap's tag `oneway`, which has no column to bear it out. Nothing if it is not known.
    [[nodiscard]] static std::optional<Way> way_of_tag(std::string_view value) {
        const std::optional<Word> word = word_of(value);
        if (!word) return std::nullopt;
        if (*word == blank) return Way::unstated;
        if (*word == yes || *word == forward || *word == from_to) return Way::forward;
        return *word == backward || *word == to_from ? Way::backward : Way::both;
    }

    /// A word that is not known is an error in a `trusted` column. In any other, it makes the column unreadable.
    DirectionColumn(const Table& table, Field field, bool trusted)
        : table_(&table), field_(field), key_(table.key(field.value())), trusted_(trusted) {}

    [[nodiscard]] std::string heading() const { return table_->heading(field_); }
    [[nodiscard]] Field field() const { return field_; }
    [[nodiscard]] const std::string& key() const { return key_; }
    /// The first cell that was not understood.
    [[nodiscard]] const std::string& unknown() const { return unknown_; }

    void read_row() {
        const std::string_view cell = trim(table_->cell(field_));
        const std::optional<Word> word = recall(cell);
        if (!word && trusted_) {
            table_->refuse(field_, quote(cell) + " is neither true nor false, nor a direction such as -1, FT or both.");
        }
        if (!word && unknown_.empty()) unknown_ = cell;
        words_.push_back(word.value_or(blank));
        ++counts_[words_.back()];
    }

    /// A way for each row. With `aloud`, it warns of the words whose meaning had to be guessed.
    [[nodiscard]] std::vector<Way> ways(bool aloud) const {
        const bool inverted = is_among(key_, "twoway istwoway bidirectional bothways");
        std::array<Way, word_count> meaning{};
        meaning[yes] = inverted ? Way::both : Way::forward;
        meaning[no] = inverted ? Way::forward : Way::both;
        meaning[both] = meaning[changing] = meaning[two] = Way::both;
        meaning[forward] = meaning[from_to] = Way::forward;
        meaning[backward] = meaning[to_from] = Way::backward;
        meaning[small_f] = meaning[no];
        meaning[small_t] = meaning[yes];
        meaning[capital_f] = letters_are_ends() ? Way::forward : meaning[no];
        meaning[capital_t] = letters_are_ends() ? Way::backward : meaning[yes];
        meaning[letter_n] = n_closes() ? Way::neither : meaning[no];
        if (counts_[both] > 0 && counts_[yes] + counts_[no] == 0) {
            meaning[small_f] = Way::forward;
            meaning[small_t] = Way::backward;
        }
        if (aloud) warn_of_guesses();
        std::vector<Way> found(words_.size());
        for (std::size_t row = 0; row < found.size(); ++row) found[row] = meaning[words_[row]];
        return found;
    }

private:
    enum Word : std::uint8_t {
        blank,
        yes,
        no,
        both,
        forward,
        backward,
        from_to,
        to_from,
        changing,
        two,
        small_f,
        small_t,
        capital_f,
        capital_t,
        letter_n,
        word_count
    };

    /// A column has few spellings, and `word_of` is slow.
    std::optional<Word> recall(std::string_view cell) {
        constexpr std::size_t most_kept = 8;
        for (const auto& [spelling, word] : seen_) {
            if (spelling == cell) return word;
        }
        const std::optional<Word> word = word_of(cell);
        minus_one_ = minus_one_ || (word == backward && cell.starts_with('-'));
        if (seen_.size() < most_kept) seen_.emplace_back(cell, word);
        return word;
    }

    static std::optional<Word> word_of(std::string_view cell) {
        static constexpr std::array<std::pair<Word, std::string_view>, 12> spellings{{
            {yes, "true 1 yes y wahr vrai verdadero ja oui si"},
            {no, "false 0 no falsch faux falso nein non"},
            {backward,
             "-1 \xE2\x88\x92"
             "1 (1) 1- reverse reversed backward backwards against ba"},
            {both, "b both tw twoway two-way two_way bidirectional both_ways both_directions"},
            {forward, "forward forwards with ab oneway one-way one_way"},
            {from_to, "ft"},
            {to_from, "tf"},
            {changing, "reversible alternating 3 [false,_true] [true,_false] [false,true] [true,false]"},
            {two, "2"},
            {letter_n, "n"},
            {small_f, "f"},
            {small_t, "t"},
        }};
        if (cell.empty() || is_missing(cell)) return blank;
        if (cell == "F" || cell == "T") return cell == "F" ? capital_f : capital_t;
        std::string lower = lower_case(plain_id(cell));
        for (char& c : lower) c = c == ' ' ? '_' : c;
        for (const auto& [word, list] : spellings) {
            if (is_among(lower, list)) return word;
        }
        return lower == "unknown" ? std::optional(blank) : std::nullopt;
    }

    /// In Geofabrik's layers, which have a column `fclass`, and in HERE's, F is "from" and T is "to".
    [[nodiscard]] bool letters_are_ends() const {
        return counts_[both] > 0 || table_->with_key("fclass") ||
               (key_.find("dir") != std::string::npos && !is_among(key_, "directed bidirectional"));
    }

    /// ArcGIS writes FT and TF for one-way, nothing for two-way, and N for no travel.
    [[nodiscard]] bool n_closes() const { return has_arcgis_words() && counts_[blank] + counts_[both] > 0; }
    [[nodiscard]] bool has_arcgis_words() const { return counts_[from_to] + counts_[to_from] > 0; }

    void warn_of_guesses() const {
        const auto warn = [&](std::size_t count, const std::string& word, const std::string& reading) {
            if (count == 0) return;
            table_->warn("direction",
                         heading() + " is " + word + " for " + count_of(count, "link") + ", read as " + reading +
                             ". If that is wrong, write 1 for one-way, -1 for backwards and 0 for two-way.");
        };
        warn(counts_[changing], "reversible, or the like,", "two-way");
        if (key_ == "directed" && minus_one_ && counts_[yes] == 0)
            warn(counts_[backward], "-1", "backwards, though some tools write true so");
        if (has_arcgis_words()) warn(counts_[letter_n], "N", n_closes() ? "closed" : "two-way");
        if (key_ != "oneway") warn(counts_[two], "2", "two-way");  // Under one_way, it is osm2pgrouting's "no".
        if (key_ == "oneway" && !letters_are_ends())
            warn(counts_[capital_f] + counts_[capital_t], "T or F", "true and false, and not as to and from");
    }

    const Table* table_;
    Field field_;
    std::string key_;
    bool trusted_;
    std::string unknown_;
    bool minus_one_ = false;
    std::vector<std::pair<std::string, std::optional<Word>>> seen_;
    std::vector<Word> words_;
    std::array<std::size_t, word_count> counts_{};
};

}  // namespace spih::detail
