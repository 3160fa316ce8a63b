/* Character handling (C11 7.4). */
#ifndef __CAIRN_CTYPE_H
#define __CAIRN_CTYPE_H

/* For contracts. What lies beyond ASCII depends on the locale, so they say nothing of it. */
#define __CAIRN_CLASS(test) \
  requires -1 <= __c <= 255; assigns \nothing; ensures __c < 128 ==> (\result != 0 <==> (test));

//@ __CAIRN_CLASS('A' <= __c <= 'Z' || 'a' <= __c <= 'z' || '0' <= __c <= '9')
int isalnum(int __c);
//@ __CAIRN_CLASS('A' <= __c <= 'Z' || 'a' <= __c <= 'z')
int isalpha(int __c);
//@ __CAIRN_CLASS(__c == ' ' || __c == '\t')
int isblank(int __c);
//@ __CAIRN_CLASS(0 <= __c < ' ' || __c == 127)
int iscntrl(int __c);
//@ __CAIRN_CLASS('0' <= __c <= '9')
int isdigit(int __c);
//@ __CAIRN_CLASS(' ' < __c < 127)
int isgraph(int __c);
//@ __CAIRN_CLASS('a' <= __c <= 'z')
int islower(int __c);
//@ __CAIRN_CLASS(' ' <= __c < 127)
int isprint(int __c);
//@ __CAIRN_CLASS(' ' < __c < '0' || '9' < __c < 'A' || 'Z' < __c < 'a' || 'z' < __c < 127)
int ispunct(int __c);
//@ __CAIRN_CLASS(__c == ' ' || '\t' <= __c <= '\r')
int isspace(int __c);
//@ __CAIRN_CLASS('A' <= __c <= 'Z')
int isupper(int __c);
//@ __CAIRN_CLASS('0' <= __c <= '9' || 'A' <= __c <= 'F' || 'a' <= __c <= 'f')
int isxdigit(int __c);
//@ requires -1 <= __c <= 255; assigns \nothing; ensures -1 <= \result <= 255;
int tolower(int __c);
//@ requires -1 <= __c <= 255; assigns \nothing; ensures -1 <= \result <= 255;
int toupper(int __c);

/* POSIX */
int isascii(int);
int toascii(int);

#endif
