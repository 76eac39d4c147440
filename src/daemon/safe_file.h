/* Replacing a file so that a power cut leaves either the old or the new. */
#pragma once

/* Writes the text and a newline. 0 or a negative errno. */
int file_replace(const char *path, const char *text);

/* Renames a file to a name that is free, which the caller frees. NULL with errno set. */
char *file_set_aside(const char *path);

/* A copy of the path with links followed, so that replacing the file leaves them in place. */
char *file_resolve(const char *path);

/*
 * Opens the folder that holds path, making it if need be, and locks it against other daemons until
 * it is closed. A negative errno on failure.
 */
int folder_lock(const char *path);
