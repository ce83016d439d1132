@title@
/* Java's arithmetic in C99, and what the compiler must promise for it to give the same bits. */
#ifndef @NAME@_JAVA_H
#define @NAME@_JAVA_H

#if defined(__FAST_MATH__) || defined(_M_FP_FAST) || defined(__ASSOCIATIVE_MATH__) \
    || defined(__RECIPROCAL_MATH__) || defined(__NO_SIGNED_ZEROS__) \
    || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Compile without -ffast-math, -Ofast or their parts: the guarantees need IEEE arithmetic."
#endif

/* A fused multiply-add rounds once where Java rounds twice. gcc's vectorisers fuse even where that
   is turned off, so they are turned off too. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#pragma clang fp reassociate(off)
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=off", "no-tree-loop-vectorize", "no-tree-slp-vectorize")
#elif defined(_MSC_VER)
#pragma fp_contract(off)
#else
#pragma STDC FP_CONTRACT OFF
#endif

/* The memset and memmove of a small C library go byte by byte, so loops should stay loops. */
#if defined(__GNUC__) && !defined(__clang__) && defined(__thumb__)
#pragma GCC optimize("no-tree-loop-distribute-patterns")
#endif

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(DBL_MANT_DIG) && DBL_MANT_DIG != 53
#error "A double must have 64 bits."
#endif
#if defined(FLT_EVAL_METHOD) && (FLT_EVAL_METHOD == 2 || FLT_EVAL_METHOD < 0)
#error "Doubles must be computed as doubles; on a 32-bit x86, add -msse2 -mfpmath=sse."
#endif

/* Fails to compile under -fsingle-precision-constant, which would round every table. */
typedef char java_constants_are_doubles[sizeof 0.1 == sizeof(double) ? 1 : -1];

/* A reference: the place of an object or an array among those of its kind. */
typedef int32_t java_handle;

#define JAVA_NULL (-1)
#define JAVA_INFINITY ((double)INFINITY)
#define JAVA_NAN ((double)NAN)

static inline int64_t java_to_bits(double x) {
  int64_t bits;
  memcpy(&bits, &x, sizeof bits);
  return bits;
}

static inline double java_from_bits(int64_t bits) {
  double x;
  memcpy(&x, &bits, sizeof x);
  return x;
}

/* A caller's count of bytes as an array's length; one that is too large counts as none. */
static inline int32_t java_length(size_t bytes) { return bytes <= INT32_MAX ? (int32_t)bytes : 0; }

static inline bool java_is_finite(double x) { return fabs(x) <= DBL_MAX; }
static inline bool java_is_nan(double x) { return isnan(x); }

/* Unlike fmax and fmin, these keep a NaN, and put -0 below +0. */
static inline double java_max_double(double a, double b) {
  if (a > b) return a;
  if (a < b) return b;
  return a == b ? java_from_bits(java_to_bits(a) & java_to_bits(b)) : java_is_nan(a) ? a : b;
}

static inline double java_min_double(double a, double b) {
  if (a < b) return a;
  if (a > b) return b;
  return a == b ? java_from_bits(java_to_bits(a) | java_to_bits(b)) : java_is_nan(a) ? a : b;
}

/* Overflow wraps, a shift counts modulo the width, and a conversion saturates. */
#define JAVA_INTEGER(kind, type, bits, least, most, mask)                                       \
  static inline type java_add_##kind(type a, type b) { return (type)((bits)a + (bits)b); }      \
  static inline type java_subtract_##kind(type a, type b) { return (type)((bits)a - (bits)b); } \
  static inline type java_multiply_##kind(type a, type b) { return (type)((bits)a * (bits)b); } \
  static inline type java_abs_##kind(type a) { return a < 0 ? java_subtract_##kind(0, a) : a; } \
  static inline type java_min_##kind(type a, type b) { return a < b ? a : b; }                  \
  static inline type java_max_##kind(type a, type b) { return a > b ? a : b; }                  \
  static inline type java_shift_left_##kind(type a, int64_t by) {                               \
    return (type)((bits)a << (by & (mask)));                                                    \
  }                                                                                             \
  static inline type java_shift_unsigned_##kind(type a, int64_t by) {                           \
    return (type)((bits)a >> (by & (mask)));                                                    \
  }                                                                                             \
  static inline type java_to_##kind(double x) {                                                 \
    if (x >= (double)(most)) return (most);                                                     \
    if (x <= (double)(least)) return (least);                                                   \
    return java_is_nan(x) ? 0 : (type)x;                                                        \
  }

JAVA_INTEGER(int, int32_t, uint32_t, INT32_MIN, INT32_MAX, 31)
JAVA_INTEGER(long, int64_t, uint64_t, INT64_MIN, INT64_MAX, 63)

/* Arrays.fill and System.arraycopy, whose ranges may overlap. */
#define JAVA_ARRAY(kind, type)                                                             \
  static inline void java_fill_##kind(type *array, int32_t from, int32_t to, type value) { \
    for (int32_t i = from; i < to; i++) array[i] = value;                                  \
  }                                                                                        \
  static inline void java_copy_##kind(const type *from, type *to, int32_t count) {         \
    if ((uintptr_t)to <= (uintptr_t)from) {                                                \
      for (int32_t i = 0; i < count; i++) to[i] = from[i];                                 \
    } else {                                                                               \
      for (int32_t i = count - 1; i >= 0; i--) to[i] = from[i];                            \
    }                                                                                      \
  }

JAVA_ARRAY(bool, bool)
JAVA_ARRAY(int8, int8_t)
JAVA_ARRAY(int16, int16_t)
JAVA_ARRAY(int32, int32_t)
JAVA_ARRAY(int64, int64_t)
JAVA_ARRAY(double, double)

#endif
