// Numbers that hold one value for each pixel of a packet. Their operators work lane by lane, so a
// formula written for `float` reads the same for `Lanes`.
#pragma once

#include <bit>
#include <concepts>
#include <cstdint>
#include <type_traits>

#include <rasterizer/math/simd.hpp>

namespace rasterizer {
namespace detail {

/// Holds one of Highway's registers. It is `mutable` for GCC 12, which otherwise keeps every
/// `const` variable that has one in memory.
template <class Register>
class Holding {
 public:
  Holding() = default;
  explicit Holding(Register value) : kept_(convert<Kept>(value)) {}

  RASTERIZER_INLINE Register raw() const { return convert<Register>(kept_); }

 private:
  // GLM keeps its components in unions, which cannot run the constructors that Highway's NEON and
  // emulated registers have.
  using Plain [[gnu::vector_size(4 * kLanes)]] = float;
  using Kept = std::conditional_t<std::is_trivial_v<Register>, Register, Plain>;

  template <class To, class From>
  RASTERIZER_INLINE static To convert(From value) {
    if constexpr (std::same_as<To, From>) {
      return value;
    } else {
      return std::bit_cast<To>(value);
    }
  }

  mutable Kept kept_;
};

}  // namespace detail

/// One `bool` per lane. An `if` cannot branch on it: use `select`, or `any` to skip work.
struct LaneMask : detail::Holding<detail::MaskRegister> {
  LaneMask() = default;
  explicit LaneMask(detail::MaskRegister bits) : Holding(bits) {}
  LaneMask(bool value) : Holding(detail::hn::FirstN(detail::kF32, value ? kLanes : 0)) {}

  template <std::same_as<bool> T>
  explicit operator T() const {
    static_assert(!std::same_as<T, bool>,
                  "A comparison of Reals has an answer for each pixel. In place of if or ?: write "
                  "select(condition, a, b), and in place of std::max or std::min write max or min. "
                  "In place of while or for write loop_while(condition, body, changed...).");
    return false;
  }

  friend LaneMask operator&&(LaneMask a, LaneMask b) { return LaneMask(And(a.raw(), b.raw())); }
  friend LaneMask operator||(LaneMask a, LaneMask b) { return LaneMask(Or(a.raw(), b.raw())); }
  friend LaneMask operator&&(LaneMask a, bool b) { return a && LaneMask(b); }
  friend LaneMask operator&&(bool a, LaneMask b) { return LaneMask(a) && b; }
  friend LaneMask operator||(LaneMask a, bool b) { return a || LaneMask(b); }
  friend LaneMask operator||(bool a, LaneMask b) { return LaneMask(a) || b; }
  friend LaneMask operator!(LaneMask a) { return LaneMask(Not(a.raw())); }
};

/// One `float` per lane. A plain number converts to it by filling every lane.
struct Lanes : detail::Holding<detail::FloatRegister> {
  Lanes() = default;
  explicit Lanes(detail::FloatRegister values) : Holding(values) {}
  Lanes(float value) : Holding(Set(detail::kF32, value)) {}

  /// Reads and writes `kLanes` consecutive floats.
  static Lanes load(const float* from) { return Lanes(LoadU(detail::kF32, from)); }
  void store(float* to) const { StoreU(raw(), detail::kF32, to); }

  friend Lanes operator+(Lanes a, Lanes b) { return Lanes(a.raw() + b.raw()); }
  friend Lanes operator-(Lanes a, Lanes b) { return Lanes(a.raw() - b.raw()); }
  friend Lanes operator*(Lanes a, Lanes b) { return Lanes(a.raw() * b.raw()); }
  friend Lanes operator/(Lanes a, Lanes b) { return Lanes(a.raw() / b.raw()); }
  friend Lanes operator+(Lanes a) { return a; }
  friend Lanes operator-(Lanes a) { return Lanes(Neg(a.raw())); }

  Lanes& operator+=(Lanes b) { return *this = *this + b; }
  Lanes& operator-=(Lanes b) { return *this = *this - b; }
  Lanes& operator*=(Lanes b) { return *this = *this * b; }
  Lanes& operator/=(Lanes b) { return *this = *this / b; }

  friend LaneMask operator<(Lanes a, Lanes b) { return LaneMask(a.raw() < b.raw()); }
  friend LaneMask operator>(Lanes a, Lanes b) { return LaneMask(a.raw() > b.raw()); }
  friend LaneMask operator<=(Lanes a, Lanes b) { return LaneMask(a.raw() <= b.raw()); }
  friend LaneMask operator>=(Lanes a, Lanes b) { return LaneMask(a.raw() >= b.raw()); }
  friend LaneMask operator==(Lanes a, Lanes b) { return LaneMask(a.raw() == b.raw()); }
  friend LaneMask operator!=(Lanes a, Lanes b) { return !(a == b); }
};

/// One 32-bit integer per lane. Sums and products wrap around.
struct IntLanes : detail::Holding<detail::IntRegister> {
  IntLanes() = default;
  explicit IntLanes(detail::IntRegister values) : Holding(values) {}
  IntLanes(std::int32_t value) : Holding(Set(detail::kI32, value)) {}

  /// Reads and writes `kLanes` consecutive integers.
  static IntLanes load(const std::int32_t* from) { return IntLanes(LoadU(detail::kI32, from)); }
  void store(std::int32_t* to) const { StoreU(raw(), detail::kI32, to); }

  /// 0, 1, 2 and so on.
  static IntLanes indices() { return IntLanes(Iota(detail::kI32, 0)); }

  friend IntLanes operator+(IntLanes a, IntLanes b) { return IntLanes(a.raw() + b.raw()); }
  friend IntLanes operator-(IntLanes a, IntLanes b) { return IntLanes(a.raw() - b.raw()); }
  friend IntLanes operator*(IntLanes a, IntLanes b) { return IntLanes(a.raw() * b.raw()); }
  friend IntLanes operator&(IntLanes a, IntLanes b) { return IntLanes(a.raw() & b.raw()); }
  friend IntLanes operator|(IntLanes a, IntLanes b) { return IntLanes(a.raw() | b.raw()); }
  friend IntLanes operator^(IntLanes a, IntLanes b) { return IntLanes(a.raw() ^ b.raw()); }
  friend IntLanes operator~(IntLanes a) { return IntLanes(Not(a.raw())); }
  friend IntLanes operator<<(IntLanes a, int bits) {
    return IntLanes(ShiftLeftSame(a.raw(), bits));
  }
  friend IntLanes operator>>(IntLanes a, int bits) {
    return IntLanes(ShiftRightSame(a.raw(), bits));
  }

  IntLanes& operator+=(IntLanes b) { return *this = *this + b; }

  friend LaneMask operator<(IntLanes a, IntLanes b) {
    return LaneMask(RebindMask(detail::kF32, a.raw() < b.raw()));
  }
  friend LaneMask operator==(IntLanes a, IntLanes b) {
    return LaneMask(RebindMask(detail::kF32, a.raw() == b.raw()));
  }
  friend LaneMask operator>(IntLanes a, IntLanes b) { return b < a; }
  friend LaneMask operator<=(IntLanes a, IntLanes b) { return !(b < a); }
  friend LaneMask operator>=(IntLanes a, IntLanes b) { return !(a < b); }
  friend LaneMask operator!=(IntLanes a, IntLanes b) { return !(a == b); }
};

}  // namespace rasterizer
