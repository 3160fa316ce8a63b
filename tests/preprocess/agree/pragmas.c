#define A 1
#pragma push_macro("A")
#pragma push_macro("B")
#undef A
#define A 2
#define B 3
A B
_Pragma("pop_macro(\"A\")") A
#pragma pop_macro("B")
#pragma pop_macro("A")
A B
#pragma pack(push, 1)
#define PRAGMA(x) _Pragma(#x)
#define twice(x) x x
#define drop(x)
before PRAGMA(pack(pop)) after twice(_Pragma("pack(2)") y) drop(_Pragma("pack(4)"))
#pragma STDC FP_CONTRACT ON
#pragma GCC diagnostic ignored "-Wall"
#pragma unheard of
#ident "version"
