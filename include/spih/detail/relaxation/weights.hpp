// Positive weights in sets, which split each set's whole among its members. No weight falls below its least.
// Most never leave it, so only the raised ones are visited.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace spih::detail {

struct WeightLayout {
    struct Member {
        std::uint32_t set;
        float least;
    };

    std::vector<Member> members;
    std::vector<double> least_sums;  ///< By set.
};

class Weights {
public:
    /// The raised members and their weights.
    using Snapshot = std::vector<std::pair<std::uint32_t, float>>;

    explicit Weights(const WeightLayout& layout)
        : members_(layout.members),
          least_sums_(layout.least_sums),
          raised_(members_.size() / word + 1),
          sums_(layout.least_sums) {
        weights_.reserve(members_.size());
        for (const WeightLayout::Member& member : members_) weights_.push_back(member.least);
    }

    [[nodiscard]] double weight(std::uint32_t id) const { return weights_[id]; }
    [[nodiscard]] double sum(std::uint32_t set) const { return sums_[set]; }
    [[nodiscard]] double part(std::uint32_t id) const { return weights_[id] / sums_[members_[id].set]; }
    [[nodiscard]] std::size_t raised_count() const { return raised_count_; }

    /// Returns the factor by which its set's sum grew. The sums gather rounding errors until the next `resum`.
    double scale(std::uint32_t id, double factor) {
        mark_raised(id);
        double& sum = sums_[members_[id].set];
        const double before = sum;
        sum += weights_[id] * (factor - 1);
        weights_[id] *= factor;
        return sum / before;
    }

    /// Lifts any weight that has sunk under its least, and adds the sums up afresh, from positive terms only.
    void resum() {
        reset_sums();
        raised_count_ = 0;
        for_each_raised([&](std::uint32_t id) {
            const double gain = weights_[id] - members_[id].least;
            if (!(gain > 0)) return lower(id);
            sums_[members_[id].set] += gain;
            ++raised_count_;
        });
    }

    /// Scales down each set that weighs more than `range` times its least, so that a member which has fallen far behind
    /// can catch up soon. The split stays as it is, but for the members that meet their least weight.
    void confine(double range) {
        for_each_raised([&](std::uint32_t id) {
            const std::uint32_t set = members_[id].set;
            weights_[id] *= (std::min)(range * least_sums_[set] / sums_[set], 1.0);
        });
        resum();
    }

    [[nodiscard]] Snapshot snapshot() const {
        constexpr double heaviest = 1e38;  // That a float can hold.
        Snapshot weights;
        weights.reserve(raised_count_);
        for_each_raised([&](std::uint32_t id) {
            weights.emplace_back(id, static_cast<float>((std::min)(weights_[id], heaviest)));
        });
        return weights;
    }

    void restore(const Snapshot& weights) {
        reset_sums();
        for_each_raised([&](std::uint32_t id) { lower(id); });
        for (const auto& [id, weight] : weights) {
            mark_raised(id);
            weights_[id] = weight;
        }
        resum();
    }

private:
    static constexpr std::uint32_t word = 64;

    /// In rising order, which is kind to the cache.
    template <std::invocable<std::uint32_t> Visit>
    void for_each_raised(Visit visit) const {
        for (std::uint32_t place = 0; place < raised_.size(); ++place) {
            for (std::uint64_t bits = raised_[place]; bits != 0; bits &= bits - 1)
                visit(word * place + static_cast<std::uint32_t>(std::countr_zero(bits)));
        }
    }

    void mark_raised(std::uint32_t id) { raised_[id / word] |= std::uint64_t{1} << (id % word); }

    void lower(std::uint32_t id) {
        weights_[id] = members_[id].least;
        raised_[id / word] &= ~(std::uint64_t{1} << (id % word));
    }

    void reset_sums() {
        for_each_raised([&](std::uint32_t id) { sums_[members_[id].set] = least_sums_[members_[id].set]; });
    }

    std::span<const WeightLayout::Member> members_;
    std::span<const double> least_sums_;
    std::vector<double> weights_;
    std::vector<std::uint64_t> raised_;  ///< A bit for each member.
    std::size_t raised_count_ = 0;       ///< As of the last `resum`.
    std::vector<double> sums_;
};

}  // namespace spih::detail
