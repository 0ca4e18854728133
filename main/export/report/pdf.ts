import pdfmake from 'pdfmake';
import type { Content, CustomTableLayout, TableCell, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { Quantity } from '../../study/format.ts';
import { printable } from '../markup.ts';
import { INK } from '../pictures/colours.ts';
import { shortened } from '../pictures/drawing.ts';
import { FONT_FILES } from '../pictures/fonts.ts';
import { figureNumber, type Block, type Fact, type Report, type Section, type Text } from './document.ts';

/** A4, in points. */
const MARGIN = 48;
const WIDTH = 595.28 - 2 * MARGIN;
const GUTTER = 24;
const PADDING = 6;
const SMALL = 8;
/** About the width of a letter or a digit. */
const LETTER = 5.4;
const TILES_A_ROW = 4;
/** A block of at most this many letters, or rows, is sure to fit a page and is not split. */
const SHORT = { letters: 2500, rows: 14 };

pdfmake.setFonts({ Inter: { ...FONT_FILES, italics: FONT_FILES.normal, bolditalics: FONT_FILES.bold } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => Object.values(FONT_FILES).includes(path));

const RULED: CustomTableLayout = {
  hLineWidth: (row) => (row === 0 ? 0 : 0.5),
  hLineColor: () => INK.rule,
  vLineWidth: () => 0,
  paddingLeft: (column) => (column === 0 ? 0 : PADDING),
  paddingRight: () => 0,
  paddingTop: () => 4,
  paddingBottom: () => 2,
};

const TILED: CustomTableLayout = {
  hLineWidth: (row) => (row === 0 ? 0 : 6),
  vLineWidth: (column, { table }) => (column === 0 || column === table.widths?.length ? 0 : 6),
  hLineColor: () => 'white',
  vLineColor: () => 'white',
  paddingLeft: () => 8,
  paddingRight: () => 4,
  paddingTop: () => 7,
  paddingBottom: () => 3,
};

const CALLOUT: CustomTableLayout = {
  hLineWidth: () => 0,
  vLineWidth: (column) => (column === 0 ? 3 : 0),
  vLineColor: () => INK.warning,
  fillColor: () => INK.warningTile,
  paddingLeft: () => 9,
  paddingRight: () => 9,
  paddingTop: () => 7,
  paddingBottom: () => 3,
};

/** A long name or path with no space in it would otherwise push its table off the page. */
function wrappable(text: string, letters = 12): Content {
  const plain = printable(text);
  const long = new RegExp(`(\\S{${letters}})(?=\\S)`, 'u');
  if (!long.test(plain)) return plain;
  return plain
    .split(/(\S+)/)
    .map((word) => (long.test(word) ? { text: word, wordBreak: 'break-all' } : word));
}

function textPdf(text: Text): Content {
  if (typeof text === 'string') return wrappable(text);
  if ('swatch' in text) return [{ text: '■ ', color: text.swatch }, wrappable(text.text)].flat();
  return [text.symbol, { text: text.subscript, sub: true }, text.text];
}

function inRows<T>(items: T[], length: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / length) }, (_, row) =>
    items.slice(row * length, (row + 1) * length),
  );
}

function tilesPdf(quantities: Quantity[]): Content {
  const across = Math.ceil(quantities.length / Math.ceil(quantities.length / TILES_A_ROW));
  const tiles = quantities.map(({ label, text, unit }, index): TableCell => ({
    fillColor: index === 0 ? INK.accentTile : INK.tile,
    stack: [
      { text: label, style: 'note' },
      {
        text: [
          { text, fontSize: 14, bold: true },
          { text: ` ${unit}`, style: 'note' },
        ],
      },
    ],
  }));
  const rows = inRows(tiles, across).map((row) => Array.from({ length: across }, (_, i) => row[i] ?? ''));
  return { table: { widths: Array<string>(across).fill('*'), body: rows }, layout: TILED };
}

/** Two to a row, as on the page. */
function factsPdf(facts: Fact[]): Content {
  const half = (WIDTH - GUTTER) / 2;
  const pair = ([label, value]: Fact): TableCell => ({
    columns: [
      {
        text: wrappable(label, 32),
        color: INK.muted,
        ...(label.length > 32 ? { width: 0.6 * half } : { width: 'auto', noWrap: true }),
      },
      { text: wrappable(value, 24), alignment: 'right', width: '*' },
    ],
    columnGap: 8,
    border: [false, false, false, true],
  });
  const body = inRows(facts.map(pair), 2).map(([left = '', right = '']) => [left, '', right]);
  const layout = { ...RULED, paddingLeft: () => 0, defaultBorder: false };
  return { table: { widths: [half, GUTTER, half], body, dontBreakRows: true }, layout };
}

