// The task that builds a component's corridors, and runs branch and bound on them.
// If they do not all fit, it solves a relaxation: it leaves out pairs, or truncates every corridor. That bound holds
// for the whole, the plans are completed and scored afresh, and the corridors grow when the bound has little to gain.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor_set.hpp"
#include "spih/detail/driver/component.hpp"
#include "spih/detail/heuristics/completion.hpp"
#include "spih/detail/tree/branch_and_bound.hpp"

namespace spih::detail {

/// What to do about corridors that are too large.
enum class CorridorPolicy : std::uint8_t {
    by_pair,  ///< Leave out the pairs that matter least, which suits a goal where a few pairs call for most of a plan.
    truncated,           ///< Keep what is near each leaf, which suits one where every pair adds to the value.
    truncated_if_large,  ///< The same, but only if whole corridors do not fit.
};

class BranchAndBoundTask final : public Task {
public:
    /// With local search beside it, the two have about one full part.
    static constexpr double full_weight = 0.7;

    /// Builds a few corridors, if that is needed to tell how large they all are. Adds to `work`.
    BranchAndBoundTask(Component& component, CorridorPolicy policy, std::uint64_t& work)
        : Task(Mechanism::branch_and_bound),
          component_(&component),
          context_(component.context),
          parameters_(&context_->parameters.corridors),
          corridors_(component.model, component.survey, context_->pool, context_->limits),
          policy_(component.uses(Mechanism::truncation) ? policy : CorridorPolicy::by_pair) {
        if (policy_ == CorridorPolicy::truncated) truncate();
        if (!slow_to_build() || (component.allowance.strict && room() < corridors_.mean_size())) return;
        const std::vector<PairId> pairs = corridors_.missing();
        std::vector<PairId> sample;
        const std::size_t count = (std::min)({sample_size, parameters_->first_pairs, pairs.size()});
        for (std::size_t i = 0; i < count; ++i) sample.push_back(pairs[(2 * i + 1) * pairs.size() / (2 * count)]);
        work += corridors_.add(sample, (std::min)(parameters_->quick_arcs, room()));
    }

    [[nodiscard]] bool has_large_corridors() const {
        return corridors_.mean_size() > static_cast<double>(parameters_->large_corridor);
    }

    [[nodiscard]] bool slow_to_build() const {
        return corridors_.full_size() > parameters_->quick_arcs ||
               (has_large_corridors() && corridors_.full_size() > parameters_->quick_large_arcs);
    }

    // What other tasks may ask between rounds.

    /// Null until there are corridors.
    [[nodiscard]] BranchAndBound* tree() { return tree_ ? &*tree_ : nullptr; }
    /// Changes whenever the tree and its corridors are replaced, which only a step that runs alone does.
    [[nodiscard]] std::uint64_t generation() const { return generation_; }
    /// Whether the corridors state the component's problem, and not a relaxation of it.
    [[nodiscard]] bool is_exact() const { return corridors_.complete() && !corridors_.truncated(); }
    /// The tree, once it is exact and has branched.
    [[nodiscard]] const BranchAndBound* branched_tree() const {
        return tree_ && is_exact() && tree_->root() != nullptr ? &*tree_ : nullptr;
    }
    /// For so many times the arcs of its corridors.
    [[nodiscard]] bool has_room_for(double part) const { return room() > part * corridors_.arc_count(); }
    /// Starts a new tree from `state`, on other corridors of the same pairs. Only a step that runs alone may.
    void replace(std::vector<Corridor> corridors, RelaxationState state, double bound) {
        tree_.reset();
        ++generation_;
        corridors_.replace(std::move(corridors));
        start_tree(nullptr);
        tree_->restart(std::move(state), bound);
    }
    /// A factor on the work that its corridors deserve. Branching cannot make up for a root that proves little. A
    /// relaxation can prove no more than its own best plan is worth, unless it grows, and where pairs can be skipped,
    /// growth by a part is of no use.
    [[nodiscard]] double promise() const {
        if (is_exact() && tree_->root() != nullptr && component_->bound < least_proven * component_->best.value)
            return little_promise;
        if (corridors_.complete() || (has_room_for(least_growth) && !component_->objective.trades)) return 1;
        const double reach = tree_->best().value - component_->bound;
        return reach < least_reach * component_->gap() ? little_promise : 1;
    }
    /// Leaves memory to another task.
    void set_aside(double arcs) { set_aside_ += arcs; }

