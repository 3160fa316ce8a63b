/* Diagnostics (C11 7.2). There is no guard: each inclusion looks at NDEBUG anew. */

#undef assert
#ifdef NDEBUG
#define assert(e) ((void)0)
#else
#define assert(e) ((e) ? (void)0 : __assert_fail(#e, __FILE__, __LINE__, __func__))
#endif

#undef static_assert
#define static_assert _Static_assert

void __assert_fail(const char *, const char *, unsigned int, const char *)
    __attribute__((__noreturn__));
