// The prices at which local search repairs pairs: true costs, bent by noise and by what the lower bound has learnt.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "spih/detail/corridors/corridor_index.hpp"
#include "spih/detail/model/objective.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::detail {

/// What the lower bound tells the search.
struct Guide {
    std::vector<double> use;  ///< Of each project, in the fractional plan. Empty until that has settled a little.
    double multiplier = 0;    ///< The value of a unit of the budget.
    bool settled = false;     ///< The fractional plan is about as good as it will get.
};

class Prices {
public:
    struct Draw {
        double discount = 0;  ///< Up to this fraction is taken off what the fractional plan uses,
        double noise = 0;     ///< and up to this fraction is added to every cost.
    };

    /// Follows the fractional plan closely, with just enough noise to break its ties.
    static constexpr Draw guided_draw{0.95, 0.1};
    /// The most for a move that should still look at true costs.
    static constexpr Draw widest_draw{0.9, 0.5};

    Prices(const Objective& objective, const CorridorIndex& index, const Guide& guide)
        : objective_(&objective), index_(&index), guide_(&guide), raises_(objective.values.size(), 1) {}

    [[nodiscard]] bool guided() const { return !guide_->use.empty(); }
    [[nodiscard]] double use(ProjectId project) const { return guided() ? (std::min)(guide_->use[project], 1.0) : 0; }
    [[nodiscard]] double multiplier() const { return guide_->multiplier; }
    [[nodiscard]] double cost(ProjectId project) const {
        return true_cost(project) * (leanings_.empty() ? 1 : 1 + leanings_[project]);
    }
    /// What to multiply a project's cost by, for each of its edges on a path.
    [[nodiscard]] double factor(ProjectId project) const {
        const double noise = limits_.noise * Random(salt_ + project).uniform();
        const double factor = raises_[project] * (1 + noise) * (1 - limits_.discount * use(project));
        return in_parts_ ? factor / index_->breadth[project] : factor;
    }

    /// New factors. A project of many edges is charged in full at each of them, or in parts, at random.
    void draw(const Draw& limits, Random& random) {
        limits_ = limits;
        in_parts_ = random.chance(0.5);
        salt_ = random.next();
        for (; !raised_.empty(); raised_.pop_back()) raises_[raised_.back()] = 1;
    }

    /// Until `end_perturbation`, what `plan` buys costs more and the rest less, as far as the fractional plan disagrees
    /// with it, by a random fraction under `strength`, which is at most 1.
    void perturb(const Plan& plan, double strength, Random& random) {
        leanings_.assign(plan.size(), 0);
        for (const ProjectId project : index_->projects)
            leanings_[project] = strength * random.uniform() * (plan[project] - use(project));
    }

    void end_perturbation() { leanings_.clear(); }

    /// What the perturbation adds to the cost of these projects.
    [[nodiscard]] double surcharge(std::span<const ProjectId> projects) const {
        if (leanings_.empty()) return 0;
        double total = 0;
        for (const ProjectId project : projects) total += true_cost(project) * leanings_[project];
        return total;
    }

    /// Until the next draw.
    void raise(ProjectId project, double by) {
        raises_[project] *= by;
        raised_.push_back(project);
    }

private:
    [[nodiscard]] double true_cost(ProjectId project) const {
        return objective_->values[project] + multiplier() * objective_->budget_uses[project];
    }

    const Objective* objective_;
    const CorridorIndex* index_;
    const Guide* guide_;
    Draw limits_;
    bool in_parts_ = false;
    std::uint64_t salt_ = 0;      ///< The noise is a hash of this and the project, as a move looks at few of them.
    std::vector<double> raises_;  ///< By project.
    std::vector<ProjectId> raised_;
    std::vector<double> leanings_;  ///< By project, or empty.
};

}  // namespace spih::detail
