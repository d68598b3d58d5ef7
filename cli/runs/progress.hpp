// How far a study is, on stderr: a bar in a terminal, and a line at each tenth in a log or under mpirun.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <iostream>
#include <string>

#include "commands/command.hpp"
#include "commands/live_line.hpp"
#include "support/text.hpp"

namespace spih::cli {

class ProgressBar {
public:
    ProgressBar(std::size_t done, std::size_t total) : first_(done), done_(done), total_(total) { line_.show(text()); }

    void advance() {
        ++done_;
        line_.show(text());
        if (!LiveLine::is_visible() && 10 * done_ / total_ != 10 * (done_ - 1) / total_) std::cerr << text() + '\n';
    }

private:
    [[nodiscard]] std::string text() const {
        constexpr std::size_t width = 30;
        const std::size_t filled = width * done_ / total_;
        std::string text = '[' + std::string(filled, '#') + std::string(width - filled, '.') + "] " +
                           std::to_string(done_) + " of " + std::to_string(total_);
        if (done_ == first_ || done_ == total_) return text;
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - started_;
        const double left = spent.count() * static_cast<double>(total_ - done_) / static_cast<double>(done_ - first_);
        return text + ", about " + (left < 120 ? fixed(std::max(left, 1.0), 0) + " s" : fixed(left / 60, 0) + " min") +
               " left";
    }

    std::size_t first_, done_, total_;
    std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
    LiveLine line_;
};

}  // namespace spih::cli
