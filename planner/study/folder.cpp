#include "study/folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <fstream>
#include <list>
#include <nlohmann/json.hpp>
#include <system_error>
#include <thread>

#include "spih/detail/io/encoding.hpp"
#include "support/files.hpp"

namespace spih::planner {
namespace {

constexpr int study_format_version = 1;

/// What a `StagedFile` leaves when its process is killed.
bool is_abandoned(const std::filesystem::path& file) {
    return file.filename().string().starts_with(".spih-") && file.extension() == ".tmp";
}

void sweep_abandoned(const std::filesystem::path& folder) {
    std::error_code missing;
    for (const auto& entry : std::filesystem::directory_iterator(folder, missing)) {
        if (is_abandoned(entry.path())) std::filesystem::remove(entry.path());
    }
}

void make_folder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error == std::errc::file_exists || error == std::errc::not_a_directory) {
        throw InputError({detail::name_of(folder)}, "a file is in the way of this folder.");
    }
    if (error) throw std::system_error(error, "cannot make the folder " + folder.string());
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder) {
    make_folder(folder);
    descriptor_ = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor_ < 0) throw std::system_error(errno, std::generic_category(), "cannot open " + folder.string());
    // The ranks of a killed mpirun take a moment to go. A file system with no locks is used without one.
    for (int tries = 0; ::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK; ++tries) {
        if (tries == 30) {
            ::close(descriptor_);
            throw InputError({detail::name_of(folder)}, "another study is running in this folder.");
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
}

FolderLock::~FolderLock() { ::close(descriptor_); }

bool is_study_of_1_0(const std::filesystem::path& folder) {
    std::ifstream manifest(folder / "study.json");
    const OrderedJson saved = OrderedJson::parse(manifest, nullptr, /*allow_exceptions=*/false);
    return saved.is_object() && !saved.contains("--meet");  // Each later one lists that option, given or not.
}

StudyFolder::StudyFolder(const std::filesystem::path& path, const OrderedJson& identity) : path_(path), lock_(path) {
    if (const auto manifest = load("study.json")) {
        require_identity(*manifest, identity);
    } else if (std::all_of(std::filesystem::directory_iterator(path), {}, is_abandoned)) {
        OrderedJson fresh = {{"format_version", study_format_version}};
        fresh.update(identity);
        save("study.json", json_text(fresh));
    } else {
        throw InputError({detail::name_of(path)},
                         "the folder has other files in it, and is not a study. Give --out a new or empty one.");
    }
    sweep_abandoned(path);
    sweep_abandoned(path / "results");
}

void StudyFolder::require_identity(const std::string& manifest, const OrderedJson& identity) const {
    const auto refuse = [&](const std::string& cause) {
        throw InputError({detail::name_of(path_)}, cause + " Give --out a new folder.");
    };
    OrderedJson saved = OrderedJson::parse(manifest, nullptr, /*allow_exceptions=*/false);
    if (!saved.is_object() || !saved["format_version"].is_number()) refuse("its study.json is not a study's.");
    if (saved["format_version"] != study_format_version) {
        refuse("its format_version is " + saved["format_version"].dump() + ", and this spih reads " +
               std::to_string(study_format_version) + ".");
    }
    const OrderedJson as_saved = OrderedJson::parse(json_text(identity));
    for (const auto& item : as_saved.items()) {
        if (saved[item.key()] == item.value()) continue;
        refuse(std::string("this study was made from other ") +
               (item.key().starts_with("--") ? "options: " : "inputs: ") + item.key() + " is not the same.");
    }
}

std::optional<std::string> StudyFolder::load(const std::string& name) const {
    if (!std::filesystem::exists(path_ / name)) return std::nullopt;
    return detail::read_bytes(path_ / name);
}

void StudyFolder::save(const std::string& name, const std::string& content) const {
    make_folder((path_ / name).parent_path());
    write_file(path_ / name, content);
}

void StudyFolder::save_together(const std::vector<std::pair<std::string, std::string>>& files) const {
    std::list<StagedFile> staged;
    for (const auto& [name, content] : files) staged.emplace_back(path_ / name, content);
    for (StagedFile& file : staged) file.commit();
}

}  // namespace spih::planner
