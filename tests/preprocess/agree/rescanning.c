#define self self + 1
#define ping pong
#define pong ping
#define id(x) x
#define twice(x) x x
self ping pong id(self) id(id(ping)) twice(twice(self))
id(id)(1) id(id(id))(2) (id)(3) id
(4) id id;
#define alias id
alias(5) alias alias(alias)(6)
#define left(a) a * right
#define right(a) left(a)
left(2)(9)(7)(8)
#define open id(
open 1) open (2) alias(3))
#define loop id(loop
loop)
#define nothing
#define later(f) f nothing
#define lparen (
later(id)(1) id(later(id)(2)) id nothing (3) id lparen 4) id(id lparen 5))
#define none() 0
#define pair(a, b) <a|b>
#define comma ,
#define apply(f, x) f(x)
none() none( ) pair(,) pair((a, b), (,)) pair(comma, comma) apply(pair, 1 comma 2)
#define spaced (x) x
spaced(1)
id(
#ifdef id
  yes
#else
  no
#endif
)
pair(1,
#undef pair
#define pair 7
pair)
id
#define after_name 1
(after_name)
#define first(a, b) a
first(__COUNTER__, __COUNTER__) twice(__COUNTER__) __COUNTER__
#define minus -
-minus minus- id(+)+ id(a)b id(1).
id