    [[nodiscard]] Footprint footprint() const override {
        return {corridors_.full_size(), tree_ ? tree_->open_bytes() : 0, out_of_memory()};
    }

    double update() override {
        if (tree_) tree_->offer(component_->best);
        if (tree_) tree_->advise(component_->hints.guide);
        if (tree_ && generation_ == 1 && component_->hints.root != nullptr && work_ >= next_saving_) {
            tree_->save_root(*component_->hints.root);
            next_saving_ = work_ + work_ / saving_interval;
        }
        builds_ = wants_corridors();
        if (out_of_memory() || (generation_ == 0 && component_->is_opening())) return 0;
        if (tree_) return builds_ ? inf : full_weight * promise();
        // A few of the corridors can hardly beat a bound that dual ascent has from the whole network.
        const bool few = corridors_.full_size() > component_->allowance.arcs;
        return component_->hints.ascents > 0 && few ? weight_behind_ascent : 1;
    }

    Findings step(std::uint64_t quota) override {
        Findings found;
        if (builds_ && wanted_.empty()) choose_pairs(found);
        builds_ ? build(quota, found) : advance(quota, found);
        work_ += found.work;
        return found;
    }

private:
    static constexpr std::size_t sample_size = 8;
    /// A dual ascent starts the shares if its bound is this near the best plan. A poorer one would mislead them.
    static constexpr double useful_ascent = 0.85;
    /// Of work. Each batch of corridors searches afresh from the roots, so smaller ones would waste much.
    static constexpr std::uint64_t least_batch = 10'000'000;
    static constexpr double weight_behind_ascent = 0.05;
    /// A new tree starts its bound afresh, so the old one first has this much work for each arc.
    static constexpr double work_per_arc = 220;
    static constexpr std::uint64_t completion_interval = 8;  ///< Completing plans takes one part in so many.
    static constexpr std::uint64_t saving_interval = 8;      ///< The root is saved as its work grows by this part.
    static constexpr double most_importance = 1e4;  ///< Against the mean, either way, so that any pair can catch up.
    static constexpr double least_proven = 0.2;     ///< Of the best plan's value, by a root.
    static constexpr double least_reach = 0.5;  ///< Of the gap. With less of either, the heuristics have more to give,
    static constexpr double little_promise = 0.2;  ///< and the tree has this part of its weight.
    static constexpr double least_growth = 0.25;   ///< Of the corridors, to be worth a new tree.
    static constexpr double growth = 4;  ///< Of truncated corridors, so that the earlier ones cost little in all.

    /// What is set aside counts only against a user's limit, as the default leaves room for it.
    [[nodiscard]] double allowed() const {
        const Allowance& allowance = component_->allowance;
        return allowance.arcs - (allowance.strict ? set_aside_ : 0);
    }

    [[nodiscard]] double room() const { return allowed() - corridors_.arc_count(); }

    [[nodiscard]] bool out_of_memory() const {
        return component_->allowance.strict && wanted_.empty() && wants_corridors() && room() < corridors_.mean_size();
    }

    [[nodiscard]] bool wants_corridors() const {
        if (!tree_) return true;
        if (tree_->finished()) return !is_exact() && tree_->bound() <= component_->bound && !has_news();
        if (corridors_.truncated() && tree_->root() != nullptr && has_room_for(1)) return true;
        return !critical_.empty() && has_room_for(least_growth) && work_ >= next_restart_;
    }

    /// By pair. One that has more to lose can bear more.
    [[nodiscard]] std::vector<float> importance() const {
        const Model& model = component_->model;
        std::vector<float> guesses;
        if (model.pairs.front().skip == none && model.pairs.front().rate == 0) return guesses;
        double mean = 0;
        for (const Model::Pair& pair : model.pairs) mean += pair.weight / count_of(model.pairs);
        for (const Model::Pair& pair : model.pairs) {
            guesses.push_back(static_cast<float>(std::clamp(pair.weight / mean, 1 / most_importance, most_importance)));
        }
        return guesses;
    }

    void truncate() { corridors_.truncate(parameters_->first_nodes / corridors_.search_count()); }

