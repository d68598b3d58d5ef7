// Which project to branch on: pseudocosts (Benichou and others, 1971), which start from the project's cost.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "spih/detail/model/objective.hpp"
#include "spih/detail/tree/node_queue.hpp"

namespace spih::detail {

class Pseudocosts {
public:
    explicit Pseudocosts(const Objective& objective) : objective_(&objective), records_(objective.values.size()) {}

    /// Notes by how much a decision raised the bound.
    void record(const Decision& decision, double gain) {
        add(decision, gain);
        news_.emplace_back(decision, gain);
    }

    /// Learns what another worker has recorded since its news were last cleared.
    void learn_from(const Pseudocosts& other) {
        for (const auto& [decision, gain] : other.news_) add(decision, gain);
    }

    void clear_news() { news_.clear(); }

    /// The open project that promises most on both sides; any open one if none is fractional; `none` if none is open.
    [[nodiscard]] ProjectId choose(const std::vector<Choice>& choices, const Relaxation& relaxation) const {
        const std::vector<double>& use = relaxation.plan().use();
        ProjectId best = none;
        std::pair<double, double> best_score(-1, -1);
        for (ProjectId project = 0; project < choices.size(); ++project) {
            if (choices[project] != Choice::open || (use[project] == 0 && best != none)) continue;
            const double cost =
                objective_->values[project] + relaxation.multiplier() * objective_->budget_uses[project];
            const double down = (std::min)(use[project], 1.0);
            const double up = down > 1 - rounding ? 0 : 1 - down;
            // To forbid a project hurts more, the more pairs it carries.
            const double crowd =
                std::sqrt((1 + relaxation.plan().traffic()[project] / (use[project] + rounding)) / usual_crowd);
            const double product =
                std::sqrt(rate(project, false, cost * crowd) * rate(project, true, cost)) * down * up;
            const std::pair score(product, cost * down);
            if (score > best_score) best = project;
            best_score = (std::max)(best_score, score);
        }
        return best;
    }

private:
    static constexpr double rounding = 1e-6;   ///< A use this near a whole number is whole.
    static constexpr double usual_crowd = 8;   ///< Of pairs on a project, at which forbidding gains as much as buying.
    static constexpr double first_rate = 0.3;  ///< Of the cost that a branch moves, until any gain has been seen.
    static constexpr double trust = 0.1;       ///< In the guess, against the movement that has been seen.

    struct Record {
        double gain = 0;
        double move = 0;
    };

    void add(const Decision& decision, double gain) {
        const std::size_t side = decision.buy ? 1 : 0;
        records_[decision.project][side].gain += gain;
        records_[decision.project][side].move += decision.move;
        if (objective_->limited()) return;
        overall_[side].gain += gain;
        overall_[side].move += decision.move * objective_->values[decision.project];
    }

    /// The gain expected for a whole unit of movement.
    [[nodiscard]] double rate(ProjectId project, bool buy, double cost) const {
        const Record& own = records_[project][buy ? 1 : 0];
        const Record& all = overall_[buy ? 1 : 0];
        const double guess = cost * (all.gain > 0 && all.move > 0 ? all.gain / all.move : first_rate);
        return (own.gain + trust * guess) / (own.move + trust);
    }

    const Objective* objective_;
    std::vector<std::array<Record, 2>> records_;  ///< By project: forbidding, then buying.
    std::array<Record, 2> overall_{};             ///< Its moves are weighted by cost.
    std::vector<std::pair<Decision, double>> news_;
};

}  // namespace spih::detail
