#define here __LINE__
#define call(x) x __LINE__
#define id(x) x
__LINE__ here __FILE__ __FILE_NAME__ __BASE_FILE__ __INCLUDE_LEVEL__
call(
  __LINE__
  here
)
id(
  call(
    1))
#line 100
__LINE__ __FILE__
#define NUMBER 200
#define NAME "dir\\caf\303\251 \"q\".c"
#line NUMBER NAME
__LINE__ __FILE__
# 7 "marker.h" 1 3
__LINE__ __FILE__ __FILE_NAME__
#line 50 /* two
lines */
__LINE__
