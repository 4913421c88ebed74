type Cell = string | number | boolean | undefined;

function format(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  return cell?.toLocaleString('en') ?? '';
}

/** Prints a Markdown table. */
export function table(header: string[], rows: Cell[][]): void {
  const line = (cells: Cell[]): string => `| ${cells.map(format).join(' | ')} |`;
  console.log([line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line), ''].join('\n'));
}

export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;

export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
