import subprocess
import sys

# In a process of its own, as other tests have loaded every kernel in this one.
SCRIPT = """
import gc
from numba.core.dispatcher import Dispatcher
from solar.replication import timing

def loaded():
    return sum(len(item.signatures) for item in gc.get_objects() if isinstance(item, Dispatcher))

timing._warm_up("growth")
print(loaded())
timing.time_study(0, "growth", [{"p": 100, "n": 100}], 1, {"kernel": 1, "scikit-learn": 1}, 1)
print(loaded())
"""


def test_no_kernel_loads_while_the_clock_runs():
    output = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    warm, after = map(int, output.stdout.split())
    assert warm == after > 0
