#include <stdio.h>
#include <stdlib.h>

static int digit_sum(int n, int *digits) {
    int size = 0, sum = 0;
    do digits[size++] = n % 10; while ((n /= 10) != 0);
    while (size > 0) sum += digits[--size];
    return sum;
}

int main(int argc, char **argv) {
    int total = 0, digits[10];
    for (int count = atoi(argv[argc - 1]); count > 0; count--) total += digit_sum(count, digits);
    printf("%d\n", total);
}
