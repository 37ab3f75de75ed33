#include <cstring>
#include <type_traits>

#include <rasterizer/error.hpp>
#include <rasterizer/io/assimp/imported.hpp>

namespace rasterizer::detail {
namespace {

/// Walks through plain values, lists and structures, and has `Transfer` move their bytes.
template <class Transfer>
struct Archive : Transfer {
  void operator()(auto&... values) { (one(values), ...); }

  template <class T>
  void one(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      this->move(&value, sizeof value);
    } else if constexpr (requires { value.size(); }) {
      std::size_t size = value.size();
      one(size);
      this->expect(size);
      value.resize(size);
      if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
        if (size > 0) this->move(value.data(), size * sizeof value[0]);
      } else {
        for (auto& element : value) one(element);
      }
    } else {
      value.visit(*this);
    }
  }
};

struct Writing {
  std::string bytes;

  static void expect(std::size_t /*size*/) {}
  void move(const void* from, std::size_t size) {
    bytes.append(static_cast<const char*>(from), size);
  }
};

struct Reading {
  std::string_view rest;

  void expect(std::size_t size) const {
    if (size > rest.size()) throw Error("the message ends early");
  }
  void move(void* to, std::size_t size) {
    expect(size);
    std::memcpy(to, rest.data(), size);
    rest.remove_prefix(size);
  }
};

}  // namespace

std::string serialize(ImportedModel model) {
  Archive<Writing> archive;
  archive(model);
  return std::move(archive.bytes);
}

ImportedModel deserialize(std::string_view bytes) {
  ImportedModel model;
  Archive<Reading> archive{{bytes}};
  archive(model);
  return model;
}

}  // namespace rasterizer::detail
