// An answer's way out to the files and to stdout. The plan goes first, so that whatever follows cannot cost it.
#pragma once

#include <exception>
#include <filesystem>
#include <stop_token>
#include <vector>

#include "commands/live_line.hpp"
#include "commands/respond.hpp"
#include "report/formats.hpp"
#include "request/answer.hpp"

namespace spih::cli {

class Delivery {
public:
    Delivery(Answer& answer, const OutputOptions& output) : answer_(&answer), output_(&output) {}

    /// A signal gives up the further questions. A step that fails is left out, and the first such failure is thrown
    /// once the others have been tried.
    void run();

private:
    void write_files(Format::Kind kind);
    void ask_questions();
    /// A signal leaves a file that is being written `again` as it was.
    void write(const std::filesystem::path& file, bool again);
    void print();
    [[nodiscard]] Watcher watcher();

    Answer* answer_;
    const OutputOptions* output_;
    LiveLine line_;
    std::stop_token stop_;
    std::vector<std::filesystem::path> written_;
    std::exception_ptr failure_;
    bool printed_ = false;
};

}  // namespace spih::cli