/** Equal columns, but the first takes what its labels need from any room that the figures leave. */
function columnWidths(count: number, rows: Text[][]): number[] {
  // A swatch or a symbol is as wide as a few letters.
  const lengthOf = (text: Text): number => (typeof text === 'string' ? text.length : text.text.length + 3);
  const widest = (cells: Text[]): number =>
    cells.reduce<number>((most, text) => Math.max(most, LETTER * lengthOf(text)), 0);
  const room = WIDTH - (count - 1) * (widest(rows.flatMap((row) => row.slice(1))) + PADDING);
  const first = Math.max(
    WIDTH / count,
    Math.min(widest(rows.flatMap((row) => row.slice(0, 1))), room, WIDTH / 2),
  );
  return [first, ...Array<number>(count - 1).fill((WIDTH - first) / (count - 1) - PADDING)];
}

function tablePdf(columns: Text[], rows: Text[][]): Content {
  const cell = (text: Text, column: number): object => ({
    text: textPdf(text),
    alignment: column ? 'right' : 'left',
  });
  const head = columns.map((text, column) => ({ ...cell(text, column), style: 'note', bold: true }));
  const body = [head, ...rows.map((row) => row.map(cell))] as TableCell[][];
  return {
    table: { widths: columnWidths(columns.length, rows), body, headerRows: 1, dontBreakRows: true },
    layout: RULED,
  };
}

function blockPdf(block: Block, report: Report): Content {
  const items = (texts: string[]): Content[] =>
    texts.map((text) => ({ text: wrappable(text, 50), marginBottom: 2 }));
  switch (block.kind) {
    case 'paragraph':
      return { text: wrappable(block.text, 50), lineHeight: 1.3 };
    case 'note':
      return { text: wrappable(block.text, 50), style: 'note' };
    case 'steps':
      return { ol: items(block.items) };
    case 'warnings':
      return { table: { widths: ['*'], body: [[{ ul: items(block.items) }]] }, layout: CALLOUT };
    case 'tiles':
      return tilesPdf(block.quantities);
    case 'facts':
      return factsPdf(block.facts);
    case 'table':
      return tablePdf(block.columns, block.rows);
    case 'figure': {
      const number = { text: `${figureNumber(report, block)} `, bold: true, color: INK.text };
      return [
        { svg: block.drawing.svg.text, width: WIDTH, font: 'Inter', marginTop: 4 },
        {
          text: [number, wrappable(shortened(block.caption, SHORT.letters), 50)].flat(),
          style: 'note',
          marginTop: 3,
        },
      ];
    }
  }
}

function isShort(block: Block): boolean {
  if (block.kind === 'figure') return true;
  const rows =
    'rows' in block
      ? block.rows
      : 'items' in block
        ? block.items
        : 'facts' in block
          ? inRows(block.facts, 2)
          : [];
  return rows.length <= SHORT.rows && JSON.stringify(block).length <= SHORT.letters;
}

/** The heading stays with its first block. */
function sectionPdf({ title, blocks }: Section, report: Report): Content[] {
  const heading = {
    text: wrappable(title, 40),
    style: 'heading',
    outline: true,
    outlineText: printable(title),
  };
  return blocks.map((block, index) => ({
    stack: [...(index === 0 ? [heading] : []), blockPdf(block, report)],
    unbreakable: isShort(block),
    marginBottom: block.kind === 'figure' ? 12 : 9,
  }));
}

function definition(report: Report): TDocumentDefinitions {
  const title = printable(report.title);
  const study = `data:application/json;base64,${Buffer.from(report.study).toString('base64')}`;
  return {
    pageSize: 'A4',
    pageMargins: [MARGIN, MARGIN, MARGIN, 58],
    info: { title, subject: report.subtitle, creator: report.maker, producer: report.maker },
    language: 'en-GB',
    files: { 'study.json': { src: study, name: 'study.json', description: 'The study as it was run' } },
    defaultStyle: { font: 'Inter', fontSize: 9, lineHeight: 1.15, color: INK.text },
    styles: {
      heading: { fontSize: 12, bold: true, margin: [0, 10, 0, 5] },
      note: { fontSize: SMALL, color: INK.muted },
    },
    content: [
      { text: 'FISSURA REPORT', fontSize: SMALL, bold: true, characterSpacing: 1, color: INK.accent },
      { text: wrappable(title, 30), fontSize: 20, bold: true, lineHeight: 1.05, marginTop: 2 },
      { text: report.subtitle, color: INK.muted },
      { canvas: [{ type: 'rect', x: 0, y: 8, w: WIDTH, h: 2, color: INK.accent }], marginBottom: 6 },
      ...report.sections.flatMap((section) => sectionPdf(section, report)),
      { text: `${report.closing} The study as it was run is attached to this file.`, style: 'note' },
    ],
    footer: (page, pages) => ({
      columns: [
        { text: `${shortened(title.replaceAll('\n', ' '), 50)} · ${report.maker}` },
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 80 },
      ],
      style: 'note',
      margin: [MARGIN, 20, MARGIN, 0],
    }),
  };
}

export function pdfFile(report: Report): Promise<Uint8Array> {
  return pdfmake.createPdf(definition(report)).getBuffer();
}
