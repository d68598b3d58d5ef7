// The corridors of a model's violated pairs. A huge problem gets them only for the pairs that turn out to matter.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/corridors/builder.hpp"
#include "spih/detail/model/survey.hpp"

namespace spih::detail {

class CorridorSet {
public:
    CorridorSet(const Model& model, const Survey& survey, ThreadPool& pool, const Limits& limits)
        : model_(&model),
          survey_(&survey),
          pool_(&pool),
          limits_(&limits),
          sections_(model),
          held_(model.pairs.size()) {
        for (const PairStatus<double>& status : survey.pairs) violated_ += status.violated ? 1 : 0;
    }

    /// The corridors of a group are next to each other.
    [[nodiscard]] std::span<const Corridor> corridors() const { return corridors_; }
    [[nodiscard]] double arc_count() const { return arc_count_; }
    [[nodiscard]] bool complete() const { return corridors_.size() == violated_; }
    [[nodiscard]] bool has(PairId pair) const { return held_[pair] != 0; }

    /// Whether some corridor lacks nodes that a route could pass.
    [[nodiscard]] bool truncated() const { return truncated_; }

    /// By pair, for the corridors that are built from now on.
    void weigh(std::vector<float> importance) { importance_ = std::move(importance); }

    /// Drops all corridors. New ones keep only about so many nodes.
    void truncate(double most_nodes) {
        constexpr double fewest = 2;
        most_nodes_ = static_cast<std::size_t>(std::clamp(most_nodes, fewest, fewest + model_->node_count()));
        corridors_.clear();
        held_.assign(held_.size(), 0);
        arc_count_ = 0;
        truncated_ = false;
        work_per_pair_ = 0;
    }

    /// How many searches all the corridors take. Pairs of a group with the same leaf share one.
    [[nodiscard]] double search_count() const {
        std::vector<std::uint32_t> last_group(model_->node_count(), none);
        double count = 0;
        for (std::uint32_t group = 0; group < model_->groups.size(); ++group) {
            for (const PairId pair : model_->groups[group].pairs)
                count += std::exchange(last_group[model_->pairs[pair].leaves.front()], group) != group ? 1 : 0;
        }
        return count;
    }

    /// Drops all corridors. New ones keep `factor` times the nodes that those did. They are expected to have as many
    /// more arcs.
    void widen(double factor) {
        expected_size_ = factor * mean_size();
        truncate(factor * static_cast<double>(most_nodes_));
    }

    /// The violated pairs that have no corridor yet.
    [[nodiscard]] std::vector<PairId> missing() const {
        std::vector<PairId> pairs;
        for (PairId pair = 0; pair < held_.size(); ++pair) {
            if (survey_->pairs[pair].violated && !has(pair)) pairs.push_back(pair);
        }
        return pairs;
    }

    /// Of a corridor, in arcs. Until there is one, the most that it could be.
    [[nodiscard]] double mean_size() const {
        if (corridors_.empty()) return (std::min)(expected_size_, 2 * static_cast<double>(model_->edges.size()));
        return arc_count_ / static_cast<double>(corridors_.size());
    }

    /// About how many arcs all the corridors have.
    [[nodiscard]] double full_size() const { return mean_size() * static_cast<double>(violated_); }

    /// Takes other corridors of the same pairs.
    void replace(std::vector<Corridor> corridors) {
        corridors_ = std::move(corridors);
        arc_count_ = 0;
        for (const Corridor& corridor : corridors_) arc_count_ += static_cast<double>(corridor.arcs.size());
    }

    /// Adds the pairs' corridors, in order, until there are `most_arcs` in all, but at least one. Returns the work
    /// done. If the run is interrupted, some are left out.
    std::uint64_t add(std::span<const PairId> pairs, double most_arcs) {
        std::uint64_t work = 0;
        for (bool first = true; !pairs.empty() && (first || arc_count_ < most_arcs) && !limits_->interrupted();
             first = false) {
            const double affordable =
                std::clamp((most_arcs - arc_count_) / mean_size(), 1.0, static_cast<double>(pairs.size()));
            const auto batch = pairs.first(static_cast<std::size_t>(affordable));
            work += build({batch.begin(), batch.end()});
            pairs = pairs.subspan(batch.size());
        }
        std::sort(corridors_.begin(), corridors_.end(),
                  [&](const Corridor& a, const Corridor& b) { return place_of(a.pair) < place_of(b.pair); });
        return work;
    }

