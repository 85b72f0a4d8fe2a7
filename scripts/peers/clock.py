"""For peers that time only a part of their work, by the clock that the benchmark uses."""
import os
import time

clock = time.process_time if os.environ.get("BENCH_CLOCK") == "cpu" else time.perf_counter


def least(repeats, work):
    seconds = []
    for _ in range(repeats):
        start = clock()
        result = work()
        seconds.append(clock() - start)
    return min(seconds), result
