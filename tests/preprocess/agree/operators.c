#define str(x) #x
#define xstr(x) str(x)
#define cat(a, b) a##b
#define xcat(a, b) cat(a, b)
#define cat3(a, b, c) a ## b ## c
#define one 1
#define nothing
#define id(x) x
str() str( a  +b/**/c ) str("a\n" '"' '\\' L"\"") str(\n) str(a
b) str(<: %:%: :>) str(@ `) str(one) xstr(one)
xstr(a nothing b) xstr(a nothing+) xstr(+nothing b) xstr((one)( one)) xstr(id( a )id( b ) id()c)
#define spaced(a, b) [a][ b ] a b(b)
xstr(spaced(1, 2)) xstr(spaced(,)) xstr(spaced( nothing x, y nothing ))
xstr(xstr(xstr("q\\")))
cat(a, b) cat(o, ne) cat(one, one) xcat(one, one) cat(,) cat(a,) cat(,b) cat(a b, c d)
cat(1, e) cat3(1, e, +) cat(., 5) cat(<, <=) cat(-, >) cat(L, "w") cat(u8, "s") cat(L, 'c')
cat3(,,) cat3(a,,) cat3(,b,) cat3(,,c) cat3(a,,c) cat(<, :) xstr(cat(%, >)) cat(i, d)(3)
#define wide(x) L ## #x
#define hashes # ## #
#define glued a ## b ## 1
#define doubled(a, b) a ## ## b
wide(text) xstr(a hashes b) glued doubled(x, y)
#define again cat(aga, in)
again cat(c, at)(1, 2) cat(__LI, NE__)
%:define digraph(a, b) %:a a %:%: b <% %>
digraph(p, q)
