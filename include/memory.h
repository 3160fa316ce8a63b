/* An old name of <string.h>. */
#ifndef __CAIRN_MEMORY_H
#define __CAIRN_MEMORY_H

#include "string.h"

#endif
