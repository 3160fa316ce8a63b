#define ONE 1
#define EMPTY
#define HAS_ONE defined(ONE)
#define TWICE(x) (x + x)
#define HEADER <stddef.h>
#if 1 + 2 * 3 == 7 && 7 / 2 == 3 && -7 / 2 == -3 && -7 % 2 == -1
__LINE__
#endif
#if -1 < 0u
__LINE__
#endif
#if -1 < 0x7fffffffffffffff
__LINE__
#endif
#if -1 < 0x8000000000000000
__LINE__
#endif
#if -1 < 0xffffffff
__LINE__
#endif
#if 18446744073709551615 == -1
__LINE__
#endif
#if (1 ? -1 : 0u) > 0
__LINE__
#endif
#if (0 ? 0u : 0 ? 1 : -1) > 0
__LINE__
#endif
#if (1u ? -1 : 0) > 0
__LINE__
#endif
#if 1 << 63 < 0 && 1 << 64 == 0 && -1 >> 70 == -1 && 8 << -2 == 2
__LINE__
#endif
#if -1 >> 1u < 0
__LINE__
#endif
#if !0u - 2 < 0
__LINE__
#endif
#if ~0u >> 63 == 1
__LINE__
#endif
#if 0 && 1 / 0
__LINE__
#endif
#if 1 || 1 % 0
__LINE__
#endif
#if 1 ? 2 : 1 / 0
__LINE__
#endif
#if (1, 0)
__LINE__
#endif
#if 010 == 8 && 0b101 == 5 && 0XfFuLL == 255 && 1lu == 1
__LINE__
#endif
#if 'a' == 97 && '\n' == 10 && '\0' == 0 && '\x41' == '\101' && '\e' == 27 && '\'' == 39
__LINE__
#endif
#if '\377' < 0
__LINE__
#endif
#if 'ab' == 0x6162 && 'é' == 0xc3a9 && L'é' == 0xe9 && U'\U0001F600' == 0x1f600
__LINE__
#endif
#if u'a' - 98 < 0
__LINE__
#endif
#if L'a' - 98 < 0
__LINE__
#endif
#if unknown == 0 && !true && !sizeof
__LINE__
#endif
#if defined ONE && defined(ONE) && defined ( EMPTY ) && !defined TWO
__LINE__
#endif
#if HAS_ONE && EMPTY 1 && TWICE(ONE) == 2 && !TWICE
__LINE__
#endif
#if defined __has_include && defined __LINE__ && defined _Pragma
__LINE__
#endif
#if __has_include(<stddef.h>) && __has_include("conditions.c") && !__has_include(<no//such.h>)
__LINE__
#endif
#if __has_include(HEADER)
__LINE__
#endif
#if __has_attribute(packed) && __has_attribute(__noreturn__) && !__has_attribute(unheard_of)
__LINE__
#endif
#if __has_attribute(gnu::packed) && !__has_c_attribute(packed) && __has_c_attribute(nodiscard)
__LINE__
#endif
#if __has_builtin(__builtin_expect) && !__has_builtin(__builtin_unheard_of)
__LINE__
#endif
#if 0
don't /* not a comment
#unknown
#if garbage (
#else
no
#endif
"/*" /*
#endif
*/ x #endif
#elifdef TWO
no
#elifndef TWO
yes
#elif 1 / 0
no
#else
no
#endif trailing words
/* a comment
*/ # /**/ ifdef /**/ ONE // another
yes
%: endif
#
