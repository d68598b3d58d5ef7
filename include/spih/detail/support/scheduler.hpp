// Shares counted work among jobs in proportion to their weights, by deficit round robin (Shreedhar and Varghese, 1996).
// It never looks at a clock, so the same weights always give the same turns.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "spih/types.hpp"

namespace spih::detail {

/// One job's standing with the scheduler.
struct Account {
    static constexpr double fading = 0.9;  ///< A long turn is forgotten unless it comes again.

    double weight = 0;  ///< Against the other jobs'. With 0 it gets no turn.
    double credit = 0;  ///< The work that it is owed. A turn that overshoots is paid back in later rounds.

    double last_overshoot = 0;  ///< The work of its last turn, if that was far more than it was owed.
    double least_turn = 0;      ///< What its turns cannot be shorter than, going by the last two.

    void charge(std::uint64_t work) {
        const auto done = static_cast<double>(work);
        const double overshoot = done > 2 * credit ? done : 0;
        least_turn = (std::max)((std::min)(last_overshoot, overshoot), fading * (std::min)(least_turn, done));
        last_overshoot = overshoot;
        credit = (std::min)(credit - done, 0.0);
    }
};

/// Shares out `work`, or up to `most_work` for long turns, and more if every job would still be in debt.
/// Returns the places of those that have a turn.
inline std::vector<std::size_t> schedule(std::span<Account* const> accounts, double work, double most_work) {
    double total_weight = 0;
    double wait = infinity<double>;  // In work for a unit of weight, until the first job is out of debt.
    for (const Account* account : accounts) {
        if (account->weight <= 0) continue;
        total_weight += account->weight;
        wait = (std::min)(wait, -account->credit / account->weight);
    }
    // The others match a job that cannot take a short turn, or their threads would wait for it.
    constexpr double most_stretch = 20;
    constexpr double major = 0.25;  // A job with a smaller part is not worth a long round.
    const double longest = most_stretch * work;
    for (const Account* account : accounts) {
        const double part = account->weight / total_weight;
        if (part >= major) work = (std::max)(work, (std::min)({account->least_turn / part, longest, most_work}));
    }
    std::vector<std::size_t> due;
    for (std::size_t place = 0; place < accounts.size(); ++place) {
        Account& account = *accounts[place];
        if (account.weight <= 0) continue;
        const bool first = -account.credit / account.weight <= wait;
        account.credit = first ? 0 : account.credit + account.weight * wait;
        account.credit += work * (account.weight / total_weight);
        if (first || account.credit > 0) due.push_back(place);
    }
    return due;
}

}  // namespace spih::detail
