/* The exact-width signed types, which <sys/types.h> shares with <stdint.h>. */
#ifndef __CAIRN_WIDTHS_H
#define __CAIRN_WIDTHS_H

typedef __INT8_TYPE__ int8_t;
typedef __INT16_TYPE__ int16_t;
typedef __INT32_TYPE__ int32_t;
typedef __INT64_TYPE__ int64_t;

#endif
