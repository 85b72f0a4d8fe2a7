/**
 * The least of `values` at which the weights of those up to it reach `mass`; the largest if they never do.
 * By quickselect, which reorders both arrays alike.
 */
export function weightedQuantile(values: Float64Array, weights: Float64Array, mass: number): number {
  let [from, to, wanted] = [0, values.length, mass];
  const swap = (i: number, j: number): void => {
    const value = values[i];
    const weight = weights[i];
    values[i] = values[j];
    weights[i] = weights[j];
    values[j] = value;
    weights[j] = weight;
  };
  for (;;) {
    const pivot = values[(from + to) >> 1];
    let [less, more, lessMass, equalMass] = [from, to, 0, 0];
    for (let at = from; at < more;) {
      if (values[at] > pivot) swap(at, --more);
      else if (values[at] < pivot) {
        lessMass += weights[at];
        swap(at++, less++);
      } else equalMass += weights[at++];
    }
    if (less > from && lessMass >= wanted) to = less;
    else if (more === to || lessMass + equalMass >= wanted) return pivot;
    else {
      from = more;
      wanted -= lessMass + equalMass;
    }
  }
}

export function median(values: Float64Array): number {
  const sorted = values.toSorted();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
