import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Latest, type Outcome } from "../../src-renderer/logic/latest.ts";

const REST_MS = 300;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Every answer takes 100 ms. */
function slowly() {
  const asked: string[] = [];
  const delivered: Outcome<string>[] = [];
  async function answer(question: string) {
    asked.push(question);
    await new Promise((resolve) => setTimeout(resolve, 100));
    if (question === "bad") throw new Error(question);
    return question.toUpperCase();
  }
  return { asked, delivered, latest: new Latest(answer, (outcome) => delivered.push(outcome), REST_MS) };
}

it("delivers only the answer to the newest question", async () => {
  const { asked, delivered, latest } = slowly();
  ["a", "b", "c"].forEach((question) => latest.ask(question));
  await vi.runAllTimersAsync();
  expect([asked, delivered]).toEqual([["a", "c"], [{ ok: true, result: "C" }]]);
});

it("turns a flood of changes into few requests, the last of them after the last change", async () => {
  const { asked, latest } = slowly();
  latest.ask("a");
  for (let change = 0; change < 100; change++) {
    await vi.advanceTimersByTimeAsync(10);
    latest.refresh();
  }
  expect(asked).toHaveLength(3);
  await vi.runAllTimersAsync();
  expect(asked).toHaveLength(4);
});

it("goes on after a failure, and stops when nothing is asked", async () => {
  const { delivered, latest } = slowly();
  for (const question of ["bad", "a"]) {
    latest.ask(question);
    await vi.runAllTimersAsync();
  }
  latest.ask("b");
  latest.ask(null);
  await vi.runAllTimersAsync();
  expect(delivered.map(({ ok }) => ok)).toEqual([false, true]);
});
