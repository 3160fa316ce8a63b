#define
#define 3 three
#undef defined
#define A(x, x) x
#define B(x y) x
#define C(x,
#define D(..., x) x
#define E(x) #y
#define F(x) x ##
#define G(...) __VA_OPT__ x
#define H(...) __VA_OPT__(__VA_OPT__())
#define SAME 1 + 2
#define SAME   1  +  2
#define SAME 1+2
#define CHECKED /*@ assert 0; */
