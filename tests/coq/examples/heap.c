// expect: returns 321
struct node {
  int digit;
  struct node *next;
};

static struct node last = {3, 0};

static struct node *reverse(struct node *list) {
  struct node *done = 0;
  while (list) {
    struct node *next = list->next;
    list->next = done;
    done = list;
    list = next;
  }
  return done;
}

int main(void) {
  struct node middle = {2, &last};
  struct node first = {1, &middle};
  int number = 0;
  for (struct node *p = reverse(&first); p; p = p->next) number = 10 * number + p->digit;
  return number;
}
