// Random numbers that are the same on every compiler and standard library, which <random>'s distributions are not.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace spih::detail {

/// SplitMix64 (Steele, Lea and Flood, 2014).
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        state_ += 0x9E3779B97F4A7C15;
        std::uint64_t bits = (state_ ^ (state_ >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// In [0, count), for a positive count.
    template <std::integral T>
    T below(T count) {
        return static_cast<T>(next() % static_cast<std::uint64_t>(count));
    }

    /// In [0, 1).
    double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }
    double uniform(double low, double high) { return low + (high - low) * uniform(); }
    bool chance(double probability) { return uniform() < probability; }

    template <std::copyable T>
    T pick(const std::vector<T>& items) {
        return items[below(items.size())];
    }

    template <std::swappable T>
    void shuffle(std::vector<T>& items) {
        for (std::size_t size = items.size(); size > 1; --size) std::swap(items[size - 1], items[below(size)]);
    }

private:
    std::uint64_t state_;
};

}  // namespace spih::detail
