// Parallel loops, which may be nested: a thread with nothing to do helps with another thread's inner loop.
#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace spih::detail {

/// Something to be done beside a parallel loop, if not empty.
using Errand = std::function<void()>;

class ThreadPool {
public:
    /// Called with an index of the loop and the number of the thread that runs it.
    using Task = std::function<void(std::size_t index, unsigned thread)>;

    /// The caller counts as thread 0. The others start at the first loop that can use them.
    explicit ThreadPool(unsigned threads)
        : size_(std::clamp(threads == 0 ? std::thread::hardware_concurrency() : threads, 1U, most_threads)) {}

    ThreadPool(const ThreadPool&) = delete;
    ThreadPool(ThreadPool&&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;
    ThreadPool& operator=(ThreadPool&&) = delete;

    ~ThreadPool() {
        {
            const std::lock_guard lock(mutex_);
            closing_ = true;
        }
        changed_.notify_all();
        for (std::thread& thread : threads_) thread.join();
    }

    [[nodiscard]] unsigned size() const { return size_; }

    /// Runs `task` for each index below `count`, from the thread numbered `thread`. If tasks throw, the first
    /// exception is thrown here, once none is running.
    void for_each(std::size_t count, const Task& task, unsigned thread = 0) {
        if (size_ == 1 || count <= 1) {
            for (std::size_t index = 0; index < count; ++index) task(index, thread);
            return;
        }
        std::unique_lock lock(mutex_);
        while (threads_.size() + 1 < size_) {
            threads_.emplace_back([this, number = static_cast<unsigned>(threads_.size() + 1)] { serve(number); });
        }
        Loop loop{.task = &task, .count = count, .age = ++loops_opened_};
        open_.push_back(&loop);
        changed_.notify_all();
        while (loop.next < loop.count || loop.running > 0) {
            if (!run_one(lock, loop.age, thread)) changed_.wait(lock);
        }
        std::erase(open_, &loop);
        if (loop.error) std::rethrow_exception(loop.error);
    }

private:
    static constexpr unsigned most_threads = 256;

    struct Loop {
        const Task* task = nullptr;
        std::size_t count = 0;
        std::uint64_t age = 0;
        std::size_t next = 0;
        std::size_t running = 0;
        std::exception_ptr error{};
    };

    void serve(unsigned thread) {
        std::unique_lock lock(mutex_);
        while (!closing_) {
            if (!run_one(lock, 0, thread)) changed_.wait(lock);
        }
    }

    /// Runs one task of a loop opened no earlier than `age`, so that an inner loop never waits behind an outer task.
    bool run_one(std::unique_lock<std::mutex>& lock, std::uint64_t age, unsigned thread) {
        const auto found = std::find_if(open_.begin(), open_.end(),
                                        [&](const Loop* loop) { return loop->age >= age && loop->next < loop->count; });
        if (found == open_.end()) return false;
        Loop& loop = **found;
        const std::size_t index = loop.next++;
        ++loop.running;
        lock.unlock();
        std::exception_ptr error;
        try {
            (*loop.task)(index, thread);
        } catch (...) {
            error = std::current_exception();
        }
        lock.lock();
        if (error && !loop.error) loop.error = error;
        if (error) loop.next = loop.count;
        if (--loop.running == 0 && loop.next == loop.count) changed_.notify_all();
        return true;
    }

    unsigned size_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<Loop*> open_;
    std::uint64_t loops_opened_ = 0;
    bool closing_ = false;
    std::vector<std::thread> threads_;
};

}  // namespace spih::detail
