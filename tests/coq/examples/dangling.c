// expect: undefined invalid-pointer
static void leak(int **out) {
  int local = 1;
  *out = &local;
}

int main(void) {
  int *p;
  leak(&p);
  return *p;
}
