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
    double weight = 0;  ///< Against the other jobs'. With 0 it gets no turn.
    double credit = 0;  ///< The work that it is owed. A turn that overshoots is paid back in later rounds.

    void charge(std::uint64_t work) { credit = (std::min)(credit - static_cast<double>(work), 0.0); }
};

/// Shares out `work`, and more if every job would still be in debt. Returns the places of those that have a turn.
inline std::vector<std::size_t> schedule(std::span<Account* const> accounts, double work) {
    double total_weight = 0;
    double wait = infinity<double>;  // In work for a unit of weight, until the first job is out of debt.
    for (const Account* account : accounts) {
        if (account->weight <= 0) continue;
        total_weight += account->weight;
        wait = (std::min)(wait, -account->credit / account->weight);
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
