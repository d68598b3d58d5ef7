// The folder that a study works in. Each file in it is whole or absent, whenever the process dies.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "report/json.hpp"

namespace spih::planner {

/// Holds a folder against other studies. The system lets go of it when the process ends, however it ends.
class FolderLock {
public:
    explicit FolderLock(const std::filesystem::path& folder);
    ~FolderLock();
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;

private:
    int descriptor_;
};

/// Whether the folder holds a study that spih 1.0 began.
[[nodiscard]] bool is_study_of_1_0(const std::filesystem::path& folder);

class StudyFolder {
public:
    /// Starts a folder that is new or empty, or goes on with one of the same identity. Refuses any other.
    StudyFolder(const std::filesystem::path& path, const OrderedJson& identity);

    /// Nothing if the file is not there.
    [[nodiscard]] std::optional<std::string> load(const std::string& name) const;
    void save(const std::string& name, const std::string& content) const;
    /// By name and content. All are on the disk before the first takes its name.
    void save_together(const std::vector<std::pair<std::string, std::string>>& files) const;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    void require_identity(const std::string& manifest, const OrderedJson& identity) const;

    std::filesystem::path path_;
    FolderLock lock_;
};

}  // namespace spih::planner
