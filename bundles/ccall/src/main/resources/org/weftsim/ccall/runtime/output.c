/* Hands what C writes to stdout and stderr to Java, which prints it when the event commits. */
#include "runtime.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_FORMATTED = 1 << 20 };

static size_t out_fwrite(const void *data, size_t size, size_t count, FILE *stream) {
  if (stream != stdout && stream != stderr) {
    weft_fail("it wrote to a file, which cannot be undone; print, or write the file in report()");
  }
  /* Java must not touch a closed page, so it gets a copy. */
  for (size_t done = 0, piece; done < size * count; done += piece) {
    piece = size * count - done;
    if (piece > sizeof current->text) piece = sizeof current->text;
    memcpy(current->text, (const char *)data + done, piece);
    fiber_stop(stream == stdout ? PRINTED_OUT : PRINTED_ERR, (uintptr_t)current->text, piece);
  }
  return size ? count : 0;
}

static int out_fputs(const char *text, FILE *stream) {
  out_fwrite(text, 1, strlen(text), stream);
  return 1;
}

static int out_fputc(int character, FILE *stream) {
  unsigned char byte = (unsigned char)character;
  out_fwrite(&byte, 1, 1, stream);
  return byte;
}

static int out_putchar(int character) { return out_fputc(character, stdout); }

static int out_puts(const char *text) {
  out_fputs(text, stdout);
  return out_putchar('\n');
}

static int out_vfprintf(FILE *stream, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  if (length < 0) return length;
  if (length > LONGEST_FORMATTED) weft_fail("one printf may print 1 MB at most");
  char text[length + 1];
  vsnprintf(text, sizeof text, format, arguments);
  out_fwrite(text, 1, (size_t)length, stream);
  return length;
}

#define PRINT_TO(stream)                                \
  va_list arguments;                                    \
  va_start(arguments, format);                          \
  int length = out_vfprintf(stream, format, arguments); \
  va_end(arguments);                                    \
  return length

static int out_fprintf(FILE *stream, const char *format, ...) { PRINT_TO(stream); }

static int out_printf(const char *format, ...) { PRINT_TO(stdout); }

static int out_vprintf(const char *format, va_list arguments) {
  return out_vfprintf(stdout, format, arguments);
}

/* The names that code compiled with _FORTIFY_SOURCE uses have one more argument. */
static int fortified_fprintf(FILE *stream, int flag, const char *format, ...) {
  (void)flag;
  PRINT_TO(stream);
}

static int fortified_printf(int flag, const char *format, ...) {
  (void)flag;
  PRINT_TO(stdout);
}

static int fortified_vfprintf(FILE *stream, int flag, const char *format, va_list arguments) {
  (void)flag;
  return out_vfprintf(stream, format, arguments);
}

static int fortified_vprintf(int flag, const char *format, va_list arguments) {
  return fortified_vfprintf(stdout, flag, format, arguments);
}

static void out_perror(const char *prefix) {
  out_fprintf(stderr, "%s%s%m\n", prefix ? prefix : "", prefix && *prefix ? ": " : "");
}

static int nothing_to_do(void) { return 0; }

const struct stand_in output_stand_ins[] = {
    STAND_IN("fwrite", out_fwrite),
    STAND_IN("fputs", out_fputs),
    STAND_IN("fputc", out_fputc),
    STAND_IN("putc", out_fputc),
    STAND_IN("putchar", out_putchar),
    STAND_IN("puts", out_puts),
    STAND_IN("printf", out_printf),
    STAND_IN("fprintf", out_fprintf),
    STAND_IN("vprintf", out_vprintf),
    STAND_IN("vfprintf", out_vfprintf),
    STAND_IN("__printf_chk", fortified_printf),
    STAND_IN("__fprintf_chk", fortified_fprintf),
    STAND_IN("__vprintf_chk", fortified_vprintf),
    STAND_IN("__vfprintf_chk", fortified_vfprintf),
    STAND_IN("perror", out_perror),
    STAND_IN("fflush", nothing_to_do),
    STAND_IN("setbuf", nothing_to_do),
    STAND_IN("setvbuf", nothing_to_do),
    {0},
};
