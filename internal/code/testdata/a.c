#include <a/b.h> /* COMMENT */
#define def_max(a, b) ((a) > (b) ? (a) : (b))
#define def_swap(a) do { \
	in_def_swap; \
} while (0)
#if 0
it doesn't matter: CODE
#endif
struct def_point { int in_def_point; struct def_inner { int in_def_inner; } i; };
typedef struct {
	int in_def_pair;
} def_pair;
typedef void (*def_handler)(int);
static struct point table[] = { { in_nothing }, };
int prototype(void);
EXPORT(prototype)
static __printf(1, 2) struct point *
def_find(const char *format, ...) __acquires(lock)
{
	char c = '"', *s = "STRING \" /* STRING */"; // COMMENT "
	for_each(item, list) {
		in_def_find(1'000, CODE);
	}
#ifdef A
	if (a) {
#else
	if (b) {
#endif
		in_def_find;
	}
out:
	return in_def_find;
}

int def_old(a, b) int a; char *b;
{
	in_def_old;
}

int (def_shielded)(void) { in_def_shielded; }
