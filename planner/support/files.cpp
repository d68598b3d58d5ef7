#include "support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <string>
#include <system_error>
#include <utility>

#include "spih/io/input_error.hpp"

namespace spih::planner {
namespace {

/// Where Linux names a process's open files.
constexpr const char* descriptors = "/proc/self/fd/";

/// The file that a write should replace: a link's target, and not the link.
std::filesystem::path real_place(const std::filesystem::path& file) {
    std::error_code error;
    const std::filesystem::path place = std::filesystem::weakly_canonical(file, error);
    return std::filesystem::absolute(error ? file : place);
}

/// Returns 0 once all the content is written, and otherwise `errno`.
int write_all(int descriptor, std::string_view content) {
    while (!content.empty()) {
        const ssize_t written = ::write(descriptor, content.data(), content.size());
        if (written < 0 && errno != EINTR) return errno;
        if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
    }
    return 0;
}

[[noreturn]] void throw_write_error(const std::filesystem::path& file, int error) {
    throw std::system_error(error, std::generic_category(), "cannot write " + file.string());
}

}  // namespace

StagedFile::StagedFile(std::filesystem::path file) : file_(std::move(file)) {
    std::random_device random;
    const std::string name = ".spih-" + std::to_string(random()) + std::to_string(random()) + ".tmp";
    temporary_ = real_place(file_).parent_path() / name;
}

StagedFile::StagedFile(std::filesystem::path file, std::string_view content)
    : StagedFile(std::move(file), [content](const TextSink& sink) { sink(content); }) {}

// It delegates, so that the destructor cleans up after whatever `write` throws.
StagedFile::StagedFile(std::filesystem::path file, const std::function<void(const TextSink&)>& write)
    : StagedFile(std::move(file)) {
    write([this](std::string_view text) {
        open();  // Only now, so that a process that dies while it makes the text leaves nothing behind.
        if (const int error = write_all(descriptor_, text)) throw_write_error(file_, error);
    });
    open();
    if (::fsync(descriptor_) != 0 && errno != EINVAL) throw_write_error(file_, errno);
    if (nameless_ && ::linkat(AT_FDCWD, (descriptors + std::to_string(descriptor_)).c_str(), AT_FDCWD,
                              temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0)
        throw_write_error(file_, errno);
    if (::close(std::exchange(descriptor_, -1)) != 0) throw_write_error(file_, errno);
}

void StagedFile::open() {
    if (descriptor_ >= 0) return;
#ifdef O_TMPFILE
    if (::access(descriptors, F_OK) == 0)
        descriptor_ = ::open(temporary_.parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
#endif
    nameless_ = descriptor_ >= 0;
    if (!nameless_) descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0) throw_write_error(file_, errno);
    if (struct stat earlier{}; ::stat(file_.c_str(), &earlier) == 0) ::fchmod(descriptor_, earlier.st_mode & 0777);
}

StagedFile::~StagedFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
    if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void StagedFile::commit() {
    if (::rename(temporary_.c_str(), real_place(file_).c_str()) != 0) throw_write_error(file_, errno);
    temporary_.clear();
}

bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::error_code missing;
    return std::filesystem::equivalent(a, b, missing);
}

void require_writable(const std::filesystem::path& file, const std::vector<std::filesystem::path>& inputs) {
    const auto refuse = [&](const std::string& cause) { throw InputError({.file = file.string()}, cause); };
    for (const auto& input : inputs) {
        if (is_same_file(file, input)) refuse("this is one of the input files. Write to another name.");
    }
    std::error_code error;
    const std::filesystem::path folder = real_place(file).parent_path();
    if (!std::filesystem::is_directory(folder, error)) refuse("its folder does not exist.");
    const std::filesystem::file_status status = std::filesystem::status(file, error);
    if (!std::filesystem::status_known(status)) refuse("it cannot be written: " + error.message() + ".");
    if (std::filesystem::exists(status)) {
        if (!std::filesystem::is_regular_file(status)) refuse("this is a folder or a device, not a file.");
        if (::access(file.c_str(), W_OK) != 0) refuse("the file is read-only.");
    }
    if (::access(folder.c_str(), W_OK | X_OK) != 0) refuse("its folder is read-only.");
}

}  // namespace spih::planner
