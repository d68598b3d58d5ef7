#include "commands/interrupt.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <system_error>

namespace spih::cli {
namespace {

// A handler may do no more than set a flag, so a thread passes the request on.
std::atomic<bool> signal_arrived = false;

void handle_stop_signals(void (*handler)(int)) {
    std::signal(SIGINT, handler);
    std::signal(SIGTERM, handler);
    if (std::signal(SIGHUP, handler) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // As nohup left it.
}

/// It allocates nothing, so it cannot fail when the memory has run out.
void watch_for_signals(const std::stop_token& done, std::stop_source& source) {
    std::mutex mutex;
    std::condition_variable woken;
    const std::stop_callback wake(done, [&] {
        const std::lock_guard lock(mutex);
        woken.notify_one();
    });
    const auto ends_within = [&](std::chrono::milliseconds time) {
        std::unique_lock lock(mutex);
        return woken.wait_for(lock, time, [&] { return done.stop_requested(); });
    };
    while (!signal_arrived) {
        if (ends_within(std::chrono::milliseconds(20))) return;
    }
    source.request_stop();
    // Not at once: timeout(1) and job schedulers send each signal twice, to the process and to its group.
    if (!ends_within(std::chrono::seconds(1))) handle_stop_signals(SIG_DFL);
}

}  // namespace

void defer_stop_signals() {
    handle_stop_signals([](int) { signal_arrived = true; });
}

Interrupt::Interrupt() {
    try {
        watcher_ = std::jthread([this](const std::stop_token& done) { watch_for_signals(done, source_); });
    } catch (const std::system_error&) {
        return;  // With no thread to spare, the work goes on, and signals do what they did before.
    }
    defer_stop_signals();
}

Interrupt::~Interrupt() {
    if (!watcher_.joinable()) return;
    watcher_.request_stop();
    watcher_.join();
    if (source_.stop_requested()) signal_arrived = false;  // It was heeded. Any other waits for the next `Interrupt`.
    defer_stop_signals();
}

}  // namespace spih::cli
