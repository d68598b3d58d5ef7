// Files that are written whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <string_view>
#include <vector>

namespace spih::planner {

/// Takes text a piece at a time.
using TextSink = std::function<void(std::string_view)>;

/// A finished file under a temporary name, beside its place. It is removed unless it is committed.
/// A failure of the disk is a `std::system_error` that names the file.
class StagedFile {
public:
    StagedFile(std::filesystem::path file, std::string_view content);
    StagedFile(std::filesystem::path file, const std::function<void(const TextSink&)>& write);
    ~StagedFile();
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;

    /// Takes the file's place in one step. A link is followed, and an earlier file's permissions are kept.
    void commit();

    [[nodiscard]] const std::filesystem::path& file() const { return file_; }

private:
    explicit StagedFile(std::filesystem::path file);
    void open();

    std::filesystem::path file_;
    std::filesystem::path temporary_;
    int descriptor_ = -1;
    bool nameless_ = false;  ///< Until it is whole, where the system allows, so that a kill leaves nothing behind.
};

inline void write_file(const std::filesystem::path& file, std::string_view content) {
    StagedFile(file, content).commit();
}

[[nodiscard]] bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);

/// Throws `InputError` if the file could not be written, or is one of the inputs. Call it before the long work.
void require_writable(const std::filesystem::path& file, const std::vector<std::filesystem::path>& inputs = {});

}  // namespace spih::planner
