/*
 * What C code in a Weft model may use beyond the C library.
 *
 * Weft binds malloc, calloc, realloc, free, aligned_alloc, posix_memalign, strdup, strndup and
 * asprintf to the calling LP's C memory as it loads a library, so they need no other names here,
 * and code that never reaches into another LP does not need this header.
 */
#ifndef WEFT_H
#define WEFT_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* A place in any LP's C memory, or 0. It may be kept anywhere, and holds for the whole run. */
typedef uint64_t weft_ref;

/*
 * Returns a pointer to a place, or NULL for 0. One into another LP holds until the call from Java
 * returns. Reading or writing through it makes the event a cross-state event; having it does not.
 */
void *weft_follow(weft_ref ref);

/* Returns the reference to a place in any LP's C memory, or 0 for NULL. */
weft_ref weft_refer(const void *pointer);

/* Makes a pointer that was read from another LP's memory fit to follow: weft_reach(node->next). */
#define weft_reach(pointer) ((__typeof__(&*(pointer)))weft_follow(weft_refer(pointer)))

/* Ends the call, and makes it throw in Java. Nothing that it wrote is kept. */
_Noreturn void weft_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
