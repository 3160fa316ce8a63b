/* Common definitions (C11 7.19). */
#ifndef __CAIRN_STDDEF_H
#define __CAIRN_STDDEF_H

#include "cairn/common.h"

typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __WCHAR_TYPE__ wchar_t;
typedef struct {
  long long __widest_integer;
  long double __widest_float;
} max_align_t;

#define offsetof(type, member) __builtin_offsetof(type, member)

#endif
