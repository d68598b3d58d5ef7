// The one loop of the default solver, for every goal. It keeps the best plan and the bound of each open
// component, and shares the work among their tasks, most where the gap is widest.
// Work goes in rounds. In each, the tasks that are due spend a quota of counted work side by side, and their findings
// are then merged in order, so the result does not depend on how the threads were scheduled.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "spih/detail/driver/memory.hpp"
#include "spih/detail/driver/opening.hpp"
#include "spih/detail/model/self_check.hpp"

namespace spih::detail {

/// The sizes of the components that presolve first left, in all.
struct Kept {
    std::size_t edges = 0;
    std::size_t pairs = 0;
    std::size_t components = 0;
    std::size_t projects_fixed = 0;

    void add(const Model& model) {
        ++components;
        edges += model.edges.size();
        pairs += model.pairs.size();
    }
};

struct DriverSetup {
    Plan first;                 ///< A plan for the model that the goal can admit.
    Plan known{};               ///< An optimal one, or empty.
    double multiplier = 0;      ///< A guess at the value of a unit of the budget.
    double spent = 0;           ///< Of the budget, outside the model.
    SavedRoot* root = nullptr;  ///< As in `Hints`.
};

class Driver {
public:
    Driver(const Context& context, Model model, const DriverSetup& setup)
        : context_(context), memory_(model, context_), settled_(model.costs.size()) {
        ProjectMap identity;
        for (ProjectId project = 0; project < settled_.size(); ++project) identity.links.push_back({project, project});
        auto whole = std::make_unique<Component>(context_, Reduced{std::move(model), std::move(identity)}, setup.spent);
        whole->seed = context.options.seed;
        whole->hints.guide.multiplier = setup.multiplier;
        whole->hints.root = setup.root;
        std::uint64_t work = 0;
        whole->best = whole->admit(whole->model.pairs.empty() ? Plan() : setup.first, work);
        if (!setup.known.empty()) whole->known = whole->admit(setup.known, work);
        whole->tasks.push_back(std::make_unique<OpeningTask>(*whole));
        open_.push_back(std::move(whole));
        close_proven();
    }

    Driver(const Driver&) = delete;
    Driver(Driver&&) = delete;
    Driver& operator=(const Driver&) = delete;
    Driver& operator=(Driver&&) = delete;
    ~Driver() = default;

    [[nodiscard]] bool proven() const { return open_.empty(); }
    /// Whether a proof would need more memory than there is.
    [[nodiscard]] bool out_of_memory() const {
        const auto stuck = [](const auto& component) { return component->stuck; };
        return !memory_.suffices() || std::all_of(open_.begin(), open_.end(), stuck);
    }

    /// Whether the gap has long been within the rounding of the bounds, so that only an endless tree could close it.
    [[nodiscard]] bool out_of_precision() const { return spent_ > 2 * spent_at_precision_ + patience_at_precision; }

    /// Takes a bound that was proven elsewhere.
    void raise_bound(double bound) {
        if (open_.size() != 1) return;
        Component& only = *open_.front();
        only.bound = (std::max)(only.bound, only.objective.round_up((bound - settled_value_) * (1 - margin::sum)));
        close_proven();
    }

    [[nodiscard]] double value() const { return total(&Scored::value, settled_value_); }
    [[nodiscard]] double budget_use() const { return total(&Scored::budget_use, settled_use_); }
    [[nodiscard]] double bound() const { return proven() ? value() : (std::min)(bound_, value()); }
    [[nodiscard]] std::size_t queue_bytes() const {
        std::size_t bytes = 0;
        for (const auto& component : open_) bytes += component->footprint().queue_bytes;
        return bytes;
    }

    /// A component that presolve has not finished with counts as it stands.
    [[nodiscard]] Kept kept() const {
        Kept kept = kept_;
        for (const auto& component : open_) {
            if (component->stage != Component::Stage::searching && !component->restarted) kept.add(component->model);
        }
        return kept;
    }

    [[nodiscard]] Plan plan() const {
        Plan plan = settled_;
        for (const auto& component : open_) component->map.lift(component->best.plan, plan);
        return plan;
    }

    /// Frees all but the plan, and needs no memory to do so. The driver is then of no more use.
    Plan finish() {
        for (const auto& component : open_) component->map.lift(component->best.plan, settled_);
        open_.clear();
        return std::move(settled_);
    }

    /// One round, of about `most_work` at most. Returns the work done. If it throws, the plan and the bound still
    /// stand.
    std::uint64_t advance(double most_work) {
        const double before = spent_;
        memory_.allot(open_);
        std::vector<Turn> turns = choose_turns(most_work);
        std::uint64_t size = 0;
        for (const Turn& turn : turns) size += turn.quota;
        context_.pool.for_each(turns.size(), size, [&](std::size_t index) {
            Turn& turn = turns[index];
            if (!context_.limits.interrupted()) turn.found = turn.task->step(turn.quota);
        });
        for (Turn& turn : turns) merge(turn);
        for (Turn& turn : turns) {
            if (turn.found.split && !turn.component->proven()) replace(*turn.component, *turn.found.split);
        }
        close_proven();
        return static_cast<std::uint64_t>(spent_ - before) + 1;
    }

private:
    /// A round's work for each thread grows from the least, by a fifth of all so far, to about 10 ms. After that it
    /// is a hundredth of all so far, up to 50 ms. Short rounds pass news on quickly, and long ones wait less.
    static constexpr double least_round = 1000;
    static constexpr double long_round = 1e6;
    static constexpr double longest_round = 5e6;

