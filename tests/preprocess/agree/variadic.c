#define str(...) #__VA_ARGS__
#define xstr(...) str(__VA_ARGS__)
#define nothing
#define all(...) [__VA_ARGS__]
#define named(first, rest...) first{rest}
all() all(1) all(1, 2 ,(3, 4)) all(,) named(1) named(1,) named(1, 2, 3) str(a ,b,  c) str()
#define log(format, ...) f(format, ## __VA_ARGS__)
#define only(...) f(0, ## __VA_ARGS__)
#define gnu(format, args...) f(format , ##args)
log(a) log(a,) log(a, b) log(a, nothing) log(a, b, c) log() log(a, log(b))
only() only( ) only(nothing) only(,) only(1) gnu(a) gnu(a, b) xstr(log(a,b) log(a, b) gnu(a))
#define count(...) fourth(0, ## __VA_ARGS__, 2, 1, 0)
#define fourth(a, b, c, d, ...) d
count() count(x) count(x, y)
#define opt(a, ...) f(a __VA_OPT__(,) __VA_ARGS__)
opt(1) opt(1,) opt(1, nothing) opt(1, 2) opt(1,,) xstr(opt(1) opt(1,2))
#define glue(a, ...) a ## __VA_OPT__(b c) ## a
glue(x) glue(x, 1) glue(, 1) glue()
#define hollow(a, ...) __VA_OPT__(p a ## a) ## q r ## __VA_OPT__(a ## a s)
hollow(, 1) hollow(z, 1) hollow(z)
#define quoted(a, ...) #__VA_OPT__(a ## a (a) #a __VA_ARGS__)
quoted(x) quoted(x, y) quoted(, y)
#define two 2
#define expands(a, ...) n ## __VA_OPT__(a) __VA_OPT__() __VA_OPT__((,))
expands(two, 1) expands(, 1) expands(two)
#define dropped(a, b, ...) __VA_OPT__(a) b __VA_ARGS__
dropped(__COUNTER__, __COUNTER__) dropped(__COUNTER__, __COUNTER__, __COUNTER__)
