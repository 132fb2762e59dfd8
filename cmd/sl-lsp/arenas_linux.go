package main

// The GNU C library reserves 64 MiB of addresses for each thread that allocates.
// Under `ulimit -v` a few threads would leave none for the work, so there they
// share one arena. This must be settled before Go starts its threads.

/*
#include <malloc.h>
#include <sys/resource.h>

__attribute__((constructor)) static void share_arenas(void) {
#ifdef M_ARENA_MAX
	struct rlimit addresses;
	if (getrlimit(RLIMIT_AS, &addresses) == 0 && addresses.rlim_cur != RLIM_INFINITY) {
		mallopt(M_ARENA_MAX, 1);
	}
#endif
}
*/
import "C"
