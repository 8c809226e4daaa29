// Linked into the sanitized programs. Mesa's drivers are unloaded before the leak check, which then cannot
// tell their memory from ours. If they stay loaded, leaks.supp can name them.
extern "C" int dlclose(void* /*library*/) { return 0; }
