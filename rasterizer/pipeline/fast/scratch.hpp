#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>

namespace rasterizer::detail {

/// A growing array for plain values that, unlike `std::vector`, does not fill what it adds.
template <class T>
class Scratch {
 public:
  /// Adds `count` values, still unset, and returns the first. Earlier pointers may go stale.
  T* extend(std::size_t count) {
    if (size_ + count > capacity_) reserve(size_ + count);
    size_ += count;
    return values_.get() + (size_ - count);
  }

  void push_back(const T& value) { *extend(1) = value; }
  void clear() { size_ = 0; }

  std::size_t size() const { return size_; }
  T* data() { return values_.get(); }
  const T* data() const { return values_.get(); }
  const T& operator[](std::size_t index) const { return values_[index]; }
  T& operator[](std::size_t index) { return values_[index]; }
  std::span<const T> span() const { return {values_.get(), size_}; }

 private:
  using Values = T[];  // NOLINT(modernize-avoid-c-arrays): the size is known only at run time.

  [[gnu::noinline]] void reserve(std::size_t least) {
    capacity_ = least + least / 2;
    auto larger = std::make_unique_for_overwrite<Values>(capacity_);
    std::copy_n(values_.get(), size_, larger.get());
    values_ = std::move(larger);
  }

  std::unique_ptr<Values> values_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace rasterizer::detail
