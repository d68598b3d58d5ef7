// Branch and bound, one worker's part: raise a subproblem's bound until it closes or stalls, then split it in two.
// A subproblem is closed only by its bound, by infeasibility, or when every project in it is decided.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/model/self_check.hpp"
#include "spih/detail/relaxation/relaxation.hpp"
#include "spih/detail/relaxation/step_schedule.hpp"
#include "spih/detail/tree/node_queue.hpp"
#include "spih/detail/tree/pseudocosts.hpp"

namespace spih::detail {

/// The relaxation as it stood before the first branch.
struct Root {
    RelaxationState state;
    std::vector<double> use;  ///< By project.
    double bound = 0;
    double slowness = 1;  ///< From `slowness_of`.
};

class Brancher {
public:
    Brancher(std::span<const Corridor> corridors, const ShareLayout& layout, const Objective& objective,
             const Scored* known)
        : corridors_(corridors),
          layout_(&layout),
          objective_(&objective),
          known_(known),
          relaxation_(corridors, layout, objective),
          schedule_(objective.trades) {}

    /// Works on `open`, best bound first, for about `quota`, and improves `best` if it can. The subproblem in hand is
    /// kept for the next call. Returns the work done.
    std::uint64_t run(NodeQueue& open, Scored& best, Pseudocosts& pseudocosts, std::uint64_t quota,
                      Workspaces& workspaces) {
        work_ = 0;
        while (work_ < quota && (current_ || !open.empty()) && !workspaces.interrupted()) {
            if (!current_) take_up(open.pop(), best, workspaces.solver());
            if (current_) raise_bound(best, workspaces);
            if (current_ && (closes(best) || schedule_.stalled(relaxation_, objective_->cutoff(best.value)))) {
                if (!current_->decisions.empty()) pseudocosts.record(current_->decisions.back(), gain(best));
                closes(best) ? check_closing(best) : split(open, best, pseudocosts, workspaces.solver());
                current_.reset();
            }
            work_ += relaxation_.take_work() + workspaces.solver().take_work();
        }
        return work_;
    }

    /// Of the subproblem in hand.
    [[nodiscard]] double bound() const { return current_ ? current_->bound : inf; }
    [[nodiscard]] bool at_root() const { return current_ && current_->decisions.empty(); }
    [[nodiscard]] const Relaxation& relaxation() const { return relaxation_; }
    /// Null unless this brancher has split the root.
    [[nodiscard]] const Root* root() const { return root_ ? &*root_ : nullptr; }
    /// Whether the fractional plan has settled enough to guide a search.
    [[nodiscard]] bool informative() const { return informative_; }

private:
    static constexpr double informative_gap = 0.7;  ///< Above it, the fractional plan is still the fastest paths.

    static constexpr double narrow_gap = 0.01;  ///< Of the best plan's value. The bound is then near a proof,
    static constexpr double most_gap = 2.5;     ///< and `gap` is at most so many times what is missing.

    [[nodiscard]] bool closes(const Scored& best) const { return current_->bound > objective_->cutoff(best.value); }

    /// Throws if the node in hand holds the known optimum, and that is better than `best`.
    void check_closing(const Scored& best) const {
        if (known_ == nullptr || known_->value > objective_->cutoff(best.value)) return;
        const auto agrees = [&](const Decision& decision) {
            return (known_->plan[decision.project] != 0) == decision.buy;
        };
        if (std::all_of(current_->decisions.begin(), current_->decisions.end(), agrees)) {
            fail_self_check("branch and bound has closed the node of the known optimum");
        }
    }

    [[nodiscard]] double gain(const Scored& best) const {
        const double reached = closes(best) ? best.value : relaxation_.value();
        return (std::max)(0.0, (std::min)(reached, best.value) - current_->parent_value);
    }

    void take_up(Subproblem subproblem, const Scored& best, PairSolver& solver) {
        current_ = std::move(subproblem);
        bool possible = !closes(best) && make_choices(best);
        if (possible) {
            if (current_->start != held_ || !held_) relaxation_.restore(current_->start->state);
            held_.reset();
            possible = relaxation_.narrow(choices_, solver);
        }
        schedule_.start(current_->decisions.empty(), current_->bound);
        if (!possible) check_closing(best);
        if (!possible) current_.reset();
    }

