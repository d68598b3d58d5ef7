// Names that count up, as the numbers of rows do. Few of a million are ever shown, so their text is made on demand.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace spih::detail {

class CountedNames {
public:
    /// False unless the number is the first, or follows the last.
    bool extend(std::uint32_t number) {
        if (size_ == 0) first_ = number;
        if (number != first_ + size_) return false;
        if (size_++ % block_size == 0) blocks_.push_back(std::make_shared<Block>());
        return true;
    }

    [[nodiscard]] std::optional<std::uint32_t> find(std::uint32_t number) const {
        return number >= first_ && number - first_ < size() ? std::optional(number - first_) : std::nullopt;
    }

    /// Safe to call from several threads.
    [[nodiscard]] const std::string& operator[](std::size_t id) const {
        Block& block = *blocks_[id / block_size];
        std::call_once(block.spelt, [&] {
            block.texts.resize(block_size);
            std::size_t number = first_ + id - id % block_size;
            for (std::string& text : block.texts) text = std::to_string(number++);
        });
        return block.texts[id % block_size];
    }

    [[nodiscard]] std::uint32_t size() const { return size_; }

    // With no move, which would leave a size without its blocks. A copy is cheap.
    CountedNames() = default;
    ~CountedNames() = default;
    CountedNames(const CountedNames&) = default;
    CountedNames& operator=(const CountedNames&) = default;

private:
    static constexpr std::uint32_t block_size = 256;

    /// Copies share it. It is spelt whole, even past the last name, so it never changes afterwards.
    struct Block {
        std::once_flag spelt;
        std::vector<std::string> texts;
    };

    std::uint32_t first_ = 0;
    std::uint32_t size_ = 0;
    std::vector<std::shared_ptr<Block>> blocks_;
};

}  // namespace spih::detail
