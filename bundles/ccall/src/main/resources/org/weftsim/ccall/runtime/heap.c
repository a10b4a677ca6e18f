/*
 * The allocator inside an LP's C memory: a free list for each size, four sizes to a power of two.
 * Its records lie in that memory, so they roll back with it and replay returns the same pointers.
 */
#include "runtime.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

_Static_assert(sizeof(struct header) <= HEADER_BYTES, "the header must end before the first chunk");

enum { ALIGNMENT = 16, IN_USE = 0x57454654, SHIFTED = 0x57454655 };

/* What precedes each pointer that is handed out. */
struct tag {
  uint32_t state;
  uint32_t size_class;
  uint32_t link; /* when free, the next one's offset; when shifted, the distance to the real tag */
  uint32_t unused;
};

static size_t bytes_of(uint32_t size_class) {
  if (size_class < 4) return (size_class + 1) * ALIGNMENT;
  return (size_t)(size_class % 4 + 5) * ALIGNMENT << (size_class / 4 - 1);
}

static uint32_t class_of(size_t bytes) {
  size_t units = bytes ? (bytes - 1) / ALIGNMENT : 0;
  if (units < 4) return (uint32_t)units;
  int shift = 61 - __builtin_clzll(units);
  return (uint32_t)(4 * (size_t)shift + (units >> shift));
}

static void *no_room(void) {
  errno = ENOMEM;
  return NULL;
}

static void *heap_malloc(size_t bytes) {
  struct header *header = own_header();
  if (bytes > STOCK_BYTES) return no_room();
  uint32_t size_class = class_of(bytes);
  size_t offset = header->free_chunks[size_class];
  if (offset) {
    header->free_chunks[size_class] = ((struct tag *)((char *)header + offset))->link;
  } else {
    offset = HEADER_BYTES + header->used;
    if (offset + sizeof(struct tag) + bytes_of(size_class) > STOCK_BYTES) return no_room();
    header->used += sizeof(struct tag) + bytes_of(size_class);
    /* Java reads the new size when the next line faults. */
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
  }
  struct tag *tag = (struct tag *)((char *)header + offset);
  *tag = (struct tag){.state = IN_USE, .size_class = size_class};
  return tag + 1;
}

void *heap_calloc(size_t count, size_t size) {
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes)) return no_room();
  uint64_t used = own_header()->used;
  void *chunk = heap_malloc(bytes);
  /* Fresh pages are zeros already, and cost nothing until they are written. */
  if (chunk) memset(chunk, 0, own_header()->used == used || bytes < PAGE_BYTES ? bytes : PAGE_BYTES);
  return chunk;
}

static struct tag *tag_of(void *pointer) {
  uintptr_t offset = (uintptr_t)pointer - (uintptr_t)own_header();
  if (offset <= HEADER_BYTES || offset >= HEADER_BYTES + own_header()->used) {
    weft_fail("it freed or resized memory that this LP has not allocated");
  }
  struct tag *tag = (struct tag *)pointer - 1;
  if (offset % ALIGNMENT == 0 && tag->state == SHIFTED) {
    tag = (struct tag *)((char *)tag - tag->link);
  }
  if (offset % ALIGNMENT != 0 || tag->state != IN_USE || tag->size_class >= SIZE_CLASSES) {
    weft_fail("it freed or resized memory that is free, or is not the start of an allocation");
  }
  return tag;
}

static size_t heap_usable_size(void *pointer) {
  if (!pointer) return 0;
  struct tag *tag = tag_of(pointer);
  return bytes_of(tag->size_class) - (size_t)((char *)pointer - (char *)(tag + 1));
}

EXPORTED void weft_free(void *pointer) {
  if (!pointer) return;
  struct header *header = own_header();
  struct tag *tag = tag_of(pointer);
  ((struct tag *)pointer - 1)->state = 0;
  tag->state = 0;
  tag->link = header->free_chunks[tag->size_class];
  header->free_chunks[tag->size_class] = (uint32_t)((char *)tag - (char *)header);
}

