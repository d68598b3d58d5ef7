// A second lower bound, for many unrelated trips. Divide the trips into parts, and each project's cost among them: the
// parts' bounds add up to a bound on the whole (Guignard and Kim, 1987). Each part branches alone, so their gains add,
// where one tree would need the product of their sizes to gain as much.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <list>
#include <vector>

#include "spih/methods/parts/part.hpp"
#include "spih/methods/parts/partitioner.hpp"

namespace spih::detail {

/// When to divide, and how.
struct Division {
    std::size_t least_groups = 32;
    std::size_t most_arcs = 3'000'000;  ///< The parts take as much memory as the whole.
    double least_gap = 0.03;
    double head_start = 1.6e8;         ///< The work that the whole's own tree has first.
    std::size_t most_parts = 3;        ///< Then one fewer each time that the parts have little left to give.
    double least_cohesion = 0.75;      ///< Parts that share more are not tried.
    std::uint64_t trial = 20'000'000;  ///< A part's work on a split of the costs that is then improved,
    int trials = 6;                    ///< and how often.
};

class Divider {
public:
    /// `whole` must have its root, and a goal with no load.
    Divider(const Model& model, const Engine& whole, const Goal& goal, std::uint64_t seed, Crew& crew,
            const Division& division)
        : model_(&model),
          whole_(&whole),
          goal_(&goal),
          crew_(&crew),
          division_(division),
          random_(seed),
          partitioner_(model, whole),
          next_count_(division.most_parts) {}

    [[nodiscard]] bool finished() const { return parts_.empty() && next_count_ < 2; }
    [[nodiscard]] double bound() const { return bound_; }

    [[nodiscard]] std::size_t open_bytes() const {
        std::size_t total = 0;
        for (const Part& part : parts_) total += part.engine().open_bytes();
        return total;
    }

    /// One step, of about `most_work` at most. Returns the work done.
    std::uint64_t advance(std::uint64_t most_work) {
        if (parts_.empty()) return divide();
        Part* const part = neediest();
        if (part == nullptr) {
            end_trial();
            return model_->costs.size();
        }
        const std::uint64_t work = part->advance(on_trial() ? (std::min)(most_work, division_.trial / 50) : most_work);
        take_stock();
        return work;
    }

private:
    [[nodiscard]] bool on_trial() const { return trial_ < division_.trials; }

    std::uint64_t divide() {
        const Partition partition = partitioner_.divide(next_count_--, random_);
        if (partition.parts.size() < 2 || partition.cohesion < division_.least_cohesion)
            return partitioner_.take_work();
        for (const auto& members : partition.parts)
            parts_.emplace_back(*model_, *whole_, members, random_.next(), *crew_);
        trial_ = 0;
        split_costs();
        return partitioner_.take_work() + 10 * whole_->layout().claims.size();
    }

    /// In proportion to the stakes. The margin is more than rounding can add.
    void split_costs() {
        std::vector<double> rates = goal_->prices;
        for (ProjectId project = 0; project < rates.size(); ++project) {
            double stakes = 0;
            for (const Part& part : parts_) stakes += part.stakes()[project];
            rates[project] *= stakes > 0 ? (1 - 1e-12) / stakes : 0;
        }
        for (Part& part : parts_) part.start(rates);
    }

    /// The part that has had the least work for its size, if any is due more.
    Part* neediest() {
        const auto need = [&](const Part& part) {
            if (part.engine().finished() || (on_trial() && part.work() >= division_.trial)) return 0.0;
            return part.engine().best().price / static_cast<double>(part.work() + 1);
        };
        Part& part = *std::max_element(parts_.begin(), parts_.end(),
                                       [&](const Part& a, const Part& b) { return need(a) < need(b); });
        return need(part) > 0 ? &part : nullptr;
    }

    /// A trial in which some part has not come to branch says nothing new of the split, which then stays.
    void end_trial() {
        if (!on_trial()) return parts_.clear();
        const auto branched = [](const Part& part) { return part.engine().root() || part.engine().finished(); };
        if (!std::all_of(parts_.begin(), parts_.end(), branched)) {
            trial_ = division_.trials;
            return;
        }
        for (Part& part : parts_) part.raise_stakes(1.2 / (1 + 0.3 * trial_));
        ++trial_;
        split_costs();
    }

    /// The parts are given up once their own best plans show that they could close little of the gap.
    void take_stock() {
        double proven = 0;
        double reach = 0;
        for (const Part& part : parts_) {
            proven += part.engine().bound();
            reach += part.engine().best().price;
        }
        // A part counts as solved within a relative 1e-9.
        bound_ = (std::max)(bound_, goal_->round_up(proven * (1 - 2e-9)));
        const double known = (std::max)(bound_, whole_->bound());
        if (reach - known <= 0.03 * (whole_->best().price - known)) parts_.clear();
    }

    const Model* model_;
    const Engine* whole_;
    const Goal* goal_;
    Crew* crew_;
    Division division_;
    Random random_;
    Partitioner partitioner_;
    std::size_t next_count_;
    std::list<Part> parts_;
    int trial_ = 0;
    double bound_ = 0;
};

}  // namespace spih::detail
