#pragma once

#include <rasterizer/pipeline/shader_batches.hpp>

namespace rasterizer::detail {

/// A value for each element of a batch. While they are all the same, only one is kept.
template <class T>
class Values {
 public:
  explicit Values(const T& shared) { set(shared); }

  void set(const T& shared) {
    values_[0] = shared;
    index_mask_ = 0;
  }
  bool varies() const { return index_mask_ != 0; }
  RASTERIZER_INLINE const T& operator[](std::size_t i) const { return values_[i & index_mask_]; }

  /// Replaces each value with `change(i, value)`.
  RASTERIZER_INLINE void update(std::size_t count, auto change) {
    if (varies()) {
      for (std::size_t i = 0; i < count; ++i) values_[i] = change(i, values_[i]);
      return;
    }
    const T shared = values_[0];
    for (std::size_t i = 0; i < count; ++i) values_[i] = change(i, shared);
    index_mask_ = ~std::size_t{0};
  }

  /// For changing only some of them.
  RASTERIZER_INLINE PerElement<T>& each(std::size_t count) {
    if (!varies()) update(count, [](std::size_t /*i*/, const T& shared) { return shared; });
    return values_;
  }

 private:
  PerElement<T> values_;
  std::size_t index_mask_ = 0;
};

}  // namespace rasterizer::detail
