## tools/sweep
