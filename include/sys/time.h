/* The time of day (POSIX). */
#ifndef __CAIRN_SYS_TIME_H
#define __CAIRN_SYS_TIME_H

#include "../cairn/timespec.h"
#include "types.h"

struct timeval {
  time_t tv_sec;
  suseconds_t tv_usec;
};

struct timezone {
  int tz_minuteswest;
  int tz_dsttime;
};

int gettimeofday(struct timeval *, void *);
int utimes(const char *, const struct timeval[2]);

#endif
