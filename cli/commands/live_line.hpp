// One line of progress that rewrites itself, on stderr, and only in a terminal.
#pragma once

#include <unistd.h>

#include <iostream>
#include <string>

namespace spih::cli {

/// The line is wiped when this goes out of scope.
class LiveLine {
public:
    LiveLine() = default;
    LiveLine(const LiveLine&) = delete;
    LiveLine& operator=(const LiveLine&) = delete;
    ~LiveLine() { show(""); }

    [[nodiscard]] static bool is_visible() { return ::isatty(STDERR_FILENO) != 0; }

    void show(const std::string& text) {
        if (text == shown_ || !is_visible()) return;
        // Spaces wipe the line in any terminal, and the "^C" that it may have echoed.
        std::cerr << '\r' + std::string(shown_.size() + 2, ' ') + '\r' + text;
        shown_ = text;
    }

private:
    std::string shown_;
};

}  // namespace spih::cli
