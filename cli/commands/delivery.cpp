#include "commands/delivery.hpp"

#include <cstddef>
#include <iostream>
#include <new>
#include <string>
#include <utility>

#include "commands/interrupt.hpp"
#include "commands/last_resort.hpp"
#include "report/summary.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

struct WritingGivenUp : std::exception {};

/// It needs hardly any memory.
void print_bare_plan(const Answer& answer, std::ostream& out) {
    out << "There is no memory for more than the plan, at a cost of " << answer.solution.cost << ":\n";
    for (const ProjectId project : answer.solution.projects) out << printable(answer.data.projects[project]) << '\n';
}

}  // namespace

void Delivery::run() {
    defer_stop_signals();
    const LastResort last_resort([&] { print(); });
    write_files(Format::Kind::plan);
    const Interrupt interrupt;  // From here on, a second signal can end the process.
    stop_ = interrupt.token();
    write_files(Format::Kind::layer);
    if (answer_->has_plan() && output_->any()) ask_questions();
    write_files(Format::Kind::report);
    print();
    if (failure_) std::rethrow_exception(failure_);
}

Watcher Delivery::watcher() {
    return [this](std::string_view task, double share) {
        line_.show(std::string(task) + ": " + fixed(100 * share, 0) + "%");
        return !stop_.stop_requested();
    };
}

void Delivery::write_files(Format::Kind kind) {
    for (const std::filesystem::path& file : output_->files) {
        if (format_of(file).kind == kind) write(file, /*again=*/false);
    }
}

void Delivery::ask_questions() {
    const char* cause = "Stopped";
    try {
        ask_follow_ups(*answer_, *output_, watcher());
    } catch (const std::exception&) {
        cause = "It could not be worked out";
        if (!failure_) failure_ = std::current_exception();
    }
    line_.show("");
    for (const std::string& flag : unanswered(*answer_, *output_))
        std::cerr << cause << ", so the plan comes without " << flag << ".\n";
    for (const std::filesystem::path& file : written_) {
        const bool shows_reasons = format_of(file).kind == Format::Kind::plan;
        if (answer_->order || answer_->schedule || (answer_->reasons && shows_reasons)) write(file, /*again=*/true);
    }
}

void Delivery::write(const std::filesystem::path& file, bool again) {
    // What was worked out before a signal is still added to a file, unless that would keep the user waiting.
    constexpr std::size_t bytes_written_at_once = 20'000'000;
    const std::string name = printable(file.string());
    std::string outcome = again ? "" : "Wrote " + name + ".\n";
    try {
        line_.show("Writing " + name);
        std::size_t bytes = 0;
        StagedFile(file, [&](const TextSink& sink) {
            const auto in_view = [&](std::string_view text) {
                bytes += text.size();
                if (again && stop_.stop_requested() && bytes > bytes_written_at_once) throw WritingGivenUp();
                line_.show("Writing " + name + ": " + std::to_string(bytes / 1'000'000) + " MB");
                sink(text);
            };
            format_of(file).write(*answer_, in_view, watcher());
        }).commit();
        if (!again) written_.push_back(file);
    } catch (const WritingGivenUp&) {
        outcome = "Stopped, so " + name + " has the plan alone.\n";
    } catch (const std::exception&) {
        outcome = again ? name + " has the plan alone.\n" : "Could not write " + name + ".\n";
        if (!failure_) failure_ = std::current_exception();
    }
    line_.show("");
    std::cerr << outcome;
}

void Delivery::print() {
    if (std::exchange(printed_, true)) return;
    const Answer& answer = *answer_;
    try {
        if (output_->json) {
            stream_json(answer, [](std::string_view text) { std::cout << text; });
            if (answer.solution.status == Status::infeasible) std::cerr << failure_summary(answer);
        } else {
            std::cout << summary(answer);
        }
    } catch (const std::bad_alloc&) {
        if (answer.has_plan()) print_bare_plan(answer, output_->json ? std::cerr : std::cout);
        throw;
    }
    std::cout.flush();
}

}  // namespace spih::cli
