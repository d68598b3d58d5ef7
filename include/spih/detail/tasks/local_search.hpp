// The task that looks for better plans in the corridors of branch and bound, guided by its fractional plan.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

#include "spih/detail/heuristics/local_search.hpp"
#include "spih/detail/tasks/branch_and_bound.hpp"

namespace spih::detail {

/// Its part of the work that it and the tree do together.
struct SearchShare {
    double least = 0.1;
    double most = 0.35;
    double fresh = 0.6;    ///< Times its freshness.
    double guided = 0.33;  ///< While the root's fractional plan, which guides it, is still improving.
    double per_gap = 9;    ///< No more than this times the relative gap, since that is all there is left to find.
    double earned = 0.7;   ///< But at least this times its part of what the two have closed of late, for their work.
    double memory = 0.1;   ///< "Of late" is about this fraction of all the work so far.
};

class LocalSearchTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::local_search;

    /// If another heuristic makes good plans unguided, it `waits` for the fractional plan.
    LocalSearchTask(const Component& component, BranchAndBoundTask& bounding, bool waits = false)
        : Task(kind), component_(&component), bounding_(&bounding), seeds_(~component.seed), waits_(waits) {}

    double update() override {
        BranchAndBound* const tree = bounding_->tree();
        if (std::exchange(generation_, bounding_->generation()) != generation_) start_again();
        if (tree == nullptr || (waits_ && component_->hints.guide.use.empty())) return 0;
        note_yields(*tree);
        tree->offer(best_);
        best_ = tree->best();
        freshness_.gain(std::exchange(last_value_, best_.value) - best_.value, best_.value - tree->bound());
        corridors_ = tree->corridors();
        exact_ = bounding_->is_exact();
        share_ = choose_share(*tree);
        return tree->finished() ? 0 : BranchAndBoundTask::full_weight * bounding_->promise() * share_ / (1 - share_);
    }

    Findings step(std::uint64_t quota) override {
        const Component& component = *component_;
        const Context& context = *component.context;
        if (!search_) {
            search_.emplace(corridors_, component.objective, component.hints.guide, seeds_.next(), context.parameters);
        }
        const double value = best_.value;
        const auto threads = static_cast<unsigned>(std::ceil(share_ * context.pool.size()));
        Findings found{.work = search_->run(best_, quota, threads, context.workspaces)};
        freshness_.spend(found.work);
        new_gain_ += value - best_.value;
        new_work_ += found.work;
        if (exact_ && component.improves(best_)) found.plan = best_;
        return found;
    }

private:
    static constexpr SearchShare share{};

    /// How much of the gap one side has closed of late, and for how much work.
    struct Yield {
        double gain = 0;
        double work = 1;

        void note(double memory, double new_gain, std::uint64_t new_work) {
            gain = memory * gain + new_gain;
            work = memory * work + static_cast<double>(new_work);
        }
        [[nodiscard]] double rate() const { return gain / (work + 1); }
    };

    /// The corridors are new.
    void start_again() {
        search_.reset();
        best_ = {};
        freshness_ = Freshness();
        last_value_ = inf;
        plan_yield_ = bound_yield_ = {};
        tree_work_ = 0;
        tree_bound_ = 0;
    }

    void note_yields(const BranchAndBound& tree) {
        const std::uint64_t all = tree.work_to_root() + tree.work_since_root();
        const std::uint64_t branched = all - std::exchange(tree_work_, all);
        const double memory = std::exp(-static_cast<double>(branched + new_work_) /
                                       (share.memory * static_cast<double>(all + freshness_.work() + 1)));
        plan_yield_.note(memory, std::exchange(new_gain_, 0), std::exchange(new_work_, 0));
        const double bound = tree.exact_bound();
        bound_yield_.note(memory, (std::max)(bound - std::exchange(tree_bound_, bound), 0.0), branched);
    }

    [[nodiscard]] double choose_share(const BranchAndBound& tree) const {
        const double wanted = (std::max)(share.fresh * freshness_.weight(), tree.guide_improves() ? share.guided : 0);
        const double gap = best_.value > 0 ? 1 - tree.exact_bound() / best_.value : 0;
        const double expected = std::clamp((std::min)(wanted, share.per_gap * gap), share.least, share.most);
        const double rates = plan_yield_.rate() + bound_yield_.rate();
        if (rates <= 0 || tree.root() == nullptr) return expected;
        return (std::max)(expected, share.earned * plan_yield_.rate() / rates);
    }

    const Component* component_;
    BranchAndBoundTask* bounding_;
    Random seeds_;
    bool waits_;
    std::uint64_t generation_ = 0;
    std::span<const Corridor> corridors_;
    bool exact_ = false;  ///< A plan for the corridors is one for the component.
    std::optional<ParallelSearch> search_;
    Scored best_;  ///< For the corridors.
    double share_ = 0;

    Freshness freshness_;
    double last_value_ = inf;
    Yield plan_yield_;
    Yield bound_yield_;
    double new_gain_ = 0;  ///< Since the last update,
    std::uint64_t new_work_ = 0;
    std::uint64_t tree_work_ = 0;  ///< and where the tree stood then.
    double tree_bound_ = 0;
};

}  // namespace spih::detail
