// Draws the matrix as bars: speed over iconv-lite by input size, a panel for each direction.
import { type Cell, DIRECTIONS, fastestPeer } from './matrix';
import { SIZES } from './prose';
import { geometricMean, type Speeds } from './race';

const SERIES: [title: string, colour: string, speed: (speeds: Speeds) => number][] = [
  ['bytepage', '#1f6feb', (speeds) => speeds.bytepage],
  ['bytepage without WebAssembly', '#8fb8f5', (speeds) => speeds['bytepage-js']],
  ['fastest peer of each cell', '#8c959f', fastestPeer],
];

const PANEL_WIDTH = 400;
const BASELINE = 260;
const TALLEST = 170;
const BAR_WIDTH = 23;

function text(x: number, y: number, content: string, attributes = 'text-anchor="middle"'): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;
}

function rectangle(x: number, y: number, width: number, height: number, colour: string): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${colour}"/>`;
}

export function drawChart(cells: readonly Cell[]): string {
  const groups = DIRECTIONS.flatMap((direction, panel) =>
    Object.keys(SIZES).map((size, place) => {
      const chosen = cells.filter(({ name }) => name.startsWith(`${direction}/${size}/`));
      const ratios = SERIES.map(([, , speed]) =>
        geometricMean(chosen.map(({ speeds }) => speed(speeds) / speeds['iconv-lite'])),
      );
      return { size, ratios, x: 20 + panel * (PANEL_WIDTH + 20) + place * 80 };
    }),
  );
  const scale = TALLEST / Math.max(...groups.flatMap(({ ratios }) => ratios));
  const bars = groups.flatMap(({ size, ratios, x }) => [
    text(x + 1.5 * BAR_WIDTH, BASELINE + 16, size.replace(/\d+/, '$& ')),
    ...ratios.flatMap((ratio, series) => {
      const height = Math.round(ratio * scale);
      const left = x + series * BAR_WIDTH;
      const label = ratio.toFixed(ratio < 9.95 ? 1 : 0);
      return [
        rectangle(left, BASELINE - height, BAR_WIDTH - 2, height, SERIES[series][1]),
        text(
          left + BAR_WIDTH / 2 - 1,
          BASELINE - height - 4,
          label,
          'text-anchor="middle" font-size="11"',
        ),
      ];
    }),
  ]);
  const legend = SERIES.flatMap(([title, colour], series) => {
    const x = [20, 120, 345][series];
    return [rectangle(x, 40, 12, 12, colour), text(x + 17, 51, title, '')];
  });
  const title = `Times the speed of iconv-lite, on Node ${parseInt(process.versions.node, 10)} (geometric mean of five languages)`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 850 310" font-family="sans-serif" font-size="12" fill="#1f2328">
<title>${title}</title>
${[
  rectangle(0, 0, 850, 310, '#ffffff'),
  text(20, 26, title, 'font-size="15" font-weight="bold"'),
  ...legend,
  ...bars,
  ...DIRECTIONS.map((direction, panel) =>
    text(
      215 + panel * (PANEL_WIDTH + 20),
      298,
      direction,
      'text-anchor="middle" font-weight="bold"',
    ),
  ),
].join('\n')}
</svg>
`;
}