    /// About how many corridors that much work builds, and enough to keep every thread busy.
    [[nodiscard]] std::size_t affordable(std::uint64_t work) const {
        const double searched = static_cast<double>((std::min<std::size_t>)(most_nodes_, model_->node_count()));
        const double each = work_per_pair_ > 0 ? work_per_pair_ : 4 * work_per_node * searched;
        return runs_per_thread * pool_->size() + static_cast<std::size_t>(static_cast<double>(work) / each);
    }

private:
    /// One thread builds a run of one group's pairs, after the same two searches from the roots. Runs are long enough
    /// to pay for those, and many enough to keep the threads level.
    static constexpr std::size_t most_in_a_run = 32;
    static constexpr std::size_t runs_per_thread = 4;

    [[nodiscard]] std::pair<std::uint32_t, PairId> place_of(PairId pair) const {
        return {model_->pairs[pair].group, pair};
    }

    std::uint64_t build(std::vector<PairId> pairs) {
        const auto order = [&](PairId id) {
            const Model::Pair& pair = model_->pairs[id];
            return std::tuple(pair.group, pair.leaves.front(), -pair.limit, id);
        };
        std::sort(pairs.begin(), pairs.end(), [&](PairId a, PairId b) { return order(a) < order(b); });
        std::vector<std::size_t> starts;
        const std::size_t longest_run = (std::max)(most_in_a_run, pairs.size() / (runs_per_thread * pool_->size()));
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            const bool same_group = i > 0 && place_of(pairs[i]).first == place_of(pairs[i - 1]).first;
            if (!same_group || i - starts.back() == longest_run) starts.push_back(i);
        }
        starts.push_back(pairs.size());
        std::vector<Corridor> built(pairs.size());
        std::vector<std::unique_ptr<CorridorBuilder>> builders(pool_->size());
        std::atomic<std::uint64_t> work = 0;
        pool_->for_each(starts.size() - 1, work_per_node * pairs.size() * model_->edges.size(), [&](std::size_t run) {
            if (limits_->interrupted()) return;
            std::unique_ptr<CorridorBuilder>& builder = builders[ThreadPool::this_thread()];
            if (!builder) builder = std::make_unique<CorridorBuilder>(*model_, sections_, most_nodes_);
            builder->start_group(place_of(pairs[starts[run]]).first);
            for (std::size_t i = starts[run]; i < starts[run + 1] && !limits_->interrupted(); ++i)
                built[i] = builder->build(pairs[i]);
            work += builder->take_work();
        });
        if (limits_->interrupted()) return work;
        work_per_pair_ = static_cast<double>(work) / static_cast<double>(pairs.size());
        for (const auto& builder : builders) truncated_ = truncated_ || (builder && builder->truncated());
        for (Corridor& corridor : built) {
            held_[corridor.pair] = 1;
            if (!importance_.empty()) corridor.importance = importance_[corridor.pair];
            arc_count_ += static_cast<double>(corridor.arcs.size());
            corridors_.push_back(std::move(corridor));
        }
        return work;
    }

    const Model* model_;
    const Survey* survey_;
    ThreadPool* pool_;
    const Limits* limits_;
    Sections sections_;
    std::vector<std::uint8_t> held_;  ///< By pair.
    std::vector<float> importance_;
    std::vector<Corridor> corridors_;
    std::size_t violated_ = 0;
    double arc_count_ = 0;
    std::size_t most_nodes_ = ~std::size_t{0};
    double expected_size_ = inf;
    double work_per_pair_ = 0;  ///< In the last batch.
    bool truncated_ = false;
};

}  // namespace spih::detail
