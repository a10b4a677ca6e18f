#include <weft.h>

struct item {
  struct item *next;
  char *name;
  long *values;
  long count;
};

struct shelf {
  struct item *first;
  weft_ref neighbour;
  uint64_t visits;
};
