/* Reading into and writing from several buffers (POSIX). */
#ifndef __CAIRN_SYS_UIO_H
#define __CAIRN_SYS_UIO_H

#include "types.h"

struct iovec {
  void *iov_base;
  size_t iov_len;
};

ssize_t readv(int, const struct iovec *, int);
ssize_t writev(int, const struct iovec *, int);

#endif
