/*
 * Loads a model's library, binds its imports to the stand-ins, and makes its variables read-only
 * unless it may keep state in them.
 */
#include "runtime.h"

#include <dlfcn.h>
#include <link.h>
#include <sys/mman.h>

static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
static struct library *loaded;

static char *page_of(const char *address) { return (char *)((uintptr_t)address & -PAGE_BYTES); }

static int protect(char *from, char *to, int access) {
  return mprotect(page_of(from), (size_t)(to - page_of(from)), access);
}

static const struct stand_in *stand_in_for(const char *name) {
  const struct stand_in *tables[] = {heap_stand_ins, output_stand_ins, other_stand_ins};
  for (size_t i = 0; i < COUNT(tables); i++) {
    for (const struct stand_in *each = tables[i]; each->name; each++) {
      if (strcmp(each->name, name) == 0) return each;
    }
  }
  return NULL;
}

static uintptr_t dynamic_entry(const struct link_map *map, ElfW(Sxword) tag) {
  for (const ElfW(Dyn) *entry = map->l_ld; entry->d_tag != DT_NULL; entry++) {
    if (entry->d_tag == tag) return entry->d_un.d_val;
  }
  return 0;
}

static void bind(const struct link_map *map, ElfW(Sxword) table, ElfW(Sxword) size) {
  const ElfW(Sym) *symbols = (const ElfW(Sym) *)dynamic_entry(map, DT_SYMTAB);
  const char *names = (const char *)dynamic_entry(map, DT_STRTAB);
  const ElfW(Rela) *relocations = (const ElfW(Rela) *)dynamic_entry(map, table);
  for (size_t i = 0; i < dynamic_entry(map, size) / sizeof *relocations; i++) {
    const ElfW(Sym) *symbol = &symbols[ELF64_R_SYM(relocations[i].r_info)];
    uint32_t type = ELF64_R_TYPE(relocations[i].r_info);
    void *place = (void *)(map->l_addr + relocations[i].r_offset);
    if (type != R_X86_64_JUMP_SLOT && type != R_X86_64_GLOB_DAT && type != R_X86_64_64) continue;
    if (symbol->st_shndx == SHN_UNDEF) {
      const struct stand_in *stand_in = stand_in_for(names + symbol->st_name);
      if (stand_in) memcpy(place, &stand_in->function, sizeof stand_in->function);
    } else if (ELF64_ST_TYPE(symbol->st_info) != STT_GNU_IFUNC) {
      /* Its own names must not resolve to the process's: the C library has a step() too. */
      uintptr_t own = map->l_addr + symbol->st_value + (uintptr_t)relocations[i].r_addend;
      memcpy(place, &own, sizeof own);
    }
  }
}

struct search {
  const struct link_map *map;
  struct library *library;
  bool thread_locals;
};

static int measure(struct dl_phdr_info *object, size_t size, void *data) {
  (void)size;
  struct search *search = data;
  struct library *library = search->library;
  if (object->dlpi_addr != search->map->l_addr) return 0;
  for (int i = 0; i < object->dlpi_phnum; i++) {
    const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
    char *start = (char *)(object->dlpi_addr + segment->p_vaddr);
    if (segment->p_type == PT_LOAD && segment->p_flags & PF_W) {
      if (!library->writable) library->writable = page_of(start);
      library->end = start + segment->p_memsz;
    } else if (segment->p_type == PT_GNU_RELRO) {
      library->variables = page_of(start + segment->p_memsz);
    }
    search->thread_locals |= segment->p_type == PT_TLS;
  }
  library->end += -(uintptr_t)library->end % sizeof(uint64_t);
  if (!library->variables) library->variables = library->writable;
  if (library->variables > library->end) library->variables = library->end;
  return 1;
}

static void *copy_of(const char *from, const char *to) {
  void *copy = malloc((size_t)(to - from) + 1);
  return copy ? memcpy(copy, from, (size_t)(to - from)) : NULL;
}

/* Destructors run outside any call, so they get the library as its constructors left it. */
static void unbind(struct library *library) {
  if (library->unbound && protect(library->writable, library->end, PROT_READ | PROT_WRITE) == 0) {
    memcpy(library->writable, library->unbound, (size_t)(library->end - library->writable));
  }
}

static void unbind_all(void) {
  pthread_mutex_lock(&list_lock);
  for (struct library *each = loaded; each; each = each->next) unbind(each);
  pthread_mutex_unlock(&list_lock);
}

__attribute__((constructor)) static void prepare_for_exit(void) { atexit(unbind_all); }

static const char *prepare(struct library *library) {
  struct link_map *map;
  dlinfo(library->handle, RTLD_DI_LINKMAP, &map);
  struct search search = {.map = map, .library = library};
  dl_iterate_phdr(measure, &search);
  if (search.thread_locals) {
    return "it has thread-local variables, which cannot roll back; make them static";
  }
  if (dynamic_entry(map, DT_FLAGS) & DF_TEXTREL) return "it must be compiled with -fPIC";
  library->unbound = copy_of(library->writable, library->end);
  if (!library->unbound) return "memory is short";
  if (protect(library->writable, library->end, PROT_READ | PROT_WRITE) != 0) {
    return "its imports cannot be bound";
  }
  bind(map, DT_RELA, DT_RELASZ);
  bind(map, DT_JMPREL, DT_PLTRELSZ);
  if (library->keeps_statics) {
    library->initial = copy_of(library->variables, library->end);
    if (!library->initial) return "memory is short";
  }
  char *constant_end = library->keeps_statics ? library->variables : library->end;
  return protect(library->writable, constant_end, PROT_READ) ? "it cannot be protected" : NULL;
}

EXPORTED void weft_library_close(struct library *library) {
  pthread_mutex_lock(&list_lock);
  for (struct library **link = &loaded; *link; link = &(*link)->next) {
    if (*link == library) {
      *link = library->next;
      break;
    }
  }
  pthread_mutex_unlock(&list_lock);
  unbind(library);
  if (library->handle) dlclose(library->handle);
  free(library->unbound);
  free(library->initial);
  free(library);
}

/* Returns NULL and stores the library, or else returns what is wrong. */
EXPORTED const char *weft_library_open(const char *path, uint64_t name, uint64_t build,
                                       int keeps_statics, struct library **result) {
  struct library *library = malloc(sizeof *library);
  if (!library) return "memory is short";
  *library = (struct library){.handle = dlopen(path, RTLD_NOW | RTLD_LOCAL),
                              .name = name,
                              .build = build,
                              .keeps_statics = keeps_statics,
                              .turn = PTHREAD_MUTEX_INITIALIZER};
  const char *fault = library->handle ? prepare(library) : dlerror();
  if (fault) {
    weft_library_close(library);
    return fault;
  }
  pthread_mutex_lock(&list_lock);
  library->next = loaded;
  loaded = library;
  pthread_mutex_unlock(&list_lock);
  *result = library;
  return NULL;
}

/* Returns a function of the library's own, and none of those that it merely links to. */
EXPORTED void *weft_library_function(const struct library *library, const char *name) {
  void *function = dlsym(library->handle, name);
  struct link_map *own, *found;
  Dl_info info;
  dlinfo(library->handle, RTLD_DI_LINKMAP, &own);
  return function && dladdr1(function, &info, (void **)&found, RTLD_DL_LINKMAP) && found == own
             ? function
             : NULL;
}

EXPORTED int weft_library_has_variable(const struct library *library, const char *address) {
  return address >= library->variables && address < library->end;
}
