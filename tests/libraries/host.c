/* Calls the library of sample.ajs, and ends with status 1 at the first check that fails. */

#define _POSIX_C_SOURCE 200809L

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sample.h"

#define CHECK(truth) check(truth, __LINE__, #truth)
#define OK(call) succeeds(call, __LINE__)
#define FAILS(call, name, words) fails(call, name, words, __LINE__)
#define TEXT(literal) literal, sizeof literal - 1

static const int64_t LARGEST = 9007199254740991;
enum { THREADS = 4, ROUNDS = 100 };

/* With a collection at every chance, little garbage and little depth take long enough. */
static bool is_stressed;

static void check(bool truth, int line, const char *text) {
    if (!truth) {
        fprintf(stderr, "line %d: %s\n", line, text);
        exit(1);
    }
}

static void succeeds(sample_error *error, int line) {
    check(!error, line, error ? error->message : "");
}

static void fails(sample_error *error, const char *name, const char *words, int line) {
    check(error, line, "no error");
    check(!strcmp(error->name, name), line, error->name);
    check(strstr(error->message, words), line, error->message);
    sample_error_free(error);
}

static sample_value *parsed(const char *text) {
    sample_value *value;
    OK(sample_value_parse(text, sample_UNTIL_NUL, &value));
    return value;
}

/* It frees the string. */
static bool is_text(char *string, const char *wanted) {
    bool is_same = !strcmp(string, wanted);
    if (!is_same) fprintf(stderr, "got %s\n", string);
    sample_string_free(string);
    return is_same;
}

static bool prints_as(sample_value *value, const char *wanted) {
    char *text;
    OK(sample_value_print(value, &text, NULL));
    return is_text(text, wanted);
}

static void scalars(void) {
    int64_t integer;
    double number;
    bool truth;
    char *text;
    OK(sample_add(-5, 3, &integer));
    CHECK(integer == -2);
    OK(sample_add(LARGEST, -1, &integer));
    CHECK(integer == LARGEST - 1);
    FAILS(sample_add(0, LARGEST + 1, &integer), "RangeError", "Argument 2 is 9007199254740992");
    CHECK(integer == 0);
    FAILS(sample_add(INT64_MIN, 0, &integer), "RangeError", "Argument 1");
    FAILS(sample_add(LARGEST, 1, &integer), "RangeError", "");
    OK(sample_add(1, 2, NULL));

    OK(sample_half(5, &number));
    CHECK(number == 2.5);
    OK(sample_half(-0.0, &number));
    CHECK(number == 0 && signbit(number));
    /* The bits of this NaN could pass for those of another kind of value. */
    memset(&number, 0xff, sizeof number);
    OK(sample_half(number, &number));
    CHECK(isnan(number));

    OK(sample_negate(false, &truth));
    CHECK(truth);
    OK(sample_negate(true, &truth));
    CHECK(!truth);

    OK(sample_many(1, 2.5, true, TEXT("d"), -5, 6.5, false, true, 9, 10, 11, 12, 13, 14, 15, false,
                   17.5, true, parsed("{19}"), &text, NULL));
    CHECK(is_text(text, "1 2.5 true d -5 6.5 false true 9 10 11 12 13 14 15 false 17.5 true {19}"));
}

static void strings(void) {
    char *text;
    size_t length;
    OK(sample_shout("été 😀", sample_UNTIL_NUL, &text, &length));
    CHECK(length == strlen(text) && is_text(text, "ÉTÉ 😀!"));
    OK(sample_shout(TEXT("a\0b"), &text, &length));
    CHECK(length == 4 && !memcmp(text, "A\0B!", 5));
    sample_string_free(text);
    OK(sample_shout("abc", 2, &text, NULL));
    CHECK(is_text(text, "AB!"));
    OK(sample_shout(NULL, 0, NULL, &length));
    CHECK(length == 1);
    OK(sample_loneSurrogate(&text, NULL));
    CHECK(is_text(text, "a\xef\xbf\xbd"));
    FAILS(sample_shout(TEXT("ab\xff"), &text, &length), "TypeError", "not UTF-8 at byte 2");
    CHECK(!text && length == 0);
    FAILS(sample_shout(NULL, sample_UNTIL_NUL, &text, NULL), "TypeError", "is NULL");
    FAILS(sample_shout("a", (size_t)-2, &text, NULL), "RangeError", "length");
    sample_string_free(NULL);
}

static void handles(void) {
    static const char *const forms[] = {
        "2.5", "\"a b\"", "\"1\"", "true", "null", "[1,[2,a]]", "{}", "{1,{2,3}}", "{\"k\":[1]}", "7n",
    };
    sample_value *result, *list = parsed("[1,2]"), *freed = parsed("1");
    int64_t integer;
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        CHECK(prints_as(parsed(forms[i]), forms[i]));
    }
    FAILS(sample_value_parse(TEXT("{1,"), &result), "SyntaxError", "Cannot read");
    CHECK(!result);

    OK(sample_plus(parsed("a"), parsed("0.5"), &result));
    CHECK(prints_as(result, "a0.5"));
    OK(sample_plus(parsed("9007199254740993n"), parsed("1n"), &result));
    CHECK(prints_as(result, "9007199254740994n"));
    OK(sample_both(parsed("{3,1}"), list, &result));
    CHECK(prints_as(result, "{1,2,3}"));
    FAILS(sample_both(freed, list, &result), "TypeError", "Set");
    OK(sample_append(list, parsed("39"), &result));
    CHECK(prints_as(result, "undefined"));
    OK(sample_sum(list, &integer));
    CHECK(integer == 42);
    FAILS(sample_sum(parsed("[1,a]"), &integer), "TypeError", "Integer");

    OK(sample_upTo(3, &result));
    OK(sample_next(result, NULL));
    OK(sample_next(result, &integer));
    CHECK(integer == 2);

    OK(sample_value_free(freed));
    OK(sample_value_free(NULL));
    /* This one takes the freed one's place. */
    result = parsed("2");
    FAILS(sample_plus(result, freed, NULL), "TypeError", "Argument 2 is a handle that was freed");
    FAILS(sample_value_free(freed), "TypeError", "freed");
    FAILS(sample_value_print(NULL, NULL, NULL), "TypeError", "Argument 1 is NULL");
    CHECK(prints_as(result, "2"));
}

