a+++++b x<<=y>>=z ... .. . -> <::> <%%> 1..2 1e+3 0xe+1 0x1p-2 .5f 1_a$ a$b $
"//" '/*' "\"" '\'' L"a" u8"b" u'c' U'd' LL"e" a/**/b a/*/*/b ??= // gone
#define é 1
é \u00e9 \U000000e9 naïve 变量 a\u0300
sp\
li\
ce "str\
ing" +\
= /\
* comment *\
/ // comment \
goes on
#def\
ine LONG a \  
  b
LONG __LINE__
#define ZERO
x ZERO # define not_a_directive
