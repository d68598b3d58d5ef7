// The one-pair problem by dynamic programming over (node, detour), for corridors in which labels would be too many.
// Detours and prices are rounded down to a grid, so the answer is a lower bound, and nearly always the path
// behind it is as good as any. A node's entries are 16-bit and contiguous, so an arc is relaxed a vector at a time.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"
#include "spih/detail/corridors/sweep.hpp"
#include "spih/detail/model/tolerances.hpp"
#include "spih/detail/pricing/completion_bounds.hpp"
#include "spih/detail/pricing/grid_rows.hpp"
#include "spih/detail/support/vectors.hpp"

namespace spih::detail {

class Grid {
public:
    /// `prices` and `bounds` are in fractions of a cutoff. Looks only for paths under the fraction `ceiling`, with the
    /// slack cut into at most `steps`. Returns a fraction that no path is cheaper than.
    double fill(const Corridor& corridor, std::span<const float> prices, const CompletionBounds& bounds, float ceiling,
                int steps) {
        corridor_ = &corridor;
        prices_ = prices;
        bounds_ = &bounds;
        ceiling_ = ceiling;
        scale_ = too_dear / ceiling * (1 - margin::float_product);
        start(steps);
        const NodeId source = corridor.source();
        work_ += 4 * sweep_.run(corridor.node_count(), [&](NodeId place) { scan(source - place); });
        // Every entry counts: the bounds prune by true detours, so they may cut a path off short of the last entry.
        arrival_ = 0;
        for (int detour = stretches_[Corridor::target].begin; detour <= capacity_; ++detour) {
            if (entry(Corridor::target, detour) < entry(Corridor::target, arrival_)) arrival_ = detour;
        }
        return static_cast<double>(entry(Corridor::target, arrival_)) / too_dear * ceiling;
    }

