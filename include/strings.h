/* String operations (POSIX). */
#ifndef __CAIRN_STRINGS_H
#define __CAIRN_STRINGS_H

#include "cairn/common.h"

int strcasecmp(const char *, const char *);
int strncasecmp(const char *, const char *, size_t);
int ffs(int);

int bcmp(const void *, const void *, size_t);
void bcopy(const void *, void *, size_t);
void bzero(void *, size_t);
char *index(const char *, int);
char *rindex(const char *, int);

#endif
