// Who is served first, once each pair has settled on the projects that it needs. No route is searched here.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "spih/types.hpp"

namespace spih::detail {

/// A pair, and projects that together meet it.
struct Need {
    PairId pair = 0;
    double weight = 0;
    std::vector<ProjectId> projects{};
};

/// A relative gain in the wait that is too small to be worth another pass or turn.
inline constexpr double least_gain = 1e-5;

/// Needs in the order they are served. A project is paid for by the first one in the queue that holds it.
class Queue {
public:
    /// The needs and the costs must outlive the queue. It starts in rising order of `key`, one for each need.
    Queue(const std::vector<Need>& needs, const std::vector<double>& costs, const std::vector<double>& key)
        : needs_(&needs), costs_(&costs), queue_(needs.size()), place_(needs.size()), pays_(needs.size()) {
        std::iota(queue_.begin(), queue_.end(), 0);
        std::stable_sort(queue_.begin(), queue_.end(), [&](std::size_t a, std::size_t b) { return key[a] < key[b]; });
        holders_.resize(costs.size());
        for (std::size_t need = 0; need < needs.size(); ++need) {
            for (const ProjectId project : needs[need].projects) holders_[project].push_back(need);
        }
        recount();
    }

    /// Moves each need to its best place, until none gains. A pass is quadratic, so a long queue gets few or none.
    /// `on_pass` is told the steps that each took.
    template <std::invocable<std::size_t> OnPass>
    void improve(OnPass on_pass) {
        const std::size_t steps_per_pass = queue_.size() * queue_.size() + 1;
        for (std::size_t pass = 0; pass < (std::min)(most_passes, most_steps / steps_per_pass); ++pass) {
            const double before = wait();
            for (std::size_t need = 0; need < queue_.size(); ++need) reinsert(need);
            recount();
            on_pass(steps_per_pass);
            if (wait() >= before * (1 - least_gain)) return;
        }
    }

    /// The sum over the needs of the weight times what has been spent when the need is served.
    [[nodiscard]] double wait() const {
        double spent = 0;
        double total = 0;
        for (const std::size_t need : queue_) {
            spent += pays_[need];
            total += spent * (*needs_)[need].weight;
        }
        return total;
    }

    /// In the order they are paid for, with repeats.
    [[nodiscard]] std::vector<ProjectId> projects() const {
        std::vector<ProjectId> order;
        for (const std::size_t need : queue_) {
            order.insert(order.end(), (*needs_)[need].projects.begin(), (*needs_)[need].projects.end());
        }
        return order;
    }

private:
    // Passes past these gain little, and the steps take about a second.
    static constexpr std::size_t most_passes = 20;
    static constexpr std::size_t most_steps = 200'000'000;
    static constexpr std::size_t nobody = none;

    /// From scratch, which also clears the rounding that `reinsert` leaves.
    void recount() {
        payer_.assign(costs_->size(), nobody);
        for (std::size_t place = 0; place < queue_.size(); ++place) {
            const std::size_t need = queue_[place];
            place_[need] = place;
            pays_[need] = 0;
            for (const ProjectId project : (*needs_)[need].projects) {
                if (payer_[project] != nobody) continue;
                payer_[project] = need;
                pays_[need] += (*costs_)[project];
            }
        }
    }

    /// Hands each of the mover's projects to its first other holder. Returns what each need then pays for them.
    std::vector<double> withdraw(std::size_t mover) {
        std::vector<double> shared(queue_.size());
        for (const ProjectId project : (*needs_)[mover].projects) {
            std::size_t& first = payer_[project];
            if (first == mover) {
                for (const std::size_t need : holders_[project]) {
                    if (need != mover && (first == mover || place_[need] < place_[first])) first = need;
                }
            }
            shared[first] += (*costs_)[project];
        }
        return shared;
    }

    /// Takes the mover to the front, and walks it back past one need at a time to find where the wait is least.
    void reinsert(std::size_t mover) {
        const std::vector<double> shared = withdraw(mover);
        const std::size_t from = place_[mover];
        for (std::size_t place = 0; place < from; ++place) pays_[queue_[place]] -= shared[queue_[place]];
        queue_.erase(queue_.begin() + static_cast<std::ptrdiff_t>(from));
        pays_[mover] = std::accumulate(shared.begin(), shared.end(), 0.0);

        double still_to_pay = pays_[mover];
        double change = 0;
        std::pair<double, std::size_t> best(0, 0);
        for (std::size_t place = 0; place < queue_.size(); ++place) {
            const std::size_t other = queue_[place];
            still_to_pay -= shared[other];
            change += (*needs_)[mover].weight * pays_[other] - (*needs_)[other].weight * still_to_pay;
            best = (std::min)(best, {change, place + 1});
        }
        for (std::size_t place = 0; place < best.second; ++place) {
            pays_[queue_[place]] += shared[queue_[place]];
            pays_[mover] -= shared[queue_[place]];
        }
        queue_.insert(queue_.begin() + static_cast<std::ptrdiff_t>(best.second), mover);
        for (std::size_t place = 0; place < queue_.size(); ++place) place_[queue_[place]] = place;
        for (const ProjectId project : (*needs_)[mover].projects) {
            if (place_[mover] < place_[payer_[project]]) payer_[project] = mover;
        }
    }

    const std::vector<Need>* needs_;
    const std::vector<double>* costs_;
    std::vector<std::size_t> queue_;
    std::vector<std::size_t> place_;                 ///< By need: where it stands in `queue_`.
    std::vector<double> pays_;                       ///< By need: the cost of the projects that it is first to hold.
    std::vector<std::vector<std::size_t>> holders_;  ///< By project.
    std::vector<std::size_t> payer_;                 ///< By project: its first holder in the queue.
};

}  // namespace spih::detail
