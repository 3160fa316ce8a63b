#include "missing.h"
#include missing.h
#include <>
#inclde <stdio.h>
#line ten
#line 10 name
#warning it's   late
#error "unsupported" board
#pragma GCC error "stop"
#pragma push_macro(NAME)
#pragma scalar_storage_order big-endian
/* never closed
