/** Luma by ITU-R BT.601, unrounded. Written around green, so that a grey pixel keeps its level exactly. */
export function greyOf(red: number, green: number, blue: number): number {
  return green + 0.299 * (red - green) + 0.114 * (blue - green);
}
