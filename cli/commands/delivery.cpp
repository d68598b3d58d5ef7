#include "commands/delivery.hpp"

#include <algorithm>
#include <iostream>
#include <new>
#include <utility>

#include "commands/interrupt.hpp"
#include "report/formats.hpp"
#include "report/summary.hpp"
#include "spih/questions/explain.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

Answer with_reasons(Answer answer) {
    if (answer.has_plan() && !answer.reasons)
        answer.reasons = explain_plan(answer.data.problem, answer.solution.projects);
    return answer;
}

void write_format(const Format& format, const Answer& answer, const TextSink& sink) {
    if (format.stream != nullptr) return format.stream(answer, sink);
    sink(format.shows_reasons ? format.render(with_reasons(answer)) : format.render(answer));
}

/// It needs hardly any memory.
void print_bare_plan(const Answer& answer, std::ostream& out) {
    out << "There is no memory for more than the plan, at a cost of " << answer.solution.cost << ":\n";
    for (const ProjectId project : answer.solution.projects) out << printable(answer.data.projects[project]) << '\n';
}

}  // namespace

bool Delivery::stage(std::vector<std::filesystem::path> files) {
    std::stable_partition(files.begin(), files.end(), [](const auto& file) { return format_of(file).holds_plan; });
    bool whole = true;
    for (const std::filesystem::path& file : files) {
        try {
            staged_.emplace_back(file, [&](const TextSink& sink) { write_format(format_of(file), *answer_, sink); });
        } catch (const std::bad_alloc&) {
            std::cerr << "There is no memory to make " << printable(file.string()) << ".\n";
            whole = false;
        } catch (...) {
            staged_.clear();
            throw;
        }
    }
    return whole;
}

void Delivery::finish() {
    try {
        for (; !staged_.empty(); staged_.pop_front()) {
            staged_.front().commit();
            std::cerr << "Wrote " << printable(staged_.front().file().string()) << ".\n";
        }
    } catch (...) {
        staged_.clear();
        print();
        throw;
    }
    print();
}

void Delivery::print() {
    if (std::exchange(printed_, true)) return;
    const Interrupt interrupt;  // If nobody reads the pipe, a second signal can still end the process.
    const Answer& answer = *answer_;
    try {
        if (as_json_) {
            stream_json(answer, [](std::string_view text) { std::cout << text; });
            if (answer.solution.status == Status::infeasible) std::cerr << failure_summary(answer);
        } else {
            std::cout << summary(answer);
        }
    } catch (const std::bad_alloc&) {
        if (answer.has_plan()) print_bare_plan(answer, as_json_ ? std::cerr : std::cout);
        throw;
    }
    std::cout.flush();
}

}  // namespace spih::cli
