/* Stands in for a compositor: shows how it was started. */
#include <stdio.h>
#include <unistd.h>

int STATUS_FUNCTION(void);

int main(int argc, char **argv) {
    printf("pid %d\narguments", getpid());
    for (int i = 0; i < argc; ++i) {
        printf(" <%s>", argv[i]);
    }
    putchar('\n');
    for (char **entry = environ; *entry; ++entry) {
        puts(*entry);
    }
    return STATUS_FUNCTION();
}
