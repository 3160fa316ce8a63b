int first(void) {
    int x = 1
    x = 2;
    if (x +) { x = 3; }
    for (int i = 0; i < ; i++) { x += i; }
    else x = 0;
    return (x;
}
}
struct point { int x; int y }
int second(int a, ) { return a; }
int third(void) { return 1;
