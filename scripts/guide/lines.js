'use strict';

// An SVG does not wrap its text, so the lines are laid out here.

/**
 * @typedef {import('./card-text').Piece} Piece
 * @typedef {Piece & { x: number, width: number }} PlacedPiece
 */

const FONT_SIZE = 13;
const CHIP_PADDING = 5;
const SPACING = 4;

/** The widths of Verdana and DejaVu Sans, in hundredths of the font size. Other sans-serif fonts are narrower. */
const WIDTHS = Object.entries({
  '\'Iijl': 28,
  ' ,./:;J': 32,
  '-f': 36,
  '!()rt': 40,
  '?sz': 52,
  FLck: 56,
  PTYaeovxy: 61,
  '0123456789EKSbdghnpqu': 64,
  ABCRVXZ: 68,
  '&DGHNU': 76,
  '+MOQw': 84,
});
const WIDEST = 100;

/** @param {string} text */
function widthOf(text, fontSize = FONT_SIZE) {
  const widths = [...text].map((letter) => WIDTHS.find(([letters]) => letters.includes(letter))?.[1] ?? WIDEST);
  return Math.round((widths.reduce((sum, width) => sum + width, 0) * fontSize) / 100);
}

/** @param {Piece} piece */
const paddingOf = ({ kind }) => (kind === 'words' ? 0 : CHIP_PADDING);

/** @param {Piece} piece */
const outerWidthOf = (piece) => widthOf(piece.text) + 2 * paddingOf(piece);

/**
 * The longest start of a piece that fits in `room` and ends after a word. On an empty line it may end anywhere.
 * @type {(piece: Piece, room: number, isLineEmpty: boolean) => string}
 */
function startThatFits(piece, room, isLineEmpty) {
  const starts = Array.from(piece.text, (_, i) => piece.text.slice(0, i + 1))
    .filter((text) => outerWidthOf({ ...piece, text }) <= room);
  const wholeWords = starts.findLast((start) => (piece.text[start.length] ?? ' ') === ' ');
  return wholeWords ?? (isLineEmpty ? starts.at(-1) ?? piece.text : '');
}

/**
 * A chip stays whole unless it is longer than a line. A comma stays with the chip before it, if need be in the margin.
 * @type {(pieces: Piece[], lineWidth: number) => PlacedPiece[][]}
 */
function linesOf(pieces, lineWidth) {
  /** @type {PlacedPiece[][]} */
  const lines = [];
  /** @type {PlacedPiece[]} */
  let line = [];
  for (const { kind, text } of pieces) {
    for (let rest = text.trim(); rest;) {
      const piece = { kind, text: rest };
      const isComma = kind === 'words' && rest.startsWith(',');
      const last = line.at(-1);
      const x = last ? last.x + last.width + (isComma ? 1 : SPACING) : 0;
      const waitsForNextLine = kind !== 'words' && outerWidthOf(piece) <= lineWidth && x + outerWidthOf(piece) > lineWidth;
      const start = waitsForNextLine ? '' : startThatFits(piece, lineWidth - x, !last) || (isComma ? ',' : '');
      if (start) line.push({ kind, text: start, x, width: outerWidthOf({ kind, text: start }) });
      rest = rest.slice(start.length).trim();
      if (!rest) break;
      lines.push(line);
      line = [];
    }
  }
  return [...lines, line];
}

module.exports = { FONT_SIZE, linesOf, paddingOf, widthOf };
