/* The type that <time.h> shares with <sys/stat.h>. */
#ifndef __CAIRN_TIMESPEC_H
#define __CAIRN_TIMESPEC_H

typedef long time_t;

struct timespec {
  time_t tv_sec;
  long tv_nsec;
};

#endif
