#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    int rest = 0;
    for (int steps = atoi(argv[argc - 1]); steps != 0; steps--) rest = (rest * 2 + 1) % 7;
    printf("%d\n", rest);
}
