/* Recursive groups of each shape. */
struct node { struct node *left, *right; int key; };
struct pair { int low, high; };

int visits;
void report(int key);

static int larger(int a, int b) { return a < b ? b : a; }

int height(const struct node *n)
{
    return n ? 1 + larger(height(n->left), height(n->right)) : 0;
}

/* Three members with different results, which also call out of the group. */
static struct pair bounds(struct node *n);
static long width(struct node *n);

void walk(struct node *n)
{
    visits++;
    report(n->key);
    if (n->left && width(n->left) > height(n))
        walk(n->left);
}

static long width(struct node *n)
{
    struct pair p = bounds(n);
    return (long)p.high - p.low;
}

static struct pair bounds(struct node *n)
{
    if (n->right)
        walk(n->right);
    return (struct pair){ n->key, larger(n->key, visits) };
}

/* The recursive calls are dead, so these come out pure, and their callers apply them. */
int only_in_name(int n) { return 0 ? only_in_name(n) : n; }

int ping(int n);
int pong(int n) { if (0) return ping(n); return visits; }
int ping(int n) { return n > 0 ? ping(n - 1) : pong(n); }

int caller(int n) { return only_in_name(n) < pong(n); }

void for_ever(void) { for_ever(); }
