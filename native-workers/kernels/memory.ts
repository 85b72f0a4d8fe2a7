import { put, storeLeading } from "./support/simd";

/** Zeros a multiple of four bytes. Engines fill a shared memory one byte at a time, which is far slower. */
export function clear(start: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) storeLeading(start + at, i32x4.splat(0), bytes - at);
}

export function fillRowTable(table: usize, first: usize, count: i32, stride: usize): void {
  for (let row = 0; row < count; row++) put<usize>(table, row, first + row * stride);
}
