/* _Noreturn (C11 7.23). */
#ifndef __CAIRN_STDNORETURN_H
#define __CAIRN_STDNORETURN_H

#define noreturn _Noreturn

#endif
