// Runs trials under qemu-user. A trial's code ends in a trap, so one signal handler does everything: it records the
// registers that the last trial left, and returns into the next with a context of that trial's making.
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

// As in trials.ts.
#define CODE ((uint32_t *)0x20000000)
#define DATA ((uint32_t *)0x20400000)
#define WORDS 1024

static struct {
  uint64_t general[32];
  uint8_t vectors[512];
  uint32_t pc, status, float_status, hash, signal, fault_address, filler, unused;
  uint32_t code[16];
} trial;

static int input, output, started;

#define MOVE(context, field) (saving ? (void)((field) = (context)) : (void)((context) = (field)))

#ifdef __aarch64__
static void exchange(ucontext_t *u, int saving) {
  mcontext_t *m = &u->uc_mcontext;
  struct fpsimd_context *f = (void *)m->__reserved;
  for (int i = 0; i < 31; i++) MOVE(m->regs[i], trial.general[i]);
  MOVE(m->sp, trial.general[31]);
  MOVE(m->pc, trial.pc);
  MOVE(m->pstate, trial.status);
  if (saving) {
    memcpy(trial.vectors, f->vregs, 512);
    trial.float_status = f->fpcr | f->fpsr;
  } else {
    memcpy(f->vregs, trial.vectors, 512);
    f->fpcr = f->fpsr = trial.float_status;
  }
}
#else
static void exchange(ucontext_t *u, int saving) {
  unsigned long *r = &u->uc_mcontext.arm_r0, *vfp = u->uc_regspace + 2;
  for (int i = 0; i < 15; i++) MOVE(r[i], trial.general[i]);
  MOVE(vfp[64], trial.float_status);
  if (saving) {
    memcpy(trial.vectors, vfp, 256);
    trial.status = r[16];
    trial.pc = r[15] | (r[16] >> 5 & 1);
  } else {
    memcpy(vfp, trial.vectors, 256);
    r[16] = trial.status | (trial.pc & 1) << 5 | 0x10;
    r[15] = trial.pc & ~1;
  }
}
#endif

static void handle(int signal, siginfo_t *info, void *context) {
  if (started) {
    exchange(context, 1);
    trial.signal = signal;
    trial.fault_address = (uintptr_t)info->si_addr;
    trial.hash = 0;
    for (int i = 0; i < WORDS; i++) trial.hash = (trial.hash << 5 | trial.hash >> 27) * 31 + DATA[i];
    if (write(output, &trial, sizeof trial) != sizeof trial) _exit(1);
  }
  started = 1;
  if (read(input, &trial, sizeof trial) != sizeof trial) _exit(0);
  for (int i = 0; i < WORDS; i++) DATA[i] = (i + 1) * 0x9e3779b9u;
  if (CODE[0] != trial.filler || memcmp(CODE + WORDS / 2, trial.code, sizeof trial.code)) {
    mprotect(CODE, WORDS * 4, PROT_READ | PROT_WRITE);
    for (int i = 0; i < WORDS; i++) CODE[i] = trial.filler;
    memcpy(CODE + WORDS / 2, trial.code, sizeof trial.code);
    mprotect(CODE, WORDS * 4, PROT_READ | PROT_EXEC);
  }
  exchange(context, 0);
}

int main(int argc, char **argv) {
  static char stack[1 << 16];
  input = open(argv[1], O_RDONLY);
  output = open(argv[2], O_WRONLY | O_CREAT, 0600);
  mmap(CODE, WORDS * 4, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
  mmap(DATA, WORDS * 4, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
  sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, 0);
  struct sigaction action = {.sa_sigaction = handle, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  const int signals[] = {SIGILL, SIGTRAP, SIGBUS, SIGSEGV};
  for (int i = 0; i < 4; i++) sigaction(signals[i], &action, 0);
  raise(SIGILL);
  return 1;
}
