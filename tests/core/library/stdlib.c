#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static void say(const char *format, ...) {
  char text[12];
  va_list args;
  va_start(args, format);
  int length = vsnprintf(text, sizeof text, format, args);
  va_end(args);
  fprintf(stdout, "%d %s\n", length, text);
}

int main(int argc, char **argv) {
  fputs("hello\n", stdout);
  printf("%d %d\n", argc, argv[argc] == NULL);

  const char *numerals[] = {"", " -12x", "0x1F", "0x", "017", "+9223372036854775808", "-1", "1e3",
                            ".5e-1z", "0x1.8p1", "-inf", "1e999", "0.1", "2.5e", "z"};
  for (int i = 0; i < 15; i++) {
    const char *text = numerals[i];
    char *end;
    errno = 0;
    long whole = strtol(text, &end, 0);
    printf("%ld %td %d ", whole, end - text, errno == ERANGE);
    printf("%lu %lld ", strtoul(text, NULL, 16), strtoll(text, NULL, 36));
    double real = strtod(text, &end);
    printf("%a %td %a\n", real, end - text, strtof(text, NULL));
  }

  int *numbers = calloc(4, sizeof *numbers);
  numbers = realloc(numbers, 20 * sizeof *numbers);
  printf("%d\n", rand());
  srand(42);
  for (int i = 4; i < 20; i++) numbers[i] = rand() % 100;
  qsort(numbers, 20, sizeof *numbers, ascending);
  for (int key = 0; key < 100; key++) {
    if (bsearch(&key, numbers, 20, sizeof key, ascending)) printf("%d ", key);
  }
  free(numbers);

  div_t parts = div(-7, 2);
  say("%d %d %d", parts.quot, parts.rem, abs(atoi("-5")));
  say("%s|%*d|%c", "truncated", -4, 7, 'x');
  fwrite("raw\n", 2, 2, stdout);

  for (double x = -2.5; x < 3; x += 0.5) {
    int power;
    double whole, fraction = modf(x, &whole), mantissa = frexp(x, &power);
    printf("%g %g %g %g %g %ld ", floor(x), ceil(x), round(x), rint(x), fmod(x, 2), lround(x));
    printf("%g %g %g %d %g %g ", whole, fraction, mantissa, power, ldexp(x, 9), copysign(1, x));
    printf("%a %a %.9f %.9f\n", sqrt(fabs(x)), sqrtf(x + 3), sin(x), pow(2, x));
  }
  return 0;
}
