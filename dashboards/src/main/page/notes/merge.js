/**
 * The part of `base` that `edited` replaces, and what it puts there.
 *
 * @param {string[]} base
 * @param {string[]} edited
 */
function difference(base, edited) {
  const shorter = Math.min(base.length, edited.length);
  let start = 0;
  while (start < shorter && base[start] === edited[start]) start++;
  let tail = 0;
  while (start + tail < shorter && base.at(-1 - tail) === edited.at(-1 - tail)) tail++;
  return {
    start,
    end: base.length - tail,
    text: edited.slice(start, edited.length - tail).join(""),
  };
}

/**
 * Joins two edits of one text, and keeps all that either typed. Where both changed the same part,
 * its two versions stand one under the other.
 *
 * @param {string} base
 * @param {string} theirs
 * @param {string} mine
 */
export function merge(base, theirs, mine) {
  if (theirs === base || theirs === mine) return mine;
  if (mine === base) return theirs;
  const letters = [...base];
  const part = (/** @type {number} */ from, /** @type {number} */ to) =>
    letters.slice(from, to).join("");
  const [a, b] = [difference(letters, [...theirs]), difference(letters, [...mine])];
  const [start, end] = [Math.min(a.start, b.start), Math.max(a.end, b.end)];
  /** @param {string} middle */
  const around = (middle) => part(0, start) + middle + part(end, letters.length);
  if (a.end < b.start) return around(a.text + part(a.end, b.start) + b.text);
  if (b.end < a.start) return around(b.text + part(b.end, a.start) + a.text);
  const [first = "", second = ""] = [a, b].map(
    (edit) => part(start, edit.start) + edit.text + part(edit.end, end),
  );
  if (second.startsWith(first)) return around(second);
  return around(first.startsWith(second) ? first : `${first}\n${second}`);
}
