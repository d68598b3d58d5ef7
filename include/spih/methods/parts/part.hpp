// Some whole groups of trips, as a problem of their own, at their own share of each project's cost.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "spih/methods/engine/engine.hpp"

namespace spih::detail {

/// Its engine points into it, so it must not move.
class Part {
public:
    /// `members` are corridors of `whole`, in order. It takes over their shares and mixes from the root.
    Part(const Model& model, const Engine& whole, std::span<const std::uint32_t> members, std::uint64_t seed,
         Crew& crew)
        : stakes_(model.costs.size()), goal_(model.costs) {
        const Root& root = *whole.root();
        std::vector<ClaimId> renumbered(whole.layout().claims.size(), none);
        ClaimId next = 0;
        for (const std::uint32_t index : members) {
            const Corridor& corridor = corridors_.emplace_back(whole.corridors()[index]);
            for (OfferId id = 0; id < corridor.offers.size(); ++id)
                renumbered[whole.layout().first_claim[index] + id] = next++;
            for (Column& column : start_.mixes.emplace_back(root.state.mixes[index]).columns) {
                for (ClaimId& id : column.claims) id = renumbered[id];
            }
        }
        for (const auto& [id, weight] : root.state.weights) {
            if (renumbered[id] != none) start_.weights.emplace_back(renumbered[id], weight);
        }
        start_.steps = root.state.steps;
        find_stakes(whole, renumbered);
        engine_.emplace(model, corridors_, goal_, whole.best(), 0, seed, crew);
    }

    /// By project: its claim on the cost, against the other parts'.
    [[nodiscard]] const std::vector<double>& stakes() const { return stakes_; }
    [[nodiscard]] const Engine& engine() const { return *engine_; }
    /// Since the last start.
    [[nodiscard]] std::uint64_t work() const { return work_; }

    /// Starts afresh, and pays `rates`, by project, for each unit of its stakes.
    void start(std::vector<double> rates) {
        for (ProjectId project = 0; project < rates.size(); ++project) rates[project] *= stakes_[project];
        goal_ = Goal(std::move(rates));
        engine_->restart(start_);
        use_.assign(stakes_.size(), 0);
        work_ = 0;
    }

    /// One epoch. Returns the work done.
    std::uint64_t advance(std::uint64_t most_work) {
        const std::uint64_t work = engine_->advance(most_work);
        work_ += work;
        const std::vector<double>& use = engine_->guide().use;
        const double novelty = (std::min)(2 * static_cast<double>(work) / static_cast<double>(work_), 1.0);
        for (ProjectId project = 0; project < use.size(); ++project)
            use_[project] += novelty * ((std::min)(use[project], 1.0) - use_[project]);
        return work;
    }

    /// A part's bound grows with the price of what it uses, so it should bear more of that.
    void raise_stakes(double stride) {
        for (ProjectId project = 0; project < stakes_.size(); ++project)
            stakes_[project] *=
                std::exp(stride * (engine_->finished() ? engine_->best().plan[project] : use_[project]));
    }

private:
    /// A crossing counts as much as the shares of its busier lane.
    void find_stakes(const Engine& whole, const std::vector<ClaimId>& renumbered) {
        std::vector<double> lanes(whole.layout().least_lane_weight.size());
        for (ClaimId id = 0; id < renumbered.size(); ++id) {
            if (renumbered[id] == none) continue;
            const ShareLayout::Claim& claim = whole.layout().claims[id];
            const double before = (std::max)(lanes[claim.lane], lanes[claim.lane ^ 1]);
            lanes[claim.lane] += whole.root()->shares[id] + 1e-9;
            stakes_[claim.project] += (std::max)(lanes[claim.lane] - before, 0.0);
        }
    }

    std::vector<Corridor> corridors_;
    RelaxationState start_;
    std::vector<double> stakes_;
    Goal goal_;
    std::optional<Engine> engine_;
    std::vector<double> use_;  ///< By project: the mean over its fractional plans, with later ones weighing more.
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
