'use strict';

// Draws one Flow as an SVG, at the width of a phone.

const { BRAND_COLOR, cardText } = require('./card-text');
const { FONT_SIZE, linesOf, paddingOf, widthOf } = require('./lines');

/**
 * @typedef {import('./card-text').CardText} CardText
 * @typedef {import('./card-text').Piece} Piece
 * @typedef {import('./recipes').Flow} Flow
 * @typedef {{ height: number, svg: string }} Block A part of the picture, drawn with its top at 0.
 */

const WIDTH = 360;
const MARGIN = 12;
const TEXT_LEFT = 64;
const TEXT_WIDTH = WIDTH - TEXT_LEFT - 2 * MARGIN;
const LINE_HEIGHT = 24;
const SMALL = 11;

// The picture has a background of its own, so it also reads where the page's theme is not the system's.
const STYLE = `text{font-family:Verdana,'DejaVu Sans',sans-serif;fill:#1b1d23}
.page{fill:#f0f1f5}.card{fill:#fff;stroke:#dcdee6}.link{stroke:#8a90a0;stroke-width:2}.dim{fill:#5c6270}.light{fill:#fff}
.sign{fill:none;stroke:#fff;stroke-width:1.5;stroke-linejoin:round}
.value{fill:#e6e9f1}.tag{fill:#1f6fe0}.empty{fill:none;stroke:#8a90a0;stroke-dasharray:3 2}.timing{fill:#ffe9b8}
@media (prefers-color-scheme:dark){text{fill:#eef0f5}.page{fill:#1a1d24}.card{fill:#292d37;stroke:#3a3f4c}.dim{fill:#aab0be}
.value{fill:#424858}.timing{fill:#5e4813}}`;

const OUR_SIGN = '<path d="M32 20h11a3 3 0 0 1 3 3v8M30 24h10a2 2 0 0 1 2 2v7a2 2 0 0 1-2 2h-6l-4 3v-3a2 2 0 0 1-2-2v-7a2 2 0 0 1 2-2z" class="sign"/>';
const TEXT_CLASSES = { words: '', value: '', timing: '', tag: 'light', empty: 'dim' };

/** @param {string} text */
const escaped = (text) => text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/**
 * `textLength` makes a browser keep to the measured width, whichever font it has.
 * @type {(text: string, x: number, y: number, className?: string, size?: number) => string}
 */
function label(text, x, y, className = '', size = FONT_SIZE) {
  const fit = `textLength="${widthOf(text, size)}" lengthAdjust="spacingAndGlyphs"`;
  return `<text x="${x}" y="${y}" font-size="${size}"${className && ` class="${className}"`} ${fit}>${escaped(text)}</text>`;
}

/** @param {Block[]} blocks */
function stacked(blocks) {
  let height = 0;
  const parts = blocks.map((block) => {
    height += block.height;
    return block.svg && `<g transform="translate(0 ${height - block.height})">${block.svg}</g>`;
  });
  return { height, svg: parts.filter(Boolean).join('\n') };
}

/** @type {(height: number) => Block} */
const space = (height) => ({ height, svg: '' });

/** @type {(pieces: Piece[], left: number) => Block} */
function paragraph(pieces, left) {
  return stacked(linesOf(pieces, TEXT_WIDTH).map((line) => ({
    height: LINE_HEIGHT,
    svg: line.map((piece) => {
      const chip = piece.kind === 'words' ? '' : `<rect x="${left + piece.x}" y="2" width="${piece.width}" height="20" rx="6" class="${piece.kind}"/>`;
      return chip + label(piece.text, left + piece.x + paddingOf(piece), 16.5, TEXT_CLASSES[piece.kind]);
    }).join(''),
  })));
}

/** @param {CardText} text */
function icon({ owner, isOurs }) {
  const initial = `<text x="37" y="33" font-size="14" text-anchor="middle" class="light">${escaped(owner.slice(0, 1))}</text>`;
  return `<circle cx="37" cy="28" r="16" fill="${isOurs ? BRAND_COLOR : '#6f7686'}"/>${isOurs ? OUR_SIGN : initial}`;
}

/** @param {CardText} text */
function card(text) {
  const { height, svg } = stacked([
    { height: 23, svg: label(text.owner, TEXT_LEFT, 19, 'dim', SMALL) },
    paragraph(text.pieces, TEXT_LEFT),
    ...text.timings.map((timing) => paragraph([{ kind: 'timing', text: timing }], TEXT_LEFT)),
    space(9),
  ]);
  return { height, svg: `<rect x="${MARGIN}" width="${WIDTH - 2 * MARGIN}" height="${height}" rx="12" class="card"/>${icon(text)}\n${svg}` };
}

/** @param {Flow} flow */
function sectionsOf(flow) {
  return Object.entries({ When: [flow.trigger], And: flow.conditions ?? [], Then: flow.actions ?? [], Else: flow.else ?? [] })
    .filter(([, steps]) => steps.length > 0)
    .map(([heading, steps]) => ({ heading, cards: steps.map((step) => cardText(step, flow)) }));
}

/**
 * A standard Flow has its cards under headings. An Advanced Flow has lines between them.
 * @param {Flow} flow
 */
function pictureOf(flow) {
  const sections = sectionsOf(flow);
  const link = { height: 16, svg: `<path d="M${WIDTH / 2} 0v16" class="link"/>` };
  const body = flow.advanced
    ? [space(8), ...sections.flatMap(({ cards }) => cards).flatMap((text) => [link, card(text)]).slice(1), space(6)]
    : sections.flatMap(({ heading, cards }) => [
      { height: 26, svg: label(`${heading}...`, MARGIN + 4, 17, 'dim') },
      ...cards.flatMap((text) => [card(text), space(6)]),
    ]);
  const name = flow.advanced ? `${flow.name} (Advanced Flow)` : flow.name;
  const { height, svg } = stacked([{ height: 34, svg: label(name, MARGIN + 4, 26, '', 15) }, ...body, space(6)]);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">
<title>${escaped(name)}</title>
<style>${STYLE}</style>
<rect width="${WIDTH}" height="${height}" rx="16" class="page"/>
${svg}
</svg>
`;
}

module.exports = { pictureOf };
