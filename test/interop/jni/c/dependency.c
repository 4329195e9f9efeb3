int shared_counter;
__thread int shared_tls = 30;

__attribute__((constructor)) static void start(void) { shared_counter = 1; }
int from_dependency(int n) { return n + shared_counter; }
