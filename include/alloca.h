/* Memory that lasts until its function returns (GNU). */
#ifndef __CAIRN_ALLOCA_H
#define __CAIRN_ALLOCA_H

#include "cairn/common.h"

#define alloca(size) __builtin_alloca(size)

#endif
