// The processes that mpirun or srun started. Started any other way, or built without MPI, there is one.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace spih::cli {

/// Tasks are numbers, and results are text.
struct TaskList {
    std::function<std::optional<std::size_t>()> take;
    /// Goes to the follower with its task, to say what the leader means by that number.
    std::function<std::string(std::size_t)> describe;
    std::function<void(std::size_t, const std::string&)> finish;
};

/// The leader hands out tasks and alone writes files. Call it only from the thread that made it.
class Ranks {
public:
    Ranks();
    /// A leader that fails still dismisses its followers, so that none waits for ever.
    ~Ranks();
    Ranks(const Ranks&) = delete;
    Ranks& operator=(const Ranks&) = delete;

    [[nodiscard]] bool leads() const { return rank_ == 0; }
    [[nodiscard]] int count() const { return count_; }

    /// The leader's part: gives each follower a task as it comes free, until none is left or running.
    void hand_out(const TaskList& tasks);
    /// A follower's part. `work` gets a task and its description. What it throws ends the study, through the leader.
    void follow(const std::function<std::string(std::size_t, const std::string&)>& work) const;

private:
    int rank_ = 0;
    int count_ = 1;
    int followers_ = 0;  ///< Not yet dismissed.
};

}  // namespace spih::cli
