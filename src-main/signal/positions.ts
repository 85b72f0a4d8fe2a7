/**
 * The 10-05 system (Oostenveld and Praamstra 2001) on a spherical head. The nasion, the inion and the points before the
 * ears lie on the equator, so 5% of a contour over the top of the head is 9°.
 */

/** x to the right, y to the nose, z up. */
type Vector = [number, number, number];

/** The head from above: x to the right, y to the nose. The equator has radius 1. */
export interface Position {
  x: number;
  y: number;
}

const STEP = Math.PI / 20;
/** The rows from nasion to inion, 5% apart. */
const ROWS = "N NFp Fp AFp AF AFF F FFC FC FCC C CCP CP CPP P PPO PO POO O OI I".split(" ");
/** A row's places left of the midline. A place on the right has the next even number. */
const PLACES = ["1h", "1", "3h", "3", "5h", "5", "7h", "7", "9h", "9"];
/** Steps from the vertex down to the ring through Fpz, T7 and Oz. */
const RING = 8;
const OLD_NAMES = new Map(Object.entries({ t3: "t7", t4: "t8", t5: "p7", t6: "p8", o9: "i1", o10: "i2" }));

/** The point `down` steps from the vertex and `around` steps from the nose, on the left. */
function onSphere(down: number, around: number): Vector {
  const radius = Math.sin(down * STEP);
  return [-radius * Math.sin(around * STEP), radius * Math.cos(around * STEP), Math.cos(down * STEP)];
}

/** A point on the circle through a row's midline place and its two places on the ring, `share` of the way down. */
function alongContour(middle: Vector, end: Vector, share: number): Vector {
  // The circle's centre lies in the plane x = 0, on the line from the middle to the midpoint of the two ends.
  const [towardY, towardZ] = [end[1] - middle[1], end[2] - middle[2]];
  const sagitta = Math.hypot(towardY, towardZ);
  const radius = (end[0] ** 2 + sagitta ** 2) / (2 * sagitta);
  const angle = share * Math.atan2(-end[0], radius - sagitta);
  const drop = (radius * (1 - Math.cos(angle))) / sagitta;
  return [-radius * Math.sin(angle), middle[1] + drop * towardY, middle[2] + drop * towardZ];
}

/** Distances from the vertex are kept. */
export function project([x, y, z]: Vector): Position {
  const across = Math.hypot(x, y);
  const scale = across === 0 ? 0 : Math.atan2(across, z) / (Math.PI / 2) / across;
  return { x: x * scale, y: y * scale };
}

function construct(): Map<string, Position> {
  const positions = new Map<string, Position>();
  const addPair = (row: string, place: string, left: Vector): void => {
    const { x, y } = project(left);
    positions.set((row + place).toLowerCase(), { x, y });
    positions.set((row + place.replace(/\d/, (odd) => String(Number(odd) + 1))).toLowerCase(), { x: -x, y });
  };
  ROWS.forEach((row, index) => {
    const inFront = index <= 10;
    const down = Math.abs(10 - index);
    const middle = onSphere(down, inFront ? 0 : 20);
    positions.set(`${row}z`.toLowerCase(), { x: 0, y: project(middle).y });
    PLACES.forEach((place, at) => {
      const steps = at + 1;
      if (down >= RING) {
        // The rows at the very front and back run around the head, and have two places a side.
        if (steps <= 2) addPair(row, place, onSphere(down, inFront ? steps : 20 - steps));
        return;
      }
      const point = steps < RING ? alongContour(middle, onSphere(RING, index), steps / RING) : onSphere(steps, index);
      // From 7h outward the central rows lie over the temporal lobe, and T takes the place of C.
      addPair(steps >= RING - 1 ? row.replaceAll("C", "T") : row, place, point);
    });
  });
  // The system does not place these by percentages: the ear lobe is below T9, and the mastoid behind it.
  addPair("A", "1", onSphere(11.5, 10));
  addPair("M", "1", onSphere(11, 12));
  return positions;
}

const POSITIONS = construct();

/** A channel's name without what amplifiers add to it, in lower case: `EEG C3-REF`, `C3..` and `C3-A2` all give `c3`. */
export function electrodeOf(channelName: string): string {
  const bare = channelName
    .trim()
    .toLowerCase()
    .replace(/^(eeg|raw)[\s._:-]+/, "")
    .replace(/[\s.]{1,16}$/, "")
    .replace(/ ?[-_:] ?(ref\d?|le|ar|avg?|car|[am][12]|a1a2|m1m2)$/, "");
  return OLD_NAMES.get(bare) ?? bare;
}

/** Null for a name outside the 10-05 system. */
export function positionOf(channelName: string): Position | null {
  return POSITIONS.get(electrodeOf(channelName)) ?? null;
}