static void handles_outlive_collections(void) {
    sample_value *set = parsed("{[1,\"a b\"],{2}}"), *adder;
    int64_t integer;
    OK(sample_makeAdder(40, &adder));
    OK(sample_garbage(is_stressed ? 20 : 100000, NULL));
    CHECK(prints_as(set, "{[1,\"a b\"],{2}}"));
    OK(sample_apply(adder, 2, &integer));
    CHECK(integer == 42);
}

static void automata(void) {
    sample_value *nfa, *dfa, *again;
    char *text;
    size_t length;
    bool truth;
    OK(sample_value_parse_automaton(TEXT("@NFA\n%Initial 0\n%Final 1\n0 a 0\n0 b 0\n0 a 1\n"), &nfa));
    OK(sample_smallest(nfa, &dfa));
    OK(sample_value_print(dfa, &text, &length));
    OK(sample_value_parse_automaton(text, length, &again));
    sample_string_free(text);
    OK(sample_accepts(again, TEXT("ba"), &truth));
    CHECK(truth);
    OK(sample_accepts(again, TEXT("ab"), &truth));
    CHECK(!truth);
    OK(sample_value_print_automaton(dfa, TEXT("dot"), &text, NULL));
    CHECK(strstr(text, "digraph"));
    sample_string_free(text);
    FAILS(sample_value_print_automaton(dfa, TEXT("png"), &text, NULL), "RangeError", "no format");
    FAILS(sample_value_print_automaton(parsed("1"), TEXT("dot"), &text, NULL), "TypeError", "not an automaton");
    FAILS(sample_value_parse_automaton(TEXT("@NFA\n0 a\n"), &nfa), "SyntaxError", "line 2");
}

static void throws(void) {
    int64_t integer;
    sample_error *error = sample_fail(TEXT("no\0way"), &integer);
    CHECK(error && !strncmp(error->trace, "at inner (sample.ajs:", 21));
    CHECK(strstr(error->trace, "\nat fail (sample.ajs:"));
    FAILS(error, "RangeError", "no\xef\xbf\xbdway");
    FAILS(sample_raise(parsed("{1,2}"), NULL), "", "{1,2}");
    FAILS(sample_spin(NULL), "LimitError", "");
    if (!is_stressed) FAILS(sample_depth(-1, &integer), "RangeError", "call stack");
    OK(sample_depth(100, &integer));
    CHECK(integer == 100);
    sample_error_free(NULL);
}

static void *work(void *shared_list) {
    for (int64_t round = 0; round < ROUNDS; round++) {
        sample_value *item = parsed("1");
        int64_t integer;
        OK(sample_count(NULL));
        OK(sample_append(shared_list, item, NULL));
        OK(sample_value_free(item));
        OK(sample_add(round, round, &integer));
        CHECK(integer == 2 * round);
        OK(sample_garbage(is_stressed ? 1 : 200, NULL));
        FAILS(sample_fail(TEXT("on a thread"), NULL), "RangeError", "on a thread");
    }
    /* Far deeper than this thread's own stack allows. */
    OK(sample_depth(is_stressed ? 100 : 100000, NULL));
    return NULL;
}

static void *make_list(void *unused) {
    (void)unused;
    return parsed("[]");
}

/* The first of all calls comes from a thread that has ended before the second. */
static void threads(void) {
    pthread_t all[THREADS];
    pthread_attr_t small_stack;
    void *list;
    int64_t integer;
    CHECK(!pthread_attr_init(&small_stack) && !pthread_attr_setstacksize(&small_stack, 256 << 10));
    CHECK(!pthread_create(all, &small_stack, make_list, NULL) && !pthread_join(*all, &list));
    for (int i = 0; i < THREADS; i++) CHECK(!pthread_create(all + i, &small_stack, work, list));
    for (int i = 0; i < THREADS; i++) CHECK(!pthread_join(all[i], NULL));
    OK(sample_count(&integer));
    CHECK(integer == THREADS * ROUNDS + 1);
    OK(sample_sum(list, &integer));
    CHECK(integer == THREADS * ROUNDS);
}

int main(void) {
    static const int signals[] = {
        SIGINT, SIGTERM, SIGSEGV,
#ifdef SIGPIPE
        SIGHUP, SIGPIPE, SIGXFSZ,
#endif
    };
    const size_t signal_count = sizeof signals / sizeof *signals;
    for (size_t i = 0; i < signal_count; i++) signal(signals[i], SIG_DFL);
    is_stressed = getenv("AJS_GC_STRESS");
    threads();
    scalars();
    strings();
    handles();
    handles_outlive_collections();
    automata();
    throws();
    OK(sample_say(TEXT("the library speaks"), NULL));
    for (size_t i = 0; i < signal_count; i++) CHECK(signal(signals[i], SIG_DFL) == SIG_DFL);
    fputs("the host ends\n", stderr);
    /* It flushes nothing. */
    _Exit(0);
}
