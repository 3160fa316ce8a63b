// Files, streams and scanf.
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define SHOW(x) printf("%d: %ld\n", __LINE__, (long)(x))

static void streams(void) {
  char line[8];
  FILE *f = tmpfile();
  SHOW(fprintf(f, "first line\n%d 0x1f\n", -12));
  SHOW(fwrite("abcdef", 2, 3, f));
  SHOW(ftell(f));
  rewind(f);
  for (int i = 0; i < 2; i++) puts(fgets(line, sizeof line, f));
  int a, b;
  SHOW(fscanf(f, "%d%i ", &a, &b));
  SHOW(a * b);
  SHOW(ungetc('z', f));
  SHOW(ftell(f));
  SHOW(getc(f));
  SHOW(fread(line, 4, 2, f));
  SHOW(feof(f));
  SHOW(fgets(line, sizeof line, f) == NULL);
  SHOW(fseek(f, 2, SEEK_END));
  SHOW(feof(f));
  fputc('!', f);
  SHOW(fseek(f, -2, SEEK_CUR));
  SHOW(fgetc(f));
  SHOW(fseek(f, -99, SEEK_CUR));
  SHOW(fclose(f));
}

static void names(void) {
  char text[8] = "";
  SHOW(fopen("notes", "r") == NULL && errno == ENOENT);
  FILE *f = fopen("notes", "w");
  fputs("one", f);
  SHOW(fgetc(f));
  SHOW(ferror(f));
  fclose(f);
  SHOW(fopen("notes", "wx") == NULL && errno == EEXIST);
  f = fopen("notes", "a");
  SHOW(ftell(f));
  fputs("two", f);
  fclose(f);
  SHOW(rename("notes", "kept"));
  int d = open("kept", O_RDONLY);
  SHOW(lseek(d, 1, SEEK_SET));
  SHOW(read(d, text, 7));
  puts(text);
  SHOW(write(d, "x", 1));
  SHOW(close(d));
  SHOW(close(d));
  SHOW(remove("kept"));
  SHOW(remove("kept"));
  puts(strerror(errno));
}

static void formats(void) {
  char word[8], rest[8], c;
  int n = 0, used = 0;
  unsigned char small;
  long long large;
  float single;
  double real;
  SHOW(sscanf("  key = 12,rest]x", "%7s = %d,%[]a-t]%n%c", word, &n, rest, &used, &c));
  printf("%s %d %s %d %c\n", word, n, rest, used, c);
  SHOW(sscanf("ff-9000000000 12345", "%hhx%lld%*2d%o", &small, &large, &n));
  printf("%d %lld %d\n", small, large, n);
  SHOW(sscanf("0.1 -1.5e3x 50%", "%f%lg%[^ ]%d%%", &single, &real, word, &n));
  printf("%a %a %s %d\n", single, real, word, n);
  SHOW(sscanf(" ", "%d", &n));
  SHOW(sscanf("-x", "%d", &n));
  SHOW(sscanf("1;2", "%d,%d", &n, &n));
  SHOW(sscanf("1", "%d%d", &n, &n));
}

int main(void) {
  streams();
  names();
  formats();
  SHOW(getchar());
  SHOW(feof(stdin));
  return 0;
}
