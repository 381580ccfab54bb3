/* Preloaded into a program: while the file $FULL_DISK exists, no regular file can grow, as on a full disk. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static int is_refused(int file, off64_t offset, size_t length) {
  struct stat about;
  if (access(getenv("FULL_DISK"), F_OK) || fstat(file, &about) || !S_ISREG(about.st_mode)) return 0;
  errno = ENOSPC;
  return offset + (off64_t)length > about.st_size;
}

ssize_t write(int file, const void *bytes, size_t length) {
  ssize_t (*real)(int, const void *, size_t) = dlsym(RTLD_NEXT, "write");
  return is_refused(file, lseek64(file, 0, SEEK_CUR), length) ? -1 : real(file, bytes, length);
}

ssize_t pwrite64(int file, const void *bytes, size_t length, off64_t offset) {
  ssize_t (*real)(int, const void *, size_t, off64_t) = dlsym(RTLD_NEXT, "pwrite64");
  return is_refused(file, offset, length) ? -1 : real(file, bytes, length, offset);
}
