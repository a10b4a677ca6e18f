/*
 * Gives each LP its own values of a library's variables. The library has one place for them, so its
 * calls take turns; one that has stopped gives up its turn, and may find its values parked.
 */
#include "runtime.h"

/*
 * The values, as their difference from the initial ones. Addresses that the dynamic linker put
 * there thus stay out of state, and mean the same in a resumed run or on another rank.
 */
struct statics {
  struct statics *next;
  uint64_t name;
  uint64_t build;
  uint64_t changes[];
};

static size_t size_of(const struct library *library) {
  return (size_t)(library->end - library->variables);
}

void statics_enter(struct fiber *fiber) {
  if (!fiber->parked_variables) return;
  struct library *library = fiber->request.library;
  pthread_mutex_lock(&library->turn);
  if (library->resident != fiber) {
    if (library->resident) {
      memcpy(library->resident->parked_variables, library->variables, size_of(library));
    }
    /* For a call that has yet to start these are arbitrary, and statics_load replaces them. */
    memcpy(library->variables, fiber->parked_variables, size_of(library));
    library->resident = fiber;
  }
}

void statics_leave(struct fiber *fiber) {
  if (fiber->parked_variables) pthread_mutex_unlock(&fiber->request.library->turn);
}

void statics_forget(struct fiber *fiber) {
  if (!fiber->parked_variables) return;
  struct library *library = fiber->request.library;
  pthread_mutex_lock(&library->turn);
  if (library->resident == fiber) library->resident = NULL;
  pthread_mutex_unlock(&library->turn);
}

static struct statics *own_statics(const struct library *library) {
  struct statics *statics = own_header()->statics;
  while (statics && statics->name != library->name) statics = statics->next;
  if (!statics) {
    statics = heap_calloc(1, sizeof *statics + size_of(library));
    if (!statics) weft_fail("the library's variables do not fit in the LP's C memory");
    statics->next = own_header()->statics;
    statics->name = library->name;
    statics->build = library->build;
    own_header()->statics = statics;
  } else if (statics->build != library->build) {
    weft_fail("its variables come from another build of the library; use the same compiler, or "
              "give the model a .so file");
  }
  return statics;
}

void statics_load(const struct library *library) {
  const uint64_t *changes = own_statics(library)->changes;
  uint64_t *variables = (uint64_t *)library->variables;
  for (size_t i = 0; i < size_of(library) / sizeof *changes; i++) {
    variables[i] = library->initial[i] ^ changes[i];
  }
}

void statics_store(const struct library *library) {
  uint64_t *changes = own_statics(library)->changes;
  const uint64_t *variables = (const uint64_t *)library->variables;
  for (size_t i = 0; i < size_of(library) / sizeof *changes; i++) {
    changes[i] = library->initial[i] ^ variables[i];
  }
}
