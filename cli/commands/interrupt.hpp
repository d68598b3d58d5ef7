// Ctrl-C as a stop token.
#pragma once

#include <stop_token>
#include <thread>

namespace spih::cli {

/// From here on, the signals that ask for a stop no longer end the process, which is about to end by itself.
void defer_stop_signals();

/// While one lives, SIGINT, SIGTERM and SIGHUP request a stop. Another, a second or more later, ends the process.
/// Afterwards they are deferred, since there may be a plan to write, and the next one heeds what came meanwhile.
class Interrupt {
public:
    Interrupt();
    ~Interrupt();
    Interrupt(const Interrupt&) = delete;
    Interrupt& operator=(const Interrupt&) = delete;

    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::jthread watcher_;
};

}  // namespace spih::cli
