/* The types that <stdio.h> shares with <wchar.h>. */
#ifndef __CAIRN_STREAMS_H
#define __CAIRN_STREAMS_H

typedef struct _IO_FILE FILE;

typedef struct {
  int __count;
  unsigned int __pending;
} __cairn_mbstate;

#endif
