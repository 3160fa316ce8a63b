#include <stddef.h>

struct node {
    struct node *l, *r;
    unsigned m; /* reached */
    unsigned c; /* the left child is done */
};

/* Marks all that root reaches. The way back is kept in the pointers that were followed. */
void schorr_waite(struct node *root)
{
    struct node *tip = root, *back = NULL;
    while (back != NULL || (tip != NULL && !tip->m)) {
        struct node *held;
        if (tip != NULL && !tip->m) { /* go down to the left */
            held = back;
            back = tip;
            tip = tip->l;
            back->l = held;
            back->m = 1;
            back->c = 0;
        } else if (!back->c) { /* go over to the right */
            held = tip;
            tip = back->r;
            back->r = back->l;
            back->l = held;
            back->c = 1;
        } else { /* go up */
            held = tip;
            tip = back;
            back = back->r;
            tip->r = held;
        }
    }
}