    /// Tasks have stopped gaining once they have done as much work again since their last gain, and at least this much.
    static constexpr double idle_freshness = 0.25;
    static constexpr std::uint64_t least_patience = 5'000'000;
    /// About half a second, in which a small tree ends by deciding every project.
    static constexpr double patience_at_precision = 5e7;

    struct Turn {
        Component* component;
        Task* task;
        std::uint64_t quota;
        Findings found{};
    };

    [[nodiscard]] double total(double Scored::*part, double settled) const {
        for (const auto& component : open_) settled += component->best.*part;
        return settled;
    }

    [[nodiscard]] double round_work() const {
        const double threads = context_.pool.size();
        const double each =
            (std::min)(least_round + spent_ / (5 * threads), std::clamp(spent_ / 100, long_round, longest_round));
        return threads * each;
    }

    /// The longest turns come first, so that the threads end a round together.
    std::vector<Turn> choose_turns(double most_work) {
        std::vector<Turn> turns;
        std::vector<Account*> accounts;
        for (const auto& component : open_) {
            double weights = 0;
            for (const auto& task : component->tasks)
                weights += task->account.weight = weights == inf ? 0 : task->update();
            const bool idle = weights == 0 || (component->freshness.weight() < idle_freshness &&
                                               component->freshness.work() > least_patience);
            component->stuck = idle && component->footprint().out_of_memory;
            for (const auto& task : component->tasks) {
                double& weight = task->account.weight;
                if (weight > 0) weight = component->gap() * (weight == inf ? 1 : weight / weights);
                turns.push_back({component.get(), task.get(), 0});
                accounts.push_back(&task->account);
            }
        }
        std::vector<Turn> due;
        for (const std::size_t place : schedule(accounts, (std::min)(round_work(), most_work), most_work)) {
            Turn& turn = due.emplace_back(std::move(turns[place]));
            const auto overhead = static_cast<double>(turn.component->model.edges.size());
            turn.quota =
                static_cast<std::uint64_t>((std::max)(turn.task->account.credit, (std::min)(overhead, long_round))) + 1;
        }
        std::stable_sort(due.begin(), due.end(), [](const Turn& a, const Turn& b) { return a.quota > b.quota; });
        return due;
    }

    void merge(Turn& turn) {
        Component& component = *turn.component;
        Findings& found = turn.found;
        spent_ += static_cast<double>(found.work);
        turn.task->account.charge(found.work);
        context_.parameters.note(turn.task->mechanism, found.work);
        const bool better = found.plan && component.improves(*found.plan);
        component.freshness.spend(found.work);
        if (better || found.bound > component.bound) component.freshness.gain();
        if (better) component.best = std::move(*found.plan);
        component.bound = (std::max)(component.bound, found.bound);
        const double base = component.objective.least_distance();
        if (component.bound + base > (component.known.value + base) * (1 + 2 * margin::optimality)) {
            fail_self_check("a bound is above the known optimum");
        }
        if (found.tasks.empty()) return;
        if (!component.restarted) kept_.add(component.model);
        component.stage = Component::Stage::searching;
        for (std::unique_ptr<Task>& task : found.tasks) component.tasks.push_back(std::move(task));
    }

    void replace(Component& parent, Split& split) {
        for (const auto& child : split.children) child->tasks.push_back(std::make_unique<OpeningTask>(*child));
        open_.reserve(open_.size() + split.children.size());
        for (auto& child : split.children) open_.push_back(std::move(child));
        for (const ProjectId project : split.bought) settled_[project] = 1;
        settled_value_ += split.value;
        settled_use_ += split.budget_use;
        if (!parent.restarted && parent.stage != Component::Stage::searching)
            kept_.projects_fixed += split.bought.size();
        parent.best = {Plan(), 0, 0};
        parent.map = {};
        parent.known = {};
    }

    void close_proven() {
        std::erase_if(open_, [&](const std::unique_ptr<Component>& component) {
            if (!component->proven()) return false;
            if (component->known.value <= component->cutoff())
                fail_self_check("a proof has passed the known optimum by");
            component->map.lift(component->best.plan, settled_);
            settled_value_ += component->best.value;
            settled_use_ += component->best.budget_use;
            return true;
        });
        double bound = settled_value_;
        for (const auto& component : open_) bound += component->bound;
        bound_ = (std::max)(bound_, bound);
        if (value() - bound_ <= margin::bounds * value()) spent_at_precision_ = (std::min)(spent_at_precision_, spent_);
    }

    Context context_;
    MemoryPlan memory_;
    std::vector<std::unique_ptr<Component>> open_;
    Plan settled_;  ///< What presolve and the proven components have bought.
    double settled_value_ = 0;
    double settled_use_ = 0;
    double bound_ = 0;
    double spent_ = 0;
    double spent_at_precision_ = inf;
    Kept kept_;
};

}  // namespace spih::detail
