/* A library that knows nothing of Weft, and keeps all that it has in its own variables. */
#include <stdlib.h>
#include <string.h>

static unsigned long counter = 1000;
static char *last;
unsigned long history[1500];

unsigned long ticket(const char *names) {
  unsigned long before = last ? strlen(last) : 0;
  free(last);
  last = strdup(names);
  for (char *word = strtok(last, ", "); word; word = strtok(NULL, ", ")) counter += (unsigned char)*word;
  history[counter % 1500] += counter + (unsigned long)rand();
  return counter + before + history[(counter * 7) % 1500];
}

/* Faults between two uses of a variable, so that other LPs' calls run in between. */
unsigned long peek(const volatile unsigned long *words) {
  volatile unsigned long *variable = &counter;
  *variable += 1;
  unsigned long seen = words[2];
  *variable += seen;
  return *variable;
}