    /// The path that gave the answer, if there is one. On the true detours it may be a little too long.
    bool trace(Path& path) {
        if (entry(Corridor::target, arrival_) == too_dear) return false;
        trail_.assign(1, {Corridor::target, arrival_, nullptr, false});
        while (!trail_.empty() && trail_.back().node != corridor_->source()) {
            stretches_[trail_.back().node].visited = true;
            if (!step_back()) trail_.pop_back();
        }
        path.clear();
        for (const Footstep& step : trail_) {
            if (step.arc != nullptr) path.add(*corridor_, *step.arc, step.fast);
        }
        return !trail_.empty();
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    using Row = CompletionBounds::Row;
    static constexpr std::int16_t too_dear = 16383;  // Two of them can be added.
    static constexpr int block = grid_block;
    static constexpr double most_entries = 0x1p26;

    /// The stretch of a node's entries that has been written. Its ends are multiples of `block`.
    struct Stretch {
        Row least = CompletionBounds::unreached();  ///< Over the entries.
        std::size_t place = 0;                      ///< Of entry 0.
        int begin = 0;
        int end = 0;
        int fresh_begin = 0;  ///< The stretch that has changed since the node's last scan.
        int fresh_end = 0;
        bool visited = false;
    };

    /// Entries that an arc is relaxed from.
    struct Source {
        const Row* least;
        const std::int16_t* row;  ///< Or null, for those at `place`, which may move.
        std::size_t place;
        int begin;
        int end;
    };

    struct Footstep {
        NodeId node;
        int detour;
        const Corridor::Arc* arc;  ///< That leaves the node.
        bool fast;
    };

    void start(int steps) {
        const double slack = corridor_->slack;
        const double affordable = most_entries / corridor_->node_count();
        const double unit = slack / std::clamp(affordable, 1.0, static_cast<double>(steps));
        per_detour_ = 1 / (slack == std::floor(slack) ? (std::max)(std::ceil(unit), 1.0) : unit);
        capacity_ = static_cast<int>(slack * per_detour_ + margin::grid_step);
        per_step_ = static_cast<float>(corridor_->fraction(1 / per_detour_) * (1 - margin::float_product));
        if (slack == 0) per_step_ = 0;
        width_ = (capacity_ / block + 1) * block;
        used_ = 0;
        stretches_.assign(corridor_->node_count(), {});
        Stretch& source = stretches_[corridor_->source()];
        widen(source, 0, width_);
        std::fill_n(&entries_[source.place], width_, std::int16_t{0});
        source.least = {fill4(0), fill4(0)};
        source.fresh_end = width_;
    }

    [[nodiscard]] int steps_of(double detour) const { return static_cast<int>(detour * per_detour_); }
    [[nodiscard]] int units_of(float price) const { return static_cast<int>(price * scale_); }

    /// The least price of reaching a node within a detour.
    [[nodiscard]] int entry(NodeId node, int detour) const {
        const Stretch& stretch = stretches_[node];
        if (detour < stretch.begin || detour >= stretch.end) return too_dear;
        return entries_[stretch.place + static_cast<std::size_t>(detour)];
    }

    static void blank(std::int16_t* entries) {
        for (int at = 0; at < block; at += 8) store8(entries + at, fill8(too_dear));
    }

    /// Keeps a block of `too_dear` on either side, so that a shifted read may overhang.
    void widen(Stretch& stretch, int begin, int end) {
        const bool first = stretch.end == 0;
        if (first) {
            stretch.place = used_ + block;
            used_ += static_cast<std::size_t>(width_ + 2 * block);
            if (entries_.size() < used_) entries_.resize(2 * used_);
            stretch.begin = end + block;
            stretch.end = end;
        }
        std::int16_t* const row = &entries_[stretch.place];
        for (int at = begin - block; at < stretch.begin - block; at += block) blank(row + at);
        for (int at = stretch.end + (first ? 0 : block); at <= end; at += block) blank(row + at);
        stretch.begin = (std::min)(stretch.begin, begin);
        stretch.end = (std::max)(stretch.end, end);
    }

    /// Whether a block holds an entry that could lead to a path under the ceiling.
    [[nodiscard]] bool promising(NodeId node, const std::int16_t* row, int at) const {
        const float rest = bounds_->at(node, 1 - static_cast<float>(at) * per_step_);
        const auto most = static_cast<std::int16_t>(std::clamp((ceiling_ - rest) * scale_ + 2, 0.0F, float{too_dear}));
        const Short8 least = lesser(lesser(load8(row + at), load8(row + at + 8)), fill8(most));
        return difference(least, fill8(most)) != 0;
    }

    void scan(NodeId node) {
        Stretch& stretch = stretches_[node];
        int begin = stretch.fresh_begin;
        int end = std::exchange(stretch.fresh_end, 0);
        while (begin < end && !promising(node, &entries_[stretch.place], begin)) begin += block;
        while (begin < end && !promising(node, &entries_[stretch.place], end - block)) end -= block;
        if (begin == end) return;
        for (const Corridor::Arc& arc : corridor_->arcs_from(node)) {
            const float price = prices_[arc.upgrade];
            const Corridor::Window window = corridor_->window(arc.upgrade);
            const bool timed = window.is_timed();
            const Source whole{&stretch.least, nullptr, stretch.place, begin, end};
            if (price < ceiling_) relax(timed ? within(node, begin, end, window) : whole, arc.head, price, arc.fast);
            if ((price > 0 || timed) && arc.slow != inf) relax(whole, arc.head, 0, arc.slow);
        }
    }

    /// The first and the last step of a window. Times on the grid are never later than the true ones.
    [[nodiscard]] std::pair<int, int> steps_of(const Corridor::Window& window) const {
        return {steps_of(window.from),
                window.until < corridor_->slack
                    ? static_cast<int>(std::floor(window.until * per_detour_ + margin::grid_step))
                    : capacity_};
    }

    /// A node's fresh entries as an arc with a window sees them: none before it, and its last one ever after.
    Source within(NodeId node, int begin, int end, const Corridor::Window& window) {
        const auto [first, last] = steps_of(window);
        const Stretch& stretch = stretches_[node];
        if (first >= end || last < begin) return {&stretch.least, nullptr, 0, 0, 0};
        const int copied = (std::min)(end, last + 1);
        begin = (std::max)(begin, first);
        end = last < end ? width_ : end;
        masked_.resize(static_cast<std::size_t>(width_) + 4 * block);
        std::int16_t* const row = &masked_[2 * block];
        const std::int16_t* const entries = &entries_[stretch.place];
        std::fill(row + begin - 2 * block, row + begin, too_dear);
        std::copy(entries + begin, entries + (std::max)(begin, copied), row + begin);
        std::fill(row + (std::max)(begin, copied), row + end, first <= last ? entries[copied - 1] : too_dear);
        std::fill(row + end, row + end + 2 * block, too_dear);
        return {&stretch.least, row, 0, begin, end};
    }

    void relax(const Source& from, NodeId head, float price, double detour) {
        int begin = from.begin;
        int end = from.end;
        if (begin == end) return;
        const int shift = steps_of(detour);
        const Row least = bounds_->extended(*from.least, price, static_cast<float>(detour * per_detour_) * per_step_);
        if (begin + shift > capacity_ || bounds_->through(head, least) >= ceiling_) return;
        Stretch& to = stretches_[head];
        const Row old_least = std::exchange(to.least, lesser(to.least, least));
        begin = (begin + shift) / block * block;
        end = (std::min)((end + shift + block - 1) / block * block, width_);
        widen(to, begin, end);
        const std::int16_t* const source = from.row != nullptr ? from.row : &entries_[from.place];
        std::int16_t* const target = &entries_[to.place];
        work_ += 2 + static_cast<std::uint64_t>(end - begin) / 64;
        auto [first, last] =
            lower_row_(target, source - shift, static_cast<std::int16_t>(units_of(price)), {begin, end});
        if ((difference(old_least.low, to.least.low) | difference(old_least.high, to.least.high)) != 0) {
            first = to.begin;  // Arcs that were skipped on the old values must be tried again with every entry.
            last = to.end;
        }
        if (last == 0) return;
        to.fresh_begin = to.fresh_end == 0 ? first : (std::min)(to.fresh_begin, first);
        to.fresh_end = (std::max)(to.fresh_end, last);
        sweep_.mark(corridor_->source() - head, true);
    }

    /// Extends the trail by an arc that accounts for its last entry.
    bool step_back() {
        const NodeId node = trail_.back().node;
        const int detour = trail_.back().detour;
        const auto accounts = [&](NodeId tail, const Corridor::Arc& arc, bool fast) {
            const float price = fast ? prices_[arc.upgrade] : 0;
            if (price >= ceiling_ || (!fast && arc.slow == inf)) return false;
            const auto [first, last] = steps_of(fast ? corridor_->window(arc.upgrade) : Corridor::Window{});
            const int before = (std::min)(detour - steps_of(fast ? arc.fast : arc.slow), last);
            if (before < first) return false;
            if (entry(tail, before) + units_of(price) > entry(node, detour)) return false;
            trail_.push_back({tail, before, &arc, fast});
            return true;
        };
        for (const Corridor::BackArc& back : corridor_->arcs_into(node)) {
            if (stretches_[back.tail].visited) continue;
            for (const Corridor::Arc& arc : corridor_->arcs_from(back.tail)) {
                if (arc.head == node && (accounts(back.tail, arc, false) || accounts(back.tail, arc, true)))
                    return true;
            }
        }
        return false;
    }

    LowerRow lower_row_ = fastest_lower_row();
    const Corridor* corridor_ = nullptr;
    std::span<const float> prices_;
    const CompletionBounds* bounds_ = nullptr;
    float ceiling_ = 1;
    float scale_ = 1;        ///< Units in a price of 1.
    double per_detour_ = 1;  ///< Steps in a detour of 1.
    float per_step_ = 1;     ///< A step, as a fraction of the slack.
    int capacity_ = 0;       ///< The slack, in steps.
    int width_ = 0;
    int arrival_ = 0;  ///< The detour of the cheapest entry at the target.
    std::vector<Stretch> stretches_;
    std::vector<std::int16_t> entries_;
    std::vector<std::int16_t> masked_;
    std::size_t used_ = 0;
    std::vector<Footstep> trail_;
    Sweep sweep_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
