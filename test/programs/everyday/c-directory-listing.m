#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void save(const char *path, const char *text) {
    int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0644);
    if (fd < 0) { perror(path); exit(EXIT_FAILURE); }
    write(fd, text, strlen(text));
    close(fd);
}

int main(void) {
    char path[PATH_MAX];
    struct stat info;
    struct dirent *entry;
    long long bytes = 0;
    int files = 0;

    mkdir("listing", 0755);
    save("listing/a.txt", "hello\n");
    save("listing/b.txt", "hi\n");
    DIR *folder = opendir("listing");
    while ((entry = readdir(folder)) != NULL) {
        if (entry->d_name[0] == '.') continue;
        snprintf(path, sizeof path, "listing/%s", entry->d_name);
        if (stat(path, &info) == 0 && S_ISREG(info.st_mode) && entry->d_type == DT_REG) files++, bytes += info.st_size;
        unlink(path);
    }
    closedir(folder);
    printf("%d files, %lld bytes\n", files, bytes); // expect: 2 files, 9 bytes
    printf("%d\n", stat("listing", &info) == 0 && S_ISDIR(info.st_mode)); // expect: 1
    rmdir("listing");
    if (opendir("listing") == NULL) printf("%s\n", strerror(errno)); // expect: No such file or directory
    strlcpy(path, "/usr/lib/libc.dylib", sizeof path);
    printf("%s %d\n", basename(path), access("listing", F_OK)); // expect: libc.dylib -1
    return 0;
}
