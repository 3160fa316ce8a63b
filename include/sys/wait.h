/* Waiting for a process (POSIX), with the status that Linux gives. */
#ifndef __CAIRN_SYS_WAIT_H
#define __CAIRN_SYS_WAIT_H

#include "types.h"

#define WNOHANG 1
#define WUNTRACED 2

#define WEXITSTATUS(status) (((status) >> 8) & 255)
#define WSTOPSIG(status) WEXITSTATUS(status)
#define WTERMSIG(status) ((status) & 127)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) (((WTERMSIG(status) + 1) & 126) != 0)
#define WIFSTOPPED(status) (((status) & 255) == 127)

pid_t wait(int *);
pid_t waitpid(pid_t, int *, int);

#endif
