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

_Thread_local struct lane *current;

void lane_stop(enum stop stop, uint64_t first, uint64_t second) {
  struct lane *lane = current;
  int error = errno;
  lane->inside = false;
  lane->stop = stop;
  lane->report[0] = first;
  lane->report[1] = second;
  swapcontext(&lane->c, &lane->java);
  lane->inside = true;
  errno = error;
}

bool lane_has_overflowed(const struct lane *lane, uintptr_t stack_pointer) {
  /* The margin is for a tick's signal frame that did not fit. */
  return stack_pointer < (uintptr_t)lane->stack + GUARD_BYTES + 4 * PAGE_BYTES;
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
    lane_stop(FAILED, (uintptr_t)current->text, strlen(text));
  }
  abort();
}

void *weft_follow(weft_ref ref) {
  struct lane *lane = current;
  if (!ref || !lane) return NULL;
  uint64_t lp = (ref >> 32) - 1;
  uint32_t offset = (uint32_t)ref;
  if (lp >= lane->request.lps || offset > STOCK_BYTES) {
    weft_fail("weft_follow was given something that is no weft_ref");
  }
  if (lp == lane->request.lp) return (char *)own_header() + offset;
  size_t slot = 0;
  while (slot < lane->peer_count && lane->peers[slot] != lp) slot++;
  if (slot == lane->peer_count) {
    if (slot == MOST_PEERS) {
      weft_fail("one call may follow references into %d other LPs; make several", MOST_PEERS);
    }
    lane->peers[lane->peer_count++] = (uint32_t)lp;
  }
  return lane->request.peers + slot * STOCK_BYTES + offset;
}

weft_ref weft_refer(const void *pointer) {
  struct lane *lane = current;
  if (!pointer || !lane) return 0;
  uintptr_t at_home = (uintptr_t)pointer - (uintptr_t)lane->request.home;
  uintptr_t in_peers = (uintptr_t)pointer - (uintptr_t)lane->request.peers;
  if (at_home / STOCK_BYTES < lane->request.lps) {
    return (at_home / STOCK_BYTES + 1) << 32 | at_home % STOCK_BYTES;
  }
  if (in_peers / STOCK_BYTES < lane->peer_count) {
    return (lane->peers[in_peers / STOCK_BYTES] + UINT64_C(1)) << 32 | in_peers % STOCK_BYTES;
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
  lane_stop(RETURNED, result.integer, bits);
}

EXPORTED struct lane *weft_lane_new(void) {
  struct lane *lane = calloc(1, sizeof *lane);
  if (!lane) return NULL;
  lane->stack = mmap(NULL, MAPPED_BYTES, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (lane->stack != MAP_FAILED) {
    if (mprotect(lane->stack, GUARD_BYTES, PROT_NONE) == 0) return lane;
    munmap(lane->stack, MAPPED_BYTES);
  }
  free(lane);
  return NULL;
}

/* Prepares a call; returns 0, or -1 if memory is short. */
EXPORTED int weft_lane_begin(struct lane *lane, const struct request *request) {
  const struct library *library = request->library;
  if (library && library->keeps_statics) {
    lane->parked_variables = malloc((size_t)(library->end - library->variables) + 1);
    if (!lane->parked_variables) return -1;
  }
  lane->request = *request;
  lane->peer_count = 0;
  lane->ticks_put_off = 0;
  lane->until_tick = (struct timespec){0};
  getcontext(&lane->c);
  lane->c.uc_stack = (stack_t){.ss_sp = lane->stack + GUARD_BYTES, .ss_size = STACK_BYTES};
  lane->c.uc_link = NULL;
  makecontext(&lane->c, run_call, 0);
  return 0;
}

/* Runs the call until it stops, and returns why; or -1 if the thread can have no timer. */
EXPORTED int weft_lane_run(struct lane *lane, uint64_t *report) {
  stack_t own = {.ss_sp = lane->stack + GUARD_BYTES + STACK_BYTES, .ss_size = SIGNAL_STACK_BYTES};
  stack_t previous;
  if (!ticks_start(lane)) return -1;
  statics_enter(lane);
  sigaltstack(&own, &previous);
  current = lane;
  swapcontext(&lane->java, &lane->c);
  current = NULL;
  sigaltstack(&previous, NULL);
  statics_leave(lane);
  ticks_stop(lane);
  memcpy(report, lane->report, sizeof lane->report);
  return (int)lane->stop;
}

/* Returns the LP that a stock of the peers' view shows, or -1. */
EXPORTED int weft_lane_peer(const struct lane *lane, uint32_t slot) {
  return slot < lane->peer_count ? (int)lane->peers[slot] : -1;
}

/* Forgets the call, wherever it stands. */
EXPORTED void weft_lane_end(struct lane *lane) {
  statics_forget(lane);
  free(lane->parked_variables);
  lane->parked_variables = NULL;
}

EXPORTED void weft_lane_free(struct lane *lane) {
  weft_lane_end(lane);
  munmap(lane->stack, MAPPED_BYTES);
  free(lane);
}
