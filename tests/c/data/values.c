// Each object named probe* must have the bytes that gcc gives it.
#include <stddef.h>

char probe_escapes[] = "a\0b\x41\101\n\e\?\u00e9é" "\x4" "1";
wchar_t probe_wide[] = L"é\U0001F600" "z\xffff";
unsigned short probe_utf16[] = u"a\U0001F600😀";
unsigned probe_utf32[] = { U"a😀" };
unsigned char probe_utf8[8] = u8"€\377";
char probe_cut[3] = "abc", probe_rows[][3] = { "ab", { "c" }, 1, 2 };
int probe_characters[] = { 'ab', '\377', '\377\377', 'abcde', L'é', u'\xffff', '\'', 'é' };

float probe_floats[] = { 1e-45f, 7e-46f, 3.4028235e38f, 1e39f, 0x1.000001p0, 0x1.000003p0f, -0.0 };
double probe_doubles[] = { 4.9e-324, 2.2250738585072011e-308, 1e309, 9007199254740993, 0x.1p4, 09.5 };
long double probe_long_doubles[] = { 0.1L, 0.1, 1e-4940L, 1e4932L, -1.0L / 3, 1e-999999 };
double probe_specials[] = { __builtin_inf(), -__builtin_huge_valf(), __builtin_nan(""), 1.0 / 0.0,
                            -1 / 0.0, 0.0 / 0.0, -0.0 + 0.0, -0.0 - 0.0, 1 / __builtin_inf() };
int probe_truncated[] = { 2.9, -2.9, (_Bool)0.1, (unsigned char)255.9, !0.0, __builtin_isnan(1.0),
                          __builtin_isinf_sign(-__builtin_inf()), __builtin_isnormal(1e-310),
                          __builtin_fpclassify(1, 2, 3, 4, 5, 1e-40f), !!__builtin_signbit(-0.0) };

enum plain { P };
enum negative { N = -1 };
enum big { B = 0x80000000, AFTER_B };
enum mixed { M = -1, M_BIG = 0x80000000 };
enum __attribute__((packed)) small { S = -129 };
enum later;
enum later { L = -1 };
#define TRAITS(t) sizeof(t), _Alignof(t), (t)-1 < 0
char probe_enums[] = { TRAITS(enum plain), TRAITS(enum negative), TRAITS(enum big),
                       TRAITS(enum mixed), TRAITS(enum small), TRAITS(enum later),
                       TRAITS(typeof(P)), TRAITS(typeof(AFTER_B)), TRAITS(typeof(M_BIG)) };

typedef int byte __attribute__((mode(QI)));
typedef unsigned __attribute__((__mode__(__word__))) word;
typedef float vector __attribute__((vector_size(16)));
typedef struct { char c; } __attribute__((aligned)) widest;
struct opaque { char a; _Complex double b; char c; _Atomic long long d; char e; vector f; };
struct bits { unsigned narrow : 3; unsigned long long wide : 40; } bits;
_Alignas(32) char aligned_object;
struct __attribute__((packed)) tight { char a; int b; } tight;
char probe_traits[] = { TRAITS(byte), TRAITS(word), TRAITS(char), TRAITS(wchar_t), sizeof(widest),
                        sizeof(struct opaque), offsetof(struct opaque, d), offsetof(struct opaque, f),
                        sizeof(__builtin_va_list), __alignof__(aligned_object), __alignof__(tight.b),
                        sizeof(void), sizeof(struct {}), sizeof(0, bits.narrow), sizeof(-bits.wide),
                        sizeof "abc", sizeof(0, "abc"), sizeof 'a', sizeof(int[]){ 1, 2, 3 },
                        sizeof 18446744073709551615, sizeof(max_align_t) };

#pragma pack(push, outer, 2)
#pragma pack(push, 1)
struct one { char a; int b; };
#pragma pack(pop)
struct two { char a; int b; };
#pragma pack(push, 1)
#pragma pack(pop, outer)
struct four { char a; int b; };
char probe_packs[] = { sizeof(struct one), sizeof(struct two), sizeof(struct four) };

struct point { short x, y; };
struct path { char count; struct point points[4]; union { int id; struct { char low, high; }; }; };
static const int seven = 7;
static const struct point origin = { 3, 4 };
extern struct path somewhere;
long probe_folded[] = { offsetof(struct path, points[2].y), (long)&((struct path *)0)->high,
                        &somewhere.points[3] - somewhere.points, seven * 2, "abc"[1], 0 ?: 5,
                        &somewhere != 0, __builtin_strlen("four"), __builtin_constant_p(1 + 1),
                        __builtin_choose_expr(0, 1.5, 2), __builtin_expect(3, 0), 1 << 31,
                        __builtin_types_compatible_p(const int[], int[3]), __builtin_clrsb(-8) };
struct point probe_copies[] = { origin, (struct point){ .y = 9 }, [3 ... 4].y = 1, [4].x = 2 };
struct path probe_old_designators = { count: 1, .points[1] = 5, 6, 7, .high = 8 };
struct { short length; char text[]; } probe_flexible = { 2, "hi" };
struct point probe_nested_ranges[2][3] = { [0 ... 1][1 ... 2] = { 1, 2 }, [1][2].y = 3 };
