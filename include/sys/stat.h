/* File status (POSIX), laid out as on Linux. */
#ifndef __CAIRN_SYS_STAT_H
#define __CAIRN_SYS_STAT_H

#include "../cairn/modes.h"
#include "../cairn/timespec.h"
#include "types.h"

struct stat {
  dev_t st_dev;
#if defined __x86_64__
  ino_t st_ino;
  nlink_t st_nlink;
  mode_t st_mode;
#else
#ifdef __arm__
  unsigned short __after_dev;
#endif
  ino_t st_ino;
  mode_t st_mode;
  nlink_t st_nlink;
#endif
  uid_t st_uid;
  gid_t st_gid;
  dev_t st_rdev;
#if defined __arm__
  unsigned short __after_rdev;
#elif defined __riscv
  dev_t __after_rdev;
#endif
  off_t st_size;
  blksize_t st_blksize;
  blkcnt_t st_blocks;
  struct timespec st_atim;
  struct timespec st_mtim;
  struct timespec st_ctim;
#ifdef __x86_64__
  long __spare[3];
#else
  int __spare[2];
#endif
};

#define st_atime st_atim.tv_sec
#define st_mtime st_mtim.tv_sec
#define st_ctime st_ctim.tv_sec

#define S_ISFIFO(mode) (((mode) & S_IFMT) == S_IFIFO)
#define S_ISCHR(mode) (((mode) & S_IFMT) == S_IFCHR)
#define S_ISDIR(mode) (((mode) & S_IFMT) == S_IFDIR)
#define S_ISBLK(mode) (((mode) & S_IFMT) == S_IFBLK)
#define S_ISREG(mode) (((mode) & S_IFMT) == S_IFREG)
#define S_ISLNK(mode) (((mode) & S_IFMT) == S_IFLNK)
#define S_ISSOCK(mode) (((mode) & S_IFMT) == S_IFSOCK)

int stat(const char *, struct stat *);
int fstat(int, struct stat *);
int lstat(const char *, struct stat *);
int chmod(const char *, mode_t);
int fchmod(int, mode_t);
int mkdir(const char *, mode_t);
int mkfifo(const char *, mode_t);
mode_t umask(mode_t);

#endif
