// A cache of items that are made only once they are asked for, which any number of threads may do at once.
#pragma once

#include <atomic>
#include <concepts>
#include <cstddef>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

namespace spih::detail {

/// A copy starts empty, so it reads nothing that another thread may be filling. A move keeps spans valid.
template <std::movable Item>
class LazyList {
public:
    LazyList() = default;
    LazyList(const LazyList& /*other*/) {}
    LazyList(LazyList&& other) noexcept : items_(std::move(other.items_)), ready_(other.ready_.exchange(0)) {}
    ~LazyList() = default;

    LazyList& operator=(const LazyList& other) { return this == &other ? *this : *this = LazyList(); }
    LazyList& operator=(LazyList&& other) noexcept {
        items_ = std::exchange(other.items_, {});
        ready_ = other.ready_.exchange(0);
        return *this;
    }

    /// The items up to `count`, of which `make(index)` gives those that are new. Calls at once must agree on `count`.
    template <std::invocable<std::size_t> Make>
    [[nodiscard]] std::span<const Item> first(std::size_t count, Make make) const {
        if (ready_.load(std::memory_order_acquire) != count) {
            const std::lock_guard lock(mutex_);
            if (items_.empty()) items_.reserve(count);
            while (items_.size() < count) items_.push_back(make(items_.size()));
            ready_.store(count, std::memory_order_release);
        }
        return items_;
    }

    /// Null if the item has not been made.
    [[nodiscard]] Item* find(std::size_t index) { return index < items_.size() ? &items_[index] : nullptr; }

private:
    mutable std::vector<Item> items_;
    mutable std::atomic<std::size_t> ready_ = 0;
    mutable std::mutex mutex_;
};

}  // namespace spih::detail
