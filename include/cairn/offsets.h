/* The types that <stdio.h> shares with <sys/types.h>. */
#ifndef __CAIRN_OFFSETS_H
#define __CAIRN_OFFSETS_H

typedef __PTRDIFF_TYPE__ ssize_t;

#if !defined __LP64__ && _FILE_OFFSET_BITS + 0 == 64
typedef long long off_t;
#else
typedef long off_t;
#endif

#endif
