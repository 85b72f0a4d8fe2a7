/** The header of an NPY 1.0 file in C order. `type` is NumPy's name for the elements, such as "<f4". */
export function npyHeader(type: string, shape: readonly number[]): Uint8Array {
  const axes = shape.length === 1 ? `${shape[0]},` : shape.join(", ");
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${axes}), }`;
  // Ten bytes of magic, version and length come first, and the data start at a multiple of 64.
  const length = 64 * Math.ceil((10 + fields.length + 1) / 64) - 10;
  const text = new TextEncoder().encode(`${fields.padEnd(length - 1)}\n`);
  return Uint8Array.of(0x93, ...new TextEncoder().encode("NUMPY"), 1, 0, length & 0xff, length >> 8, ...text);
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