    /// Drops the tree, and says which corridors the next is to have.
    void choose_pairs(Findings& found) {
        const Component& component = *component_;
        const bool first = !tree_;
        tree_.reset();
        ++generation_;
        if (!first && corridors_.truncated() && corridors_.complete()) {
            corridors_.widen(std::clamp(allowed() / corridors_.arc_count(), 2.0, growth));
        }
        if (first && policy_ == CorridorPolicy::truncated_if_large && corridors_.full_size() > allowed()) truncate();
        if (first) corridors_.weigh(importance());
        std::vector<PairId> wanted = corridors_.missing();
        double most_arcs = allowed();
        if (corridors_.full_size() > most_arcs) {
            if (first) complete_plan(Plan(component.model.costs.size()), found);
            std::erase_if(critical_, [&](PairId pair) { return corridors_.has(pair); });
            if (!critical_.empty()) wanted = std::move(critical_);
            wanted.resize((std::min)(wanted.size(), parameters_->first_pairs + corridors_.corridors().size() / 2));
            const double doubled = 2 * corridors_.arc_count() + component.allowance.arcs / 3;
            most_arcs = room() > 0 || component.allowance.strict ? (std::min)(most_arcs, doubled) : doubled;
        }
        wanted_ = std::move(wanted);
        most_arcs_ = most_arcs;
    }

    /// Builds some of those, and after the last, the tree.
    void build(std::uint64_t quota, Findings& found) {
        const Component& component = *component_;
        const std::size_t count = (std::min)(corridors_.affordable((std::max)(quota, least_batch)), wanted_.size());
        found.work += corridors_.add(std::span(wanted_).first(count), most_arcs_);
        wanted_.erase(wanted_.begin(), wanted_.begin() + static_cast<std::ptrdiff_t>(count));
        if (corridors_.arc_count() >= most_arcs_) wanted_.clear();
        if (!wanted_.empty() || context_->limits.interrupted()) return;
        if (corridors_.truncated()) context_->parameters.note(Mechanism::truncation);
        const bool close = component.bound >= useful_ascent * component.best.value;
        start_tree(close && !component.hints.charges.empty() ? &component.hints.charges : nullptr);
        critical_.clear();
        completed_value_ = component.best.value;
        next_restart_ = work_ + found.work + static_cast<std::uint64_t>(work_per_arc * corridors_.arc_count());
    }

    void start_tree(const Charges* charges) {
        const Component& component = *component_;
        const Scored* known = component.known.plan.empty() ? nullptr : &component.known;
        const SavedRoot* saved = generation_ == 1 ? component.hints.root : nullptr;
        tree_.emplace(component.model, corridors_.corridors(), component.objective, component.best,
                      TreeSetup{component.hints.guide.multiplier, known, charges, saved}, context_->workspaces);
    }

    /// Whether the tree has a plan for the relaxation that has not been tried on the whole.
    [[nodiscard]] bool has_news() const {
        return component_->improves(tree_->best()) && tree_->best().value < completed_value_;
    }

    void advance(std::uint64_t quota, Findings& found) {
        found.work = tree_->advance(quota, component_->allowance.bytes);
        found.bound = tree_->bound();
        const Scored& plan = tree_->best();
        if (is_exact()) {
            if (component_->improves(plan)) found.plan = plan;
        } else if (has_news() && (tree_->finished() || work_ >= next_completion_)) {
            completed_value_ = plan.value;
            complete_plan(plan.plan, found);
        }
    }

    /// Offers a plan that may miss pairs, and notes which.
    void complete_plan(const Plan& plan, Findings& found) {
        const Component& component = *component_;
        Completion completion = complete(component.model, component.survey, plan, context_->pool, context_->limits);
        found.plan = component.admit(std::move(completion.plan), completion.work);
        critical_ = std::move(completion.critical);
        if (corridors_.complete()) critical_.clear();
        found.work += completion.work;
        next_completion_ = work_ + completion_interval * completion.work;
    }

    Component* component_;
    const Context* context_;
    const CorridorParameters* parameters_;
    CorridorSet corridors_;
    CorridorPolicy policy_;
    std::optional<BranchAndBound> tree_;
    std::uint64_t generation_ = 0;
    bool builds_ = true;            ///< In the next step.
    std::vector<PairId> wanted_;    ///< The corridors still to be built for the next tree,
    double most_arcs_ = inf;        ///< unless they come to this many arcs first.
    std::vector<PairId> critical_;  ///< Pairs that the tree's best plan misses, having no corridor for them.
    double completed_value_ = inf;  ///< Of the last plan that was checked for those.
    double set_aside_ = 0;
    std::uint64_t work_ = 0;
    std::uint64_t next_completion_ = 0;
    std::uint64_t next_restart_ = 0;
    std::uint64_t next_saving_ = 0;
};

}  // namespace spih::detail
