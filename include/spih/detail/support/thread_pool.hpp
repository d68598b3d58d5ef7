// Parallel loops, which may be nested: a thread with nothing to do helps with another thread's inner loop.
#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace spih::detail {

class ThreadPool {
public:
    using Task = std::function<void(std::size_t index)>;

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

    /// The number of the calling thread, below `size()`.
    [[nodiscard]] static unsigned this_thread() { return thread_number(); }

    /// Runs `task` for each index below `count`: on all threads, if `work`, a guess at the whole loop's, is worth
    /// waking them for. If tasks throw, the first exception is thrown here, once none is running.
    void for_each(std::size_t count, std::uint64_t work, const Task& task) {
        if (size_ == 1 || count <= 1 || work < least_parallel_work) {
            for (std::size_t index = 0; index < count; ++index) task(index);
            return;
        }
        std::unique_lock lock(mutex_);
        if (!std::exchange(started_, true)) start_threads();
        Loop loop{.task = &task, .count = count, .age = ++loops_opened_};
        open_.push_back(&loop);
        changed_.notify_all();
        while (loop.next < loop.count || loop.running > 0) {
            if (!run_one(lock, loop.age)) changed_.wait(lock);
        }
        std::erase(open_, &loop);
        if (loop.error) std::rethrow_exception(loop.error);
    }

private:
    static constexpr unsigned most_threads = 256;
    /// About 100 microseconds, a few times what it takes to wake a thread.
    static constexpr std::uint64_t least_parallel_work = 10'000;

    struct Loop {
        const Task* task = nullptr;
        std::size_t count = 0;
        std::uint64_t age = 0;
        std::size_t next = 0;
        std::size_t running = 0;
        std::exception_ptr error{};
    };

    static unsigned& thread_number() {
        thread_local unsigned number = 0;
        return number;
    }

    /// If the system refuses a thread, the loops go on with those that there are, and give the same results.
    void start_threads() {
        try {
            for (unsigned number = 1; number < size_; ++number)
                threads_.emplace_back([this, number] { serve(number); });
        } catch (const std::system_error&) {
            return;
        }
    }

    void serve(unsigned number) {
        thread_number() = number;
        std::unique_lock lock(mutex_);
        while (!closing_) {
            if (!run_one(lock, 0)) changed_.wait(lock);
        }
    }

    /// Runs one task of a loop opened no earlier than `age`, so that an inner loop never waits behind an outer task.
    bool run_one(std::unique_lock<std::mutex>& lock, std::uint64_t age) {
        const auto found = std::find_if(open_.begin(), open_.end(),
                                        [&](const Loop* loop) { return loop->age >= age && loop->next < loop->count; });
        if (found == open_.end()) return false;
        Loop& loop = **found;
        const std::size_t index = loop.next++;
        ++loop.running;
        lock.unlock();
        std::exception_ptr error;
        try {
            (*loop.task)(index);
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
    bool started_ = false;
    bool closing_ = false;
    std::vector<std::thread> threads_;
};

}  // namespace spih::detail
