// expect: returns 22
#include <stdio.h>

static int interpret(const unsigned char *start) {
  static void *const handlers[] = {&&increment, &&twice, &&repeat, &&stop};
  const unsigned char *next = start;
  int total = 0, rounds = 3;
  goto *handlers[*next++];
increment:
  total++;
  goto *handlers[*next++];
twice:
  total *= 2;
  goto *handlers[*next++];
repeat:
  if (--rounds) next = start;
  goto *handlers[*next++];
stop:
  return total;
}

int main(void) {
  void *resume = &&second;
  for (int i = 0; i < 5; i++) {
    if (i > 0) goto *resume;
    puts("first");
    continue;
  second:
    puts("second");
    resume = &&done;
  }
  return 0;
done:
  return interpret((unsigned char[]){0, 1, 0, 2, 3}) + 1;
}
