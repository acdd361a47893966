/* Files by name. On Windows too, a name is UTF-8. A failure sets errno. */
#ifndef FP_UTIL_FILE_H
#define FP_UTIL_FILE_H

#include <stdbool.h>
#include <stdio.h>

typedef enum fp_file_kind { FP_NO_FILE, FP_REGULAR_FILE, FP_SPECIAL_FILE } fp_file_kind;
typedef enum fp_file_mode { FP_FILE_READ, FP_FILE_WRITE, FP_FILE_WRITE_NEW } fp_file_mode;

fp_file_kind fp_kind_of_file(const char *path);

/* In binary mode. Child processes do not inherit it. FP_FILE_WRITE_NEW fails with EEXIST if there is one. */
FILE *fp_open_file(const char *path, fp_file_mode mode);

/* How many characters name the folder, with its last separator. */
size_t fp_folder_length(const char *path);

/* The name of an existing file after following links, for the caller to free. NULL if it is protected against
 * writing. */
char *fp_writable_target(const char *path);

/* Gives an open file the permissions of another, where they are not the folder's to give. */
void fp_copy_permissions(FILE *to, const char *from);

/* Replaces any file that is there. */
bool fp_rename_file(const char *from, const char *to);
void fp_remove_file(const char *path);

unsigned long fp_process_id(void);

#endif
