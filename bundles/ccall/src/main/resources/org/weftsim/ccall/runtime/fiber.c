/*
 * Runs a call on a stack of its own, so that it can stop anywhere and return to Java. Java may then
 * suspend the event, or drop the call for good: no Java frame lies above a C one.
 */
#include "runtime.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/mman.h>

#if !defined(__x86_64__) || !defined(__GLIBC__)
#error "Weft calls C only on x86-64 Linux with the GNU C library"
#endif

/* From low addresses up: a guard, the stack, and one for handling faults. */
enum { GUARD_BYTES = 1 << 20, STACK_BYTES = 8 << 20, SIGNAL_STACK_BYTES = 128 << 10 };
enum { MAPPED_BYTES = GUARD_BYTES + STACK_BYTES + SIGNAL_STACK_BYTES };

/* Returning this type yields both result registers. */
struct result {
  uint64_t integer;
  double real;
};

_Thread_local struct fiber *current;

void fiber_stop(enum stop stop, uint64_t first, uint64_t second) {
  struct fiber *fiber = current;
  int error = errno;
  fiber->inside = false;
  fiber->stop = stop;
  fiber->report[0] = first;
  fiber->report[1] = second;
  swapcontext(&fiber->c, &fiber->java);
  fiber->inside = true;
  errno = error;
}

bool fiber_has_overflowed(const struct fiber *fiber, uintptr_t stack_pointer) {
  /* The margin is for a tick's signal frame that did not fit. */
  return stack_pointer < (uintptr_t)fiber->stack + GUARD_BYTES + 4 * PAGE_BYTES;
}

struct header *own_header(void) {
  return (struct header *)(current->request.home + current->request.lp * STOCK_BYTES);
}

void weft_fail(const char *format, ...) {
  char text[sizeof current->text];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  if (current) {
    strcpy(current->text, text);
    fiber_stop(FAILED, (uintptr_t)current->text, strlen(text));
  }
  abort();
}

void *weft_follow(weft_ref ref) {
  struct fiber *fiber = current;
  if (!ref || !fiber) return NULL;
  uint64_t lp = (ref >> 32) - 1;
  uint32_t offset = (uint32_t)ref;
  if (lp >= fiber->request.lps || offset > STOCK_BYTES) {
    weft_fail("weft_follow was given something that is no weft_ref");
  }
  if (lp == fiber->request.lp) return (char *)own_header() + offset;
  size_t slot = 0;
  while (slot < fiber->peer_count && fiber->peers[slot] != lp) slot++;
  if (slot == fiber->peer_count) {
    if (slot == MOST_PEERS) {
      weft_fail("one call may follow references into %d other LPs; make several", MOST_PEERS);
    }
    fiber->peers[fiber->peer_count++] = (uint32_t)lp;
  }
  return fiber->request.peers + slot * STOCK_BYTES + offset;
}

weft_ref weft_refer(const void *pointer) {
  struct fiber *fiber = current;
  if (!pointer || !fiber) return 0;
  uintptr_t at_home = (uintptr_t)pointer - (uintptr_t)fiber->request.home;
  uintptr_t in_peers = (uintptr_t)pointer - (uintptr_t)fiber->request.peers;
  if (at_home / STOCK_BYTES < fiber->request.lps) {
    return (at_home / STOCK_BYTES + 1) << 32 | at_home % STOCK_BYTES;
  }
  if (in_peers / STOCK_BYTES < fiber->peer_count) {
    return (fiber->peers[in_peers / STOCK_BYTES] + UINT64_C(1)) << 32 | in_peers % STOCK_BYTES;
  }
  weft_fail("weft_refer was given a pointer to what is not in an LP's C memory");
}

static void run_call(void) {
  struct request *request = &current->request;
  uint64_t *i = request->integers;
  const double *r = request->reals;
  bool statics = request->library && request->library->keeps_statics;
  current->inside = true;
  for (int n = 0; n < INTEGER_ARGUMENTS; n++) {
    if (request->references >> n & 1) i[n] = (uintptr_t)weft_follow(i[n]);
  }
  if (statics) statics_load(request->library);
  errno = 0;
  /* Integers and reals take their registers independently, so one shape of call fits them all. */
  struct result result = ((struct result(*)(uint64_t, ...))request->function)(
      i[0], i[1], i[2], i[3], i[4], i[5], i[6], i[7], i[8], i[9], i[10], i[11], i[12], i[13], i[14],
      i[15], r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7]);
  if (statics) statics_store(request->library);
  uint64_t bits;
  memcpy(&bits, &result.real, sizeof bits);
  fiber_stop(RETURNED, result.integer, bits);
}

EXPORTED struct fiber *weft_fiber_new(void) {
  struct fiber *fiber = calloc(1, sizeof *fiber);
  if (!fiber) return NULL;
  fiber->stack = mmap(NULL, MAPPED_BYTES, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (fiber->stack != MAP_FAILED) {
    if (mprotect(fiber->stack, GUARD_BYTES, PROT_NONE) == 0) return fiber;
    munmap(fiber->stack, MAPPED_BYTES);
  }
  free(fiber);
  return NULL;
}

/* Prepares a call; returns 0, or -1 if memory is short. */
EXPORTED int weft_fiber_begin(struct fiber *fiber, const struct request *request) {
  const struct library *library = request->library;
  if (library && library->keeps_statics) {
    fiber->parked_variables = malloc((size_t)(library->end - library->variables) + 1);
    if (!fiber->parked_variables) return -1;
  }
  fiber->request = *request;
  fiber->peer_count = 0;
  fiber->ticks_put_off = 0;
  fiber->until_tick = (struct timespec){0};
  getcontext(&fiber->c);
  fiber->c.uc_stack = (stack_t){.ss_sp = fiber->stack + GUARD_BYTES, .ss_size = STACK_BYTES};
  fiber->c.uc_link = NULL;
  makecontext(&fiber->c, run_call, 0);
  return 0;
}

/* Runs the call until it stops, and returns why; or -1 if the thread can have no timer. */
EXPORTED int weft_fiber_run(struct fiber *fiber, uint64_t *report) {
  stack_t own = {.ss_sp = fiber->stack + GUARD_BYTES + STACK_BYTES, .ss_size = SIGNAL_STACK_BYTES};
  stack_t previous;
  if (!ticks_start(fiber)) return -1;
  statics_enter(fiber);
  sigaltstack(&own, &previous);
  current = fiber;
  swapcontext(&fiber->java, &fiber->c);
  current = NULL;
  sigaltstack(&previous, NULL);
  statics_leave(fiber);
  ticks_stop(fiber);
  memcpy(report, fiber->report, sizeof fiber->report);
  return (int)fiber->stop;
}

/* Returns the LP that a stock of the peers' view shows, or -1. */
EXPORTED int weft_fiber_peer(const struct fiber *fiber, uint32_t slot) {
  return slot < fiber->peer_count ? (int)fiber->peers[slot] : -1;
}

/* Forgets the call, wherever it stands. */
EXPORTED void weft_fiber_end(struct fiber *fiber) {
  statics_forget(fiber);
  free(fiber->parked_variables);
  fiber->parked_variables = NULL;
}

EXPORTED void weft_fiber_free(struct fiber *fiber) {
  weft_fiber_end(fiber);
  munmap(fiber->stack, MAPPED_BYTES);
  free(fiber);
}
