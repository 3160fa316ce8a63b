/* What several of the standard headers define. */
#ifndef __CAIRN_COMMON_H
#define __CAIRN_COMMON_H

typedef __SIZE_TYPE__ size_t;

#undef NULL
#define NULL ((void *)0)

#define __CAIRN_NORETURN __attribute__((__noreturn__))

#endif
