"""Run a command, then print its seconds and its peak megabytes.

A process inherits the peak of the one that starts it, so this small one stands in between.
"""

import resource
import subprocess
import sys
from time import perf_counter

if __name__ == "__main__":
    began = perf_counter()
    status = subprocess.call(sys.argv[1:])
    seconds = perf_counter() - began
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6)
    sys.exit(0 if status in (0, 1) else status)  # 1 is a sentence with no parse.
