// The search for good plans in a set of corridors. Each worker anneals in the corridors themselves, or, where those are
// large, in one kernel of them after another.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/annealer.hpp"
#include "spih/detail/heuristics/kernel.hpp"

namespace spih::detail {

class LocalSearch {
public:
    LocalSearch(std::span<const Corridor> corridors, const CorridorIndex& index, const Objective& objective,
                const Guide& guide, std::uint64_t seed, const Parameters& parameters)
        : parameters_(&parameters),
          objective_(&objective),
          guide_(&guide),
          random_(seed),
          prices_(objective, index, guide),
          pair_repair_(corridors, objective.values.size()) {
        std::size_t arcs = 0;
        for (const Corridor& corridor : corridors) arcs += corridor.arcs.size();
        if (arcs > parameters.corridors.large_corridor * corridors.size() && parameters.uses(Mechanism::kernels)) {
            parameters.note(Mechanism::kernels);
            maker_.emplace(corridors, index, objective);
        } else {
            annealer_.emplace(corridors, index, objective, guide, seed, parameters);
        }
    }

    /// Searches for about `quota`, and improves `best` if it can. Returns the work done.
    std::uint64_t run(Scored& best, std::uint64_t quota, Workspaces& workspaces) {
        if (!maker_) return annealer_->run(best, quota, workspaces);
        const SearchTools tools{prices_, pair_repair_, workspaces.solver(), random_, workspaces};
        std::uint64_t total = 0;
        while (total < quota && !workspaces.interrupted()) {
            if (!annealer_) {
                total += prepare(best, tools);
                continue;
            }
            const std::uint64_t work = annealer_->run(best, (std::min)(quota - total, life_), workspaces);
            life_ -= (std::min)(work, life_);
            total += work;
            if (life_ == 0 || was_guided_ != prices_.guided()) retire();
        }
        return total;
    }

private:
    static constexpr double kept_effort = 0.2;  ///< A new kernel's cycles start short, to take its easy gains first.
    static constexpr double patience_growth = 1.1;  ///< Later kernels need longer to gain anything.
    /// A kernel is drawn from this many samples, times up to the spread: small ones are fast, and large ones varied.
    static constexpr int least_samples = 2;
    static constexpr double sample_spread = 6;

    /// One step towards the next kernel. Returns the work done.
    std::uint64_t prepare(Scored& best, const SearchTools& tools) {
        const bool last = samples_left_-- == 0;
        if (last) kernel_ = maker_->finish(best, tools);
        if (!last) maker_->sample(best, tools);
        const std::uint64_t work = 10 + maker_->take_work() + pair_repair_.take_work() + tools.solver.take_work();
        life_ += static_cast<std::uint64_t>(patience_ * static_cast<double>(work));
        if (!last || tools.workspaces.interrupted()) return work;
        kernel_index_.emplace(kernel_, objective_->values.size());
        annealer_.emplace(kernel_, *kernel_index_, *objective_, *guide_, random_.next(), *parameters_, effort_);
        was_guided_ = prices_.guided();
        return work;
    }

    void retire() {
        effort_ = kept_effort * annealer_->effort();
        annealer_.reset();
        life_ = 0;
        patience_ *= patience_growth;
        samples_left_ = static_cast<int>(least_samples * std::pow(sample_spread, random_.uniform()));
    }

    const Parameters* parameters_;
    const Objective* objective_;
    const Guide* guide_;
    Random random_;
    Prices prices_;
    PairRepair pair_repair_;
    std::optional<KernelMaker> maker_;
    std::vector<Corridor> kernel_;
    std::optional<CorridorIndex> kernel_index_;
    std::optional<Annealer> annealer_;

    int samples_left_ = least_samples;
    double patience_ = 1.5;   ///< A kernel's life, against the work of making it.
    std::uint64_t life_ = 0;  ///< The work left for the kernel in hand.
    double effort_ = 0;
    bool was_guided_ = false;
};

/// As many searches as there are threads for. They start each run from the same plan, and are merged in order.
class ParallelSearch {
public:
    ParallelSearch(std::span<const Corridor> corridors, const Objective& objective, const Guide& guide,
                   std::uint64_t seed, const Parameters& parameters)
        : corridors_(corridors),
          index_(corridors, objective.values.size()),
          objective_(&objective),
          guide_(&guide),
          parameters_(&parameters),
          seeds_(seed) {}

    /// Searches for about `quota` in all, and improves `best` if it can. Returns the work done.
    std::uint64_t run(Scored& best, std::uint64_t quota, unsigned threads, Workspaces& workspaces) {
        while (searches_.size() < threads) {
            searches_.push_back(
                std::make_unique<LocalSearch>(corridors_, index_, *objective_, *guide_, seeds_.next(), *parameters_));
        }
        std::vector<Scored> found(threads, best);
        std::atomic<std::uint64_t> work = 0;
        workspaces.pool().for_each(threads, quota, [&](std::size_t index) {
            work += searches_[index]->run(found[index], quota / threads + 1, workspaces);
        });
        for (Scored& plan : found) {
            if (objective_->beats(plan.value, plan.budget_use, best)) best = std::move(plan);
        }
        return work;
    }

private:
    std::span<const Corridor> corridors_;
    CorridorIndex index_;
    const Objective* objective_;
    const Guide* guide_;
    const Parameters* parameters_;
    Random seeds_;
    std::vector<std::unique_ptr<LocalSearch>> searches_;
};

}  // namespace spih::detail
