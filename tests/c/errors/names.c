struct node { int value; int value; };
node *head;
size_t length;
int twice(int x) { int x; return missing + missing + length; }
int twice(int x) { return x; }
extern long count;
int count;
int shared;
static int shared;
enum { RED, RED };
union node other;
struct node { int again; };
int jumps(int n) { goto inside; goto nowhere; { int a[n]; inside: return a[0]; } }
void labels(void) { here: here: break; }
