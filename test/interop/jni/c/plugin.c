static int started;

__attribute__((constructor)) static void start(void) { started = 77; }
int from_plugin(void) { return started; }
