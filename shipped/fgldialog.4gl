# Message boxes need a screen. Their functions are known to every program, with
# or without this module, and stop the program by name when they are called.
