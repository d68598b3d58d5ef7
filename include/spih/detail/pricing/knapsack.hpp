// Which upgrades to take on a route that is already chosen: a covering knapsack, solved greedily.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"

namespace spih::detail {

class Knapsack {
public:
    /// Fills `path.taken` and returns its price, which is infinite if the route cannot meet the pair.
    template <std::invocable<UpgradeId> PriceOf>
    double choose(const Corridor& corridor, PriceOf price_of, Path& path) {
        double spare = corridor.slack - path.fast_detour;
        if (spare < 0) return inf;
        double total = 0;
        path.taken.clear();
        items_.clear();
        for (const UpgradeId upgrade : path.upgrades) {
            const double saving = corridor.upgrades[upgrade].saving;
            const double price = price_of(upgrade);
            if (saving > spare || price == 0) {
                path.taken.push_back(upgrade);
                total += price;
            } else {
                items_.push_back({saving > 0 ? price / saving : inf, price, saving, upgrade});
            }
        }
        std::sort(items_.begin(), items_.end(), [](const Item& a, const Item& b) { return a.rate > b.rate; });
        pack(spare, best_exception(spare), [&](const Item& item) {
            path.taken.push_back(item.upgrade);
            total += item.price;
        });
        return total;
    }

private:
    static constexpr std::size_t most_exceptions = 3;  ///< Later ones are too cheap for their saving to matter.

    struct Item {
        double rate;
        double price;
        double saving;
        UpgradeId upgrade;
    };

    /// Spends the spare detour on leaving upgrades, dearest per unit first, and on `first` before all. Visits the rest.
    template <std::invocable<const Item&> Take>
    void pack(double spare, std::size_t first, Take take) const {
        if (first < items_.size()) spare -= items_[first].saving;
        for (std::size_t i = 0; i < items_.size(); ++i) {
            if (i == first) continue;
            if (items_[i].saving > spare) take(items_[i]);
            if (items_[i].saving <= spare) spare -= items_[i].saving;
        }
    }

    /// Greed leaves some detour unspent. Leaving one of the first upgrades that it takes may do better.
    [[nodiscard]] std::size_t best_exception(double spare) const {
        std::size_t best = items_.size();
        std::size_t first_taken = items_.size();
        double least = 0;
        pack(spare, best, [&](const Item& item) {
            least += item.price;
            first_taken = (std::min)(first_taken, static_cast<std::size_t>(&item - items_.data()));
        });
        for (std::size_t first = first_taken; first < (std::min)(first_taken + most_exceptions, items_.size());
             ++first) {
            double total = 0;
            pack(spare, first, [&](const Item& item) { total += item.price; });
            if (total < least) best = first;
            least = (std::min)(least, total);
        }
        return best;
    }

    std::vector<Item> items_;
};

}  // namespace spih::detail
