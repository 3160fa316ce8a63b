/* Nonlocal jumps (C11 7.13). */
#ifndef __CAIRN_SETJMP_H
#define __CAIRN_SETJMP_H

typedef struct {
#if defined __x86_64__
  long long __saved[25];
#elif defined __riscv
  long long __saved[43];
#else
  long long __saved[49];
#endif
} jmp_buf[1];

int setjmp(jmp_buf) __attribute__((__returns_twice__));
#define setjmp setjmp
void longjmp(jmp_buf, int) __attribute__((__noreturn__));

#endif
