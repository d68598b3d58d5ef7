// Ranks over MPI. A follower sends a report, empty at first, and is answered with a task or its dismissal.
#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <climits>
#include <cstdlib>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

#include "runs/ranks.hpp"
#include "spih/io/input_error.hpp"

namespace spih::cli {
namespace {

enum class Topic { report, refusal, failure, task, dismissal };

struct Message {
    int rank = 0;
    Topic topic = Topic::report;
    std::string text{};
};

void send_message(const Message& message) {
    if (message.text.size() > INT_MAX) throw std::length_error("a result is too large to send.");
    MPI_Send(message.text.data(), static_cast<int>(message.text.size()), MPI_CHAR, message.rank,
             static_cast<int>(message.topic), MPI_COMM_WORLD);
}

/// Sleeps between looks: a blocking receive would spin on the core where the leader also solves.
Message receive_message() {
    using std::chrono::microseconds;
    MPI_Status status;
    for (microseconds pause(20);; pause = std::min(pause + pause / 4, microseconds(2000))) {
        int arrived = 0;
        // A probe only makes progress after it has looked, so it takes two to see what came during the sleep.
        for (int look = 0; look < 2 && arrived == 0; ++look)
            MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status);
        if (arrived != 0) break;
        std::this_thread::sleep_for(pause);
    }
    int size = 0;
    MPI_Get_count(&status, MPI_CHAR, &size);
    Message message{status.MPI_SOURCE, static_cast<Topic>(status.MPI_TAG),
                    std::string(static_cast<std::size_t>(size), ' ')};
    MPI_Recv(message.text.data(), size, MPI_CHAR, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
}

/// With no launcher, starting MPI would only cost time and a daemon.
bool has_launcher() {
    return std::getenv("OMPI_COMM_WORLD_RANK") != nullptr || std::getenv("PMIX_RANK") != nullptr ||
           std::getenv("PMI_RANK") != nullptr;
}

}  // namespace

Ranks::Ranks() {
    if (!has_launcher()) return;
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &count_);
    if (leads()) followers_ = count_ - 1;
}

Ranks::~Ranks() {
    if (!has_launcher()) return;
    for (; followers_ > 0; --followers_) {
        const Message message = receive_message();
        if (message.topic == Topic::report) send_message({message.rank, Topic::dismissal});
    }
    MPI_Finalize();
}

void Ranks::hand_out(const TaskList& tasks) {
    std::vector<std::optional<std::size_t>> running(static_cast<std::size_t>(count_));
    while (followers_ > 0) {
        const Message message = receive_message();
        if (message.topic != Topic::report) {
            --followers_;
            const std::string cause = "rank " + std::to_string(message.rank) + ": " + message.text;
            if (message.topic == Topic::refusal) throw InputError({}, cause);
            throw std::runtime_error(cause);
        }
        // The follower gets its next task first, and works on it while this result goes to the disk.
        const std::optional<std::size_t> next = tasks.take();
        send_message(next ? Message{message.rank, Topic::task, std::to_string(*next) + ' ' + tasks.describe(*next)}
                          : Message{message.rank, Topic::dismissal});
        if (!next) --followers_;
        if (const auto done = std::exchange(running[static_cast<std::size_t>(message.rank)], next))
            tasks.finish(*done, message.text);
    }
}

void Ranks::follow(const std::function<std::string(std::size_t, const std::string&)>& work) const {
    if (leads()) return;
    try {
        send_message({0, Topic::report});
        for (Message order = receive_message(); order.topic == Topic::task; order = receive_message()) {
            send_message(
                {0, Topic::report, work(std::stoull(order.text), order.text.substr(order.text.find(' ') + 1))});
        }
    } catch (const InputError& error) {
        send_message({0, Topic::refusal, error.what()});
    } catch (const std::exception& error) {
        send_message({0, Topic::failure, error.what()});
    }
}

}  // namespace spih::cli
