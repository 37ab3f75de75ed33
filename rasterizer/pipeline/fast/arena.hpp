#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace rasterizer::detail {

/// Holds objects of any type until `clear`, and keeps its memory for the next frame.
class Arena {
 public:
  Arena() = default;
  ~Arena() { clear(); }
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;

  template <class T, class... Arguments>
  T& make(Arguments&&... arguments) {
    T* object = new (allocate(sizeof(T), alignof(T))) T(std::forward<Arguments>(arguments)...);
    if constexpr (!std::is_trivially_destructible_v<T>) {
      alive_.push_back({object, [](void* p) { static_cast<T*>(p)->~T(); }});
    }
    return *object;
  }

  /// How many bytes the objects take.
  std::size_t size() const { return size_; }

  void clear();

 private:
  struct Alive {
    void* object;
    void (*destroy)(void*);
  };

  void* allocate(std::size_t size, std::size_t alignment);

  std::vector<std::vector<std::byte>> blocks_;
  std::vector<Alive> alive_;
  std::size_t block_ = 0;
  std::size_t used_ = 0;
  std::size_t size_ = 0;
};

}  // namespace rasterizer::detail
