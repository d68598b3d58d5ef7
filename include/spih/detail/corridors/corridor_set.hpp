// The corridors that the engine works on. A huge problem gets them only for the pairs that turn out to matter.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/builder.hpp"
#include "spih/detail/model/run.hpp"

namespace spih::detail {

/// An arc takes up to 150 bytes in all.
struct CorridorAllowance {
    double easy_arcs = 6e6;  ///< Up to here, every pair gets its corridor.
    double most_arcs = 1e7;
    std::size_t first_pairs = 300;  ///< To start with, if not all.
    double quick_arcs = 2e6;        ///< More than this take seconds to build.
};

class CorridorSet {
public:
    /// With `skips`, a pair's corridor upgrades the made-up project numbered `project count + pair`.
    CorridorSet(Run& run, bool skips, const CorridorAllowance& allowance = {})
        : run_(&run), skips_(skips), allowance_(allowance), held_(run.statuses.size()) {}

    /// The corridors of a group are next to each other.
    [[nodiscard]] std::span<const Corridor> corridors() const { return corridors_; }
    [[nodiscard]] std::size_t arc_count() const { return arc_count_; }
    [[nodiscard]] bool complete() const { return complete_; }
    [[nodiscard]] bool full() const { return static_cast<double>(arc_count_) > allowance_.most_arcs; }

    /// The violated pairs that have no corridor yet.
    [[nodiscard]] std::vector<PairId> missing() const {
        std::vector<PairId> pairs;
        for (PairId pair = 0; pair < held_.size(); ++pair) {
            if (run_->statuses[pair].violated && held_[pair] == 0) pairs.push_back(pair);
        }
        return pairs;
    }

    [[nodiscard]] bool slow_to_build() const { return full_size() > allowance_.quick_arcs; }

    /// About how many arcs the corridors of all violated pairs have.
    [[nodiscard]] double full_size() const {
        return mean_size() * static_cast<double>(corridors_.size() + missing().size());
    }

    /// Adds every missing pair if that looks affordable, and else as many of `wanted`, from the first, as are.
    /// Returns false if the run was interrupted, which leaves the set unusable.
    bool grow(std::vector<PairId> wanted, const Errand& errand = {}) {
        if (full_size() <= allowance_.easy_arcs) return add(missing(), errand);
        std::erase_if(wanted, [&](PairId pair) { return held_[pair] != 0; });
        const double arcs =
            (std::min)(allowance_.quick_arcs + static_cast<double>(arc_count_), allowance_.most_arcs / 2);
        const auto affordable = 1 + static_cast<std::size_t>(arcs / (1 + mean_size()));
        wanted.resize((std::min)({wanted.size(), affordable, allowance_.first_pairs + corridors_.size() / 2}));
        return add(std::move(wanted), errand);
    }

private:
    static constexpr std::size_t batch_size = 32;

    [[nodiscard]] double mean_size() const {
        if (corridors_.empty()) return 0.3 * static_cast<double>(run_->model.edges.size());
        return static_cast<double>(arc_count_) / static_cast<double>(corridors_.size());
    }

    [[nodiscard]] std::pair<std::uint32_t, PairId> place_of(PairId pair) const {
        return {run_->model.pairs[pair].group, pair};
    }

    bool add(std::vector<PairId> pairs, const Errand& errand) {
        std::sort(pairs.begin(), pairs.end(), [&](PairId a, PairId b) { return place_of(a) < place_of(b); });
        std::vector<Corridor> built = build(pairs, errand);
        if (run_->limits.interrupted()) return false;
        for (Corridor& corridor : built) {
            held_[corridor.pair] = 1;
            arc_count_ += corridor.arcs.size();
            corridors_.push_back(std::move(corridor));
        }
        std::sort(corridors_.begin(), corridors_.end(),
                  [&](const Corridor& a, const Corridor& b) { return place_of(a.pair) < place_of(b.pair); });
        complete_ = missing().empty();
        return true;
    }

    /// In batches of one group each, which share their searches from the roots.
    std::vector<Corridor> build(const std::vector<PairId>& pairs, const Errand& errand) {
        std::vector<std::size_t> starts;
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            const bool same_group = i > 0 && place_of(pairs[i]).first == place_of(pairs[i - 1]).first;
            if (!same_group || i - starts.back() == batch_size) starts.push_back(i);
        }
        starts.push_back(pairs.size());
        std::vector<Corridor> built(pairs.size());
        std::vector<std::unique_ptr<CorridorBuilder>> builders(run_->pool.size());
        run_->for_each(starts.size(), [&](std::size_t task, unsigned thread) {
            if (task == 0 && errand) errand();
            if (task == 0 || run_->limits.interrupted()) return;
            const std::size_t batch = task - 1;
            if (!builders[thread]) builders[thread] = std::make_unique<CorridorBuilder>(run_->model);
            CorridorBuilder& builder = *builders[thread];
            builder.start_group(place_of(pairs[starts[batch]]).first);
            for (std::size_t i = starts[batch]; i < starts[batch + 1] && !run_->limits.interrupted(); ++i) {
                built[i] = builder.build(pairs[i], skips_ ? count_of(run_->model.costs) + pairs[i] : none);
            }
            run_->limits.spend(builder.take_work());
        });
        return built;
    }

    Run* run_;
    bool skips_;
    CorridorAllowance allowance_;
    std::vector<std::uint8_t> held_;  ///< By pair.
    std::vector<Corridor> corridors_;
    std::size_t arc_count_ = 0;
    bool complete_ = false;
};

}  // namespace spih::detail
