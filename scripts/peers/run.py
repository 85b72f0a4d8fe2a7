"""`run.py MODULE.FUNCTION` calls that function of this folder with the JSON object on standard input as its keyword
arguments. It prints the dictionary that the function returns as JSON, with the process's processor time added."""
import contextlib
import importlib
import json
import sys
import time

module, function = sys.argv[1].split(".")
# Libraries print their own remarks, which must stay out of the answer.
with contextlib.redirect_stdout(sys.stderr):
    answer = getattr(importlib.import_module(module), function)(**json.load(sys.stdin))
print(json.dumps(answer | {"processorSeconds": time.process_time()}, default=lambda value: value.tolist()))
