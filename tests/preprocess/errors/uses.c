#define PAIR(a, b) a b
#define LOG(level, format, ...) format
#define CAT(a, b) a ## b
PAIR(1) PAIR(1, 2, 3)
LOG(1)
CAT(+, -) CAT(/, /)
PAIR /*@ assert 0; */ (1, 2)
_Pragma(once);
int a @ b = “1”;
char *s = "open;
PAIR(1, (2)
