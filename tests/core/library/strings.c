#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int sign(int n) { return (n > 0) - (n < 0); }
static long at(const char *text, const char *found) { return found ? found - text : -1; }

int main(void) {
  const char *words[] = {"", "a", "abc", "abd", "ABC", "cabbage", "\xe9t\xe9"};
  for (int i = 0; i < 7; i++) {
    for (int j = 0; j < 7; j++) {
      const char *a = words[i], *b = words[j];
      char joined[32], padded[8];
      printf("%d %d %d ", sign(strcmp(a, b)), sign(strncmp(a, b, 2)), sign(strcasecmp(a, b)));
      printf("%zu %zu %ld %ld ", strspn(a, b), strcspn(a, b), at(a, strstr(a, b)), at(a, strpbrk(a, b)));
      printf("%ld %ld ", at(a, strchr(a, *b)), at(a, strrchr(a, *b)));
      printf("%ld ", at(a, memchr(a, *b, strlen(a))));
      strncat(strcat(strcpy(joined, a), b), a, 2);
      memset(padded, '#', sizeof padded);
      strncpy(padded, joined, 6);
      memmove(padded + 1, padded, 4);
      for (int k = 0; k < 8; k++) printf("%02x", padded[k] & 0xff);
      printf(" %d %zu\n", sign(memcmp(padded, "aabc", 4)), strnlen(joined, 5));
    }
  }

  char *line = strdup(",one,,two; three;");
  for (char *word = strtok(line, ",; "); word; word = strtok(NULL, ",; ")) puts(word);
  free(line);

  for (int c = EOF; c < 256; c++) {
    printf("%d%d%d%d%d%d", !isalnum(c), !isalpha(c), !isblank(c), !iscntrl(c), !isdigit(c), !isgraph(c));
    printf("%d%d%d%d%d%d", !islower(c), !isprint(c), !ispunct(c), !isspace(c), !isupper(c), !isxdigit(c));
    printf(" %d %d\n", tolower(c), toupper(c));
  }
  return 0;
}