    /// Applies the decisions, buys what is free, and forbids what no better plan could afford. Returns false if the
    /// decisions are too much already.
    bool make_choices(const Scored& best) {
        choices_.assign(objective_->values.size(), Choice::open);
        double value = 0;
        double used = 0;
        for (const Decision& decision : current_->decisions) {
            choices_[decision.project] = decision.buy ? Choice::bought : Choice::forbidden;
            value += decision.buy ? objective_->values[decision.project] : 0;
            used += decision.buy ? objective_->budget_uses[decision.project] : 0;
        }
        const double cutoff = objective_->cutoff(best.value);
        const double budget = objective_->loose_budget();
        for (ProjectId project = 0; project < choices_.size(); ++project) {
            const bool useless = !layout_->is_in_a_corridor(project) || value + objective_->values[project] > cutoff ||
                                 used + objective_->budget_uses[project] > budget;
            const bool free = objective_->values[project] == 0 && objective_->budget_uses[project] == 0;
            if (choices_[project] != Choice::open) continue;
            if (useless || free) choices_[project] = useless ? Choice::forbidden : Choice::bought;
        }
        work_ += choices_.size() / 4;
        bought_value_ = value;
        return value <= cutoff && used <= budget;
    }

    /// About how far the bound is from its best. Near a proof, the fractional plan's noise is far more than that, and
    /// rounds that went by it would be too rough to finish.
    [[nodiscard]] double gap(const Scored& best) const {
        const double missing = best.value - current_->bound;
        const double most = missing < narrow_gap * best.value ? most_gap * missing : inf;
        return (std::max)((std::min)(relaxation_.estimate() - current_->bound, most), margin::shares * best.value);
    }

    /// One round.
    void raise_bound(Scored& best, Workspaces& workspaces) {
        const bool root = current_->decisions.empty();
        if (!root || schedule_.rounds() > 0) relaxation_.adjust_shares(gap(best), schedule_.step());
        const double cutoff = objective_->cutoff(best.value);
        const double from_closing = (std::max)(cutoff - current_->bound, relaxation_.estimate() - cutoff);
        const double missing = root ? gap(best) : (std::min)(gap(best), from_closing);
        const double bound = relaxation_.prove(missing, schedule_.pricing(), workspaces);
        current_->bound = (std::max)({current_->bound, bound, bought_value_});
        schedule_.note(bound, best.value, relaxation_);
        informative_ = relaxation_.estimate() - current_->bound < informative_gap * relaxation_.estimate();
        if (!objective_->counts_distance()) try_rounding(best, workspaces.solver());
    }

    /// Where distances count, this takes a search for every pair, so it is tried only once on each subproblem.
    void try_rounding(Scored& best, PairSolver& solver) {
        try_plan([&](ProjectId project) { return relaxation_.plan().use()[project] > 0.5; }, best, solver);
    }

    /// Keeps the bought projects and the open ones that are `wanted`, if that beats `best` and meets every pair.
    template <std::predicate<ProjectId> Wanted>
    void try_plan(Wanted wanted, Scored& best, PairSolver& solver) {
        Plan plan(choices_.size());
        for (ProjectId project = 0; project < plan.size(); ++project) {
            const Choice choice = choices_[project];
            plan[project] = choice == Choice::bought || (choice == Choice::open && wanted(project)) ? 1 : 0;
        }
        Scored scored = objective_->score(std::move(plan));
        work_ += choices_.size() / 4;
        if (!objective_->beats(scored.value, scored.budget_use, best)) return;
        for (std::size_t checked = 0; checked < corridors_.size(); ++checked) {
            if (!solver.shortest(corridors_[doubtful_], scored.plan)) return;
            scored.value += corridors_[doubtful_].rate * solver.path().detour;
            doubtful_ = (doubtful_ + 1) % corridors_.size();
        }
        if (objective_->beats(scored.value, scored.budget_use, best)) best = std::move(scored);
    }

    void split(NodeQueue& open, Scored& best, const Pseudocosts& pseudocosts, PairSolver& solver) {
        const ProjectId project = pseudocosts.choose(choices_, relaxation_);
        if (project == none) return try_plan([](ProjectId) { return false; }, best, solver);
        if (objective_->counts_distance()) try_rounding(best, solver);
        if (at_root()) {
            root_ = Root{relaxation_.state(), relaxation_.plan().use(), current_->bound,
                         slowness_of(relaxation_.path_size())};
            root_->state.means = relaxation_.mean_shares();
        }
        held_ = open.keep([&] { return relaxation_.state(); }, current_->start);
        const double use = (std::min)(relaxation_.plan().use()[project], 1.0);
        for (const bool buy : {false, true}) {
            Subproblem child{current_->bound, relaxation_.value(), current_->decisions, held_};
            child.decisions.push_back({project, buy, static_cast<float>(buy ? 1 - use : use)});
            open.push(std::move(child));
        }
    }

    std::span<const Corridor> corridors_;
    const ShareLayout* layout_;
    const Objective* objective_;
    const Scored* known_;
    Relaxation relaxation_;
    std::shared_ptr<const Start> held_;  ///< A start that the relaxation is as good as, with no need to restore it.
    std::optional<Subproblem> current_;
    std::optional<Root> root_;
    std::vector<Choice> choices_;
    double bought_value_ = 0;
    StepSchedule schedule_;
    bool informative_ = false;
    std::size_t doubtful_ = 0;  ///< The corridor that last failed a plan.
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
