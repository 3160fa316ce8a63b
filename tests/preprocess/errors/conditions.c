#if
#elif 1 +
#elif (1
#elif 1 2
#elif 1 ? 2
#elif 1.5
#elif "text"
#elif 1 / UNSET
#elif defined
#elif VERSION_AT_LEAST(1, 2)
#elif __has_include(stdio)
#else
#else
#endif
#endif
#ifdef
#endif
#ifndef OPEN
