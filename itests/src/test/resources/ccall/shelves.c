#define _GNU_SOURCE
#include "shelves.h"

#include <stdio.h>

long push(struct shelf *shelf, long value, const char *name) {
  struct item *item = value % 2 ? malloc(sizeof *item) : aligned_alloc(64, 64);
  *item = (struct item){.next = shelf->first, .values = calloc(1, sizeof(long)), .count = 1};
  if (value % 3 || asprintf(&item->name, "%s %ld", name, value) < 0) item->name = strdup(name);
  if (item->next) {
    struct item *next = item->next;
    long count = next->count + value % 700;
    next->values = realloc(next->values, (size_t)count * sizeof(long));
    while (next->count < count) next->values[next->count++] = rand();
  }
  shelf->first = item;
  return (long)weft_refer(item);
}

long pop(struct shelf *shelf) {
  struct item *item = shelf->first;
  if (!item) return 0;
  long last = item->values[item->count - 1];
  shelf->first = item->next;
  free(item->name);
  free(item->values);
  free(item);
  return last;
}

/* Walks, and writes to, the lists of the next two shelves. */
uint64_t visit(struct shelf *shelf, long value) {
  uint64_t sum = 0;
  for (int hops = 0; hops < 2; hops++) {
    shelf = weft_follow(shelf->neighbour);
    sum += shelf->visits++;
    for (struct item *item = weft_reach(shelf->first); item; item = weft_reach(item->next)) {
      long *last = weft_reach(item->values) + item->count - 1;
      sum = sum * 31 + strlen(weft_reach(item->name)) + (uint64_t)*last;
      if (value % 2) *last ^= value;
    }
  }
  return sum;
}

uint64_t scatter(unsigned char *bytes, long size, long value) {
  uint64_t sum = 0;
  for (long i = 0; i < 5; i++) sum = sum * 31 + bytes[value * (i + 1) % size];
  memset(bytes + value % (size - 6000), (int)(sum + (uint64_t)value), (size_t)(value % 6000));
  return sum;
}

long say(const struct shelf *shelf, int id, double now) {
  fputs("said\n", stderr);
  return printf("%d at %.3f has %s\n", id, now, shelf->first ? shelf->first->name : "nothing");
}
