#include "go_asm.h"
#include "textflag.h"

// func runBytes(r *run, d *codes)
#define SIZE 1
#define STORE MOVB
#define V X0
TEXT ·runBytes(SB), NOSPLIT, $0-16
#include "fast_amd64.h"
#undef SIZE
#undef STORE
#undef V

// func runMarks(r *run, d *codes)
#define SIZE 2
#define STORE MOVW
#define V Y0
TEXT ·runMarks(SB), NOSPLIT, $0-16
#include "fast_amd64.h"
