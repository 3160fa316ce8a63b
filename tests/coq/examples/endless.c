// expect: runs for ever
static unsigned ticks;

int main(void) {
  unsigned char phase = 0;
  for (;;) {
    ticks = ticks + 1;
    if (ticks & 1) phase = (unsigned char)ticks;
  }
}
