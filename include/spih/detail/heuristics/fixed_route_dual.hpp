// With every pair's route fixed, what to buy is a covering problem whose linear relaxation is nearly tight. Its dual
// has each pair bid a rate for every unit of detour saved on its route, and a project is bought as far as
// the bids on it cover its cost. Ruin and recreate serves one pair at a time and cannot see such joint value.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"

namespace spih::detail {

class FixedRouteDual {
public:
    /// Starts with no routes. A project goes from unbought to bought as its bids cross its cost, give or take the
    /// fraction `softness`.
    FixedRouteDual(std::span<const Corridor> corridors, const std::vector<double>& costs, double softness)
        : corridors_(corridors), bidders_(corridors.size()), softness_(softness) {
        for (const double cost : costs) projects_.push_back({cost});
    }

    void set_softness(double softness) { softness_ = softness; }

    /// The pair must have no route.
    void enter(std::uint32_t pair, const Path& path) {
        Bidder& bidder = bidders_[pair];
        bidder.path = path;
        bidder.spare = corridors_[pair].slack - path.fast_detour;
        for (const UpgradeId id : path.upgrades) {
            const Corridor::UpgradeArc& upgrade = corridors_[pair].upgrades[id];
            if (upgrade.saving > bidder.spare) {
                bidder.musts.push_back(upgrade.project);
                ++projects_[upgrade.project].musts;
            } else if (upgrade.saving > 0) {
                bidder.wants.emplace_back(upgrade.project, upgrade.saving);
            }
        }
        rebid(bidder);
    }

    /// Takes back the pair's bids. Its last path can still be read.
    void withdraw(std::uint32_t pair) {
        Bidder& bidder = bidders_[pair];
        for (const ProjectId project : bidder.musts) --projects_[project].musts;
        set_rate(bidder, 0);
        bidder.clear();
    }

    /// Lets every pair answer the others' bids, several times over.
    void settle(int rounds) {
        for (int round = 0; round < rounds; ++round) {
            for (Bidder& bidder : bidders_) rebid(bidder);
        }
    }

    [[nodiscard]] std::vector<double> rates() const {
        std::vector<double> rates;
        for (const Bidder& bidder : bidders_) rates.push_back(bidder.rate);
        return rates;
    }

    void set_rates(const std::vector<double>& rates) {
        for (std::size_t pair = 0; pair < rates.size(); ++pair) set_rate(bidders_[pair], rates[pair]);
    }

    void insist_on(ProjectId project) { ++projects_[project].musts; }

    [[nodiscard]] const Path& path(std::uint32_t pair) const { return bidders_[pair].path; }

    /// How much of a project is bought, from 0 to 1.
    [[nodiscard]] double bought(ProjectId project) const { return bought(projects_[project], projects_[project].bids); }

    /// What it would cost a newcomer to have the whole of a project.
    [[nodiscard]] double price(ProjectId project) const {
        const Project& item = projects_[project];
        const double missing = 1 - bought(project);
        return missing < 1 ? softness_ * item.cost * missing * missing : (std::max)(item.cost - item.bids, 0.0);
    }

    /// The dual value: about the cost of the best plan for these routes.
    [[nodiscard]] double value() {
        double total = 0;
        for (ProjectId project = 0; project < projects_.size(); ++project) {
            total += projects_[project].cost - projects_[project].bids - price(project);
        }
        for (const Bidder& bidder : bidders_) {
            total -= bidder.rate * bidder.spare;
            for (const auto& [project, saving] : bidder.wants) total += bidder.rate * saving;
        }
        work_ += projects_.size() / 4;
        return total;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    /// Newton's method for a rate ends after so many steps, or within this fraction of the spare detour.
    static constexpr int most_steps = 12;
    static constexpr double close_enough = 1e-3;

    struct Project {
        double cost = 0;
        double bids = 0;
        int musts = 0;  ///< The routes that cannot do without it.
    };

    struct Bidder {
        Path path;
        double spare = 0;  ///< The detour that it can afford to leave unsaved.
        double rate = 0;
        std::vector<ProjectId> musts;
        std::vector<std::pair<ProjectId, double>> wants;  ///< With their savings.

        void clear() {
            rate = 0;
            musts.clear();
            wants.clear();
        }
    };

    [[nodiscard]] double bought(const Project& item, double bids) const {
        if (item.musts > 0 || item.cost == 0) return 1;
        return std::clamp(0.5 + (bids - item.cost) / (2 * softness_ * item.cost), 0.0, 1.0);
    }

    void set_rate(Bidder& bidder, double rate) {
        if (rate == bidder.rate) return;
        for (const auto& [project, saving] : bidder.wants) projects_[project].bids += (rate - bidder.rate) * saving;
        bidder.rate = rate;
    }

    /// Lists the bidder's ramps, given the others' bids. Returns the rate at which the last one ends.
    double list_ramps(const Bidder& bidder) {
        ramps_.clear();
        double high = 0;
        for (const auto& [project, saving] : bidder.wants) {
            const Project& item = projects_[project];
            if (item.musts > 0 || item.cost == 0) continue;
            const double end = bidder.rate + ((1 + softness_) * item.cost - item.bids) / saving;
            if (end > 0) ramps_.push_back({end, saving * saving / (2 * softness_ * item.cost), saving});
            high = (std::max)(high, end);
        }
        return high;
    }

    /// Finds the least rate at which what stays unbought fits the spare, by Newton's method within a bracket.
    void rebid(Bidder& bidder) {
        double high = list_ramps(bidder);
        double low = -1;
        double rate = (std::min)(bidder.rate, high);
        for (int step = 0; step < most_steps; ++step) {
            double excess = -bidder.spare;
            double slope = 0;
            for (const Ramp& ramp : ramps_) {
                const double unsaved = (ramp.end - rate) * ramp.slope;
                excess += std::clamp(unsaved, 0.0, ramp.saving);
                slope += unsaved > 0 && unsaved < ramp.saving ? ramp.slope : 0;
            }
            work_ += 1 + ramps_.size() / 8;
            if (std::abs(excess) <= close_enough * bidder.spare || (excess <= 0 && rate == 0)) break;
            (excess > 0 ? low : high) = rate;
            const double newton = slope > 0 ? (std::max)(rate + excess / slope, 0.0) : inf;
            rate = newton > low && newton < high ? newton : (low < 0 ? 0 : (low + high) / 2);
        }
        set_rate(bidder, rate);
        work_ += bidder.wants.size() / 3;
    }

    /// What an upgrade leaves unsaved as the rate rises: its whole saving, then falling to nothing at `end`.
    struct Ramp {
        double end;
        double slope;
        double saving;
    };

    std::span<const Corridor> corridors_;
    std::vector<Bidder> bidders_;
    std::vector<Project> projects_;
    std::vector<Ramp> ramps_;
    double softness_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
