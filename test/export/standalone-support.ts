import { expect } from "vitest";
import type { Predictions } from "../../src-main/models/types.ts";
import { largestGap, octave } from "../models/support.ts";
import { python } from "../support/needs.ts";

/** `input` is the source of the arguments, which is run inside the exported folder after `before`. */
export interface Call {
  folder: string;
  input: string;
  before?: string;
}

/** Or, where the call failed, its message. */
type Result = Pick<Predictions, "labels" | "scores" | "probabilities"> | string;

export function callPython(calls: Call[]): Result[] {
  const script = `import contextlib, json, os, runpy, sys, numpy as np
results = []
sys.path.insert(0, "")
for call in json.load(sys.stdin):
    os.chdir(call["folder"])
    sys.modules.pop("model", None)
    with contextlib.redirect_stdout(None):
        runpy.run_path("self_test.py")
        from model import classify, predict
        exec(call.get("before", ""))
        try:
            result = eval(f"classify({call['input']})")
            assert (eval(f"predict({call['input']})") == result["labels"]).all()
            results.append({name: values.tolist() for name, values in result.items()})
        except ValueError as error:
            results.append(str(error))
print(json.dumps(results))`;
  return python(script, calls);
}

/** Fails on syntax that Octave has and MATLAB lacks. */
const PORTABLE = `warning('error', 'Octave:language-extension');
  __parse_file__('hlsmm_predict.m'); __parse_file__('self_test.m'); warning('off', 'Octave:language-extension');`;

export function callMatlab(calls: Call[]): Result[] {
  const lines = calls.map(
    ({ folder, input, before = "" }) => `cd('${folder}'); clear -f; ${PORTABLE} evalc('self_test'); ${before}
    try
      [r.labels, r.scores, r.probabilities] = hlsmm_predict(${input}); results{end + 1} = r;
    catch failure
      results{end + 1} = failure.message;
    end`,
  );
  return octave(`results = {}; ${lines.join("\n")}\ndisp(jsonencode(results))`, calls[0].folder);
}

/** Within that share of the largest score. */
export function expectAgreement(actual: Result, expected: Predictions, name: string, share = 1e-4) {
  if (typeof actual === "string") return expect.soft(actual, name).toBe("a result");
  const size = Math.max(...expected.scores.flat().map(Math.abs));
  expect.soft([actual.labels].flat().map(String), name).toEqual(expected.labels);
  expect.soft(largestGap(actual.scores, expected.scores) / size, name).toBeLessThan(share);
  expect.soft(largestGap(actual.probabilities, expected.probabilities), name).toBeLessThan(10 * share);
}
