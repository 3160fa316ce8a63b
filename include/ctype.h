/* Character handling (C11 7.4). */
#ifndef __CAIRN_CTYPE_H
#define __CAIRN_CTYPE_H

int isalnum(int);
int isalpha(int);
int isblank(int);
int iscntrl(int);
int isdigit(int);
int isgraph(int);
int islower(int);
int isprint(int);
int ispunct(int);
int isspace(int);
int isupper(int);
int isxdigit(int);
int tolower(int);
int toupper(int);

/* POSIX */
int isascii(int);
int toascii(int);

#endif
