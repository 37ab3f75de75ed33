// Numbers that hold one value for each pixel of a packet. Their operators work lane by lane, so a
// formula written for `float` reads the same for `Lanes`.
//
// The registers are `mutable` for GCC 12, which otherwise keeps every `const` variable that holds
// one in memory.
#pragma once

#include <cstdint>

#include <rasterizer/math/simd.hpp>

namespace rasterizer {

/// One `bool` per lane. An `if` cannot branch on it: use `select`, or `any` to skip work.
struct LaneMask {
  mutable detail::MaskRegister raw;

  LaneMask() = default;
  explicit LaneMask(detail::MaskRegister bits) : raw(bits) {}
  LaneMask(bool value) : raw(detail::hn::FirstN(detail::kF32, value ? kLanes : 0)) {}

  friend LaneMask operator&&(LaneMask a, LaneMask b) { return LaneMask(And(a.raw, b.raw)); }
  friend LaneMask operator||(LaneMask a, LaneMask b) { return LaneMask(Or(a.raw, b.raw)); }
  friend LaneMask operator!(LaneMask a) { return LaneMask(Not(a.raw)); }
};

/// One `float` per lane. A plain number converts to it by filling every lane.
struct Lanes {
  mutable detail::FloatRegister raw;

  Lanes() = default;
  explicit Lanes(detail::FloatRegister values) : raw(values) {}
  Lanes(float value) : raw(Set(detail::kF32, value)) {}

  /// Reads and writes `kLanes` consecutive floats.
  static Lanes load(const float* from) { return Lanes(LoadU(detail::kF32, from)); }
  void store(float* to) const { StoreU(raw, detail::kF32, to); }

  friend Lanes operator+(Lanes a, Lanes b) { return Lanes(a.raw + b.raw); }
  friend Lanes operator-(Lanes a, Lanes b) { return Lanes(a.raw - b.raw); }
  friend Lanes operator*(Lanes a, Lanes b) { return Lanes(a.raw * b.raw); }
  friend Lanes operator/(Lanes a, Lanes b) { return Lanes(a.raw / b.raw); }
  friend Lanes operator-(Lanes a) { return Lanes(Neg(a.raw)); }

  Lanes& operator+=(Lanes b) { return *this = *this + b; }
  Lanes& operator-=(Lanes b) { return *this = *this - b; }
  Lanes& operator*=(Lanes b) { return *this = *this * b; }
  Lanes& operator/=(Lanes b) { return *this = *this / b; }

  friend LaneMask operator<(Lanes a, Lanes b) { return LaneMask(a.raw < b.raw); }
  friend LaneMask operator>(Lanes a, Lanes b) { return LaneMask(a.raw > b.raw); }
  friend LaneMask operator<=(Lanes a, Lanes b) { return LaneMask(a.raw <= b.raw); }
  friend LaneMask operator>=(Lanes a, Lanes b) { return LaneMask(a.raw >= b.raw); }
  friend LaneMask operator==(Lanes a, Lanes b) { return LaneMask(a.raw == b.raw); }
  friend LaneMask operator!=(Lanes a, Lanes b) { return !(a == b); }
};

/// One 32-bit integer per lane. Sums and products wrap around.
struct IntLanes {
  mutable detail::IntRegister raw;

  IntLanes() = default;
  explicit IntLanes(detail::IntRegister values) : raw(values) {}
  IntLanes(std::int32_t value) : raw(Set(detail::kI32, value)) {}

  /// Reads and writes `kLanes` consecutive integers.
  static IntLanes load(const std::int32_t* from) { return IntLanes(LoadU(detail::kI32, from)); }
  void store(std::int32_t* to) const { StoreU(raw, detail::kI32, to); }

  /// 0, 1, 2 and so on.
  static IntLanes indices() { return IntLanes(Iota(detail::kI32, 0)); }

  friend IntLanes operator+(IntLanes a, IntLanes b) { return IntLanes(a.raw + b.raw); }
  friend IntLanes operator-(IntLanes a, IntLanes b) { return IntLanes(a.raw - b.raw); }
  friend IntLanes operator*(IntLanes a, IntLanes b) { return IntLanes(a.raw * b.raw); }
  friend IntLanes operator&(IntLanes a, IntLanes b) { return IntLanes(a.raw & b.raw); }
  friend IntLanes operator|(IntLanes a, IntLanes b) { return IntLanes(a.raw | b.raw); }
  friend IntLanes operator^(IntLanes a, IntLanes b) { return IntLanes(a.raw ^ b.raw); }
  friend IntLanes operator~(IntLanes a) { return IntLanes(Not(a.raw)); }
  friend IntLanes operator<<(IntLanes a, int bits) { return IntLanes(ShiftLeftSame(a.raw, bits)); }
  friend IntLanes operator>>(IntLanes a, int bits) { return IntLanes(ShiftRightSame(a.raw, bits)); }

  IntLanes& operator+=(IntLanes b) { return *this = *this + b; }

  friend LaneMask operator<(IntLanes a, IntLanes b) {
    return LaneMask(RebindMask(detail::kF32, a.raw < b.raw));
  }
  friend LaneMask operator==(IntLanes a, IntLanes b) {
    return LaneMask(RebindMask(detail::kF32, a.raw == b.raw));
  }
  friend LaneMask operator>(IntLanes a, IntLanes b) { return b < a; }
  friend LaneMask operator<=(IntLanes a, IntLanes b) { return !(b < a); }
  friend LaneMask operator>=(IntLanes a, IntLanes b) { return !(a < b); }
  friend LaneMask operator!=(IntLanes a, IntLanes b) { return !(a == b); }
};

}  // namespace rasterizer
