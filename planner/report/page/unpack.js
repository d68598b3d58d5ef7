// Reads the page's data, and unpacks its long columns. packing.hpp has the format.

const packingValues = new Uint8Array(128);
[..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"].forEach((letter, value) => {
  packingValues[letter.charCodeAt(0)] = value;
});

function unpackWholes(text) {
  let at = 0;
  const read = () => {
    for (let number = 0, place = 1; ; place *= 32) {
      const value = packingValues[text.charCodeAt(at++)];
      number += (value % 32) * place;
      if (value < 32) return number;
    }
  };
  const numbers = [];
  for (let number = 0; at < text.length; ) {
    const code = read();
    const step = Math.floor(code / 4) * (code % 4 >= 2 ? -1 : 1);
    for (let run = code % 2 === 1 ? read() : 1; run > 0; run -= 1) numbers.push((number += step));
  }
  return numbers;
}

/** An infinite number is null. One that is like another column's is undefined, until `orLike` has filled it in. */
function unpack(value) {
  if (typeof value?.wholes === "string") return unpackWholes(value.wholes);
  if (Array.isArray(value?.reals)) {
    const { reals, least, span } = value;
    return reals.map((code) => (code >= 0 ? Number(`${Math.floor(code / span)}e${(code % span) + least}`) : code === -1 ? null : undefined));
  }
  if (Array.isArray(value?.texts)) {
    const { texts, numbers, frames } = value;
    return texts.map((frame, row) => `${frames[2 * frame]}${numbers[row] < 0 ? "" : numbers[row]}${frames[2 * frame + 1]}`);
  }
  return value;
}

const orLike = (column, like) => column.map((number, row) => (number === undefined ? like[row] : number));

/** Cuts a column into lists of the given sizes. */
function inLists(column, sizes) {
  let at = 0;
  return sizes.map((size) => column.slice(at, (at += size)));
}

/** Columns by name, as an object for each row. */
function inRows(columns) {
  const entries = Object.entries(columns);
  return entries[0][1].map((_, row) => {
    const object = {};
    for (const [name, column] of entries) object[name] = column[row];
    return object;
  });
}

const flatPoints = ({ x, y }) => x.flatMap((east, row) => [east, y[row]]);

function readData() {
  const data = JSON.parse(document.getElementById("data").textContent, (_, value) => unpack(value));
  const { network } = data;
  network.upgraded_length = orLike(network.upgraded_length, network.length);
  network.road = network.road.map((offset, edge) => edge + offset);
  const lines = inLists(flatPoints(network.points), network.point_counts.map((count) => 2 * count));
  network.line = network.road.map((road) => lines[road]);
  network.positions = [];
  for (const { node, x, y } of inRows(network.ends)) network.positions[node] = [x, y];
  network.left_out = inRows(network.left_out).map((place) => ({ ...place, at: [place.x, place.y] }));
  return data;
}