/* Returns the offset of a chunk of zeros, or 0. */
EXPORTED size_t weft_allocate(size_t bytes) {
  char *chunk = heap_calloc(1, bytes);
  return chunk ? (size_t)(chunk - (char *)own_header()) : 0;
}

static void *heap_realloc(void *old, size_t bytes) {
  if (!old) return heap_malloc(bytes);
  size_t old_bytes = heap_usable_size(old);
  if (bytes && bytes <= old_bytes) return old;
  void *chunk = NULL;
  if (bytes) {
    chunk = heap_malloc(bytes);
    if (!chunk) return NULL;
    memcpy(chunk, old, old_bytes);
  }
  weft_free(old);
  return chunk;
}

static void *heap_reallocarray(void *old, size_t count, size_t size) {
  size_t bytes;
  return __builtin_mul_overflow(count, size, &bytes) ? no_room() : heap_realloc(old, bytes);
}

static void *heap_aligned_alloc(size_t alignment, size_t bytes) {
  if (!alignment || alignment & (alignment - 1)) {
    errno = EINVAL;
    return NULL;
  }
  if (alignment > STOCK_BYTES || bytes > STOCK_BYTES) return no_room();
  char *chunk = heap_malloc(bytes + alignment);
  size_t shift = -(uintptr_t)chunk & (alignment - 1);
  if (!shift) return chunk;
  ((struct tag *)(chunk + shift))[-1] = (struct tag){.state = SHIFTED, .link = (uint32_t)shift};
  return chunk + shift;
}

static int heap_posix_memalign(void **result, size_t alignment, size_t bytes) {
  if (alignment % sizeof(void *)) return EINVAL;
  void *chunk = heap_aligned_alloc(alignment, bytes);
  if (!chunk) return errno;
  *result = chunk;
  return 0;
}

static void *heap_valloc(size_t bytes) { return heap_aligned_alloc(PAGE_BYTES, bytes); }

static char *heap_strndup(const char *text, size_t most) {
  size_t length = strnlen(text, most);
  char *copy = heap_malloc(length + 1);
  if (!copy) return NULL;
  copy[length] = '\0';
  return memcpy(copy, text, length);
}

static char *heap_strdup(const char *text) { return heap_strndup(text, STOCK_BYTES); }

static int heap_vasprintf(char **result, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  *result = length < 0 ? NULL : heap_malloc((size_t)length + 1);
  return *result ? vsnprintf(*result, (size_t)length + 1, format, arguments) : -1;
}

static int heap_asprintf(char **result, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = heap_vasprintf(result, format, arguments);
  va_end(arguments);
  return length;
}

/* The names that code compiled with _FORTIFY_SOURCE uses have one more argument. */
static int fortified_vasprintf(char **result, int flag, const char *format, va_list arguments) {
  (void)flag;
  return heap_vasprintf(result, format, arguments);
}

static int fortified_asprintf(char **result, int flag, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = fortified_vasprintf(result, flag, format, arguments);
  va_end(arguments);
  return length;
}

const struct stand_in heap_stand_ins[] = {
    STAND_IN("malloc", heap_malloc),
    STAND_IN("calloc", heap_calloc),
    STAND_IN("realloc", heap_realloc),
    STAND_IN("reallocarray", heap_reallocarray),
    STAND_IN("free", weft_free),
    STAND_IN("aligned_alloc", heap_aligned_alloc),
    STAND_IN("memalign", heap_aligned_alloc),
    STAND_IN("posix_memalign", heap_posix_memalign),
    STAND_IN("valloc", heap_valloc),
    STAND_IN("malloc_usable_size", heap_usable_size),
    STAND_IN("strdup", heap_strdup),
    STAND_IN("__strdup", heap_strdup),
    STAND_IN("strndup", heap_strndup),
    STAND_IN("__strndup", heap_strndup),
    STAND_IN("asprintf", heap_asprintf),
    STAND_IN("vasprintf", heap_vasprintf),
    STAND_IN("__asprintf_chk", fortified_asprintf),
    STAND_IN("__vasprintf_chk", fortified_vasprintf),
    {0},
};
