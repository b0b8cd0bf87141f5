// Draws the benchmark results as an SVG bar chart with a logarithmic scale. The left panel shows
// decoding and encoding by input size. The right panel shows the common tasks whose benchmark names
// start with `everyday/`.
import type { Figures } from './figures';
import { SIZES } from './inputs';
import { DIRECTIONS } from './matrix-cell';

type Bar = [label: string, ratio: number];

// All positions and lengths in this file are in pixels.
const CHART_WIDTH = 820;
const ROW_HEIGHT = 17;
const FIRST_ROW_Y = 66;
const LEFT_AXIS_X = 140;
const RIGHT_AXIS_X = 580;
/**
 * Each bar shows bytepage's speed divided by a competitor's speed, on a logarithmic scale. Doubling
 * that ratio makes the bar longer by this many pixels.
 */
const PIXELS_PER_DOUBLING = 36;
const SLOWER_COLOUR = '#cf222e';
const FASTER_COLOUR = '#1f6feb';

function svgText(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;
}

/**
 * Returns the SVG elements of one bar chart. Each bar shows bytepage's speed divided by a
 * competitor's speed. All bars start at a vertical line at `axisX`, which marks equal speed. A bar
 * extends to the right if bytepage is faster, and to the left if bytepage is slower.
 */
function drawPanel(title: string, axisX: number, bars: readonly Bar[]): string[] {
  const rows = bars.flatMap(([label, ratio], row) => {
    const y = FIRST_ROW_Y + row * ROW_HEIGHT;
    const length = Math.round(PIXELS_PER_DOUBLING * Math.log2(ratio));
    const colour = ratio < 1 ? SLOWER_COLOUR : FASTER_COLOUR;
    return [
      svgText(axisX - 34, y + 11, label, 'text-anchor="end"'),
      `<rect x="${axisX + Math.min(length, 0)}" y="${y}" width="${Math.abs(length)}" height="${ROW_HEIGHT - 4}" fill="${colour}"/>`,
      svgText(axisX + Math.max(length, 0) + 5, y + 11, `${ratio.toPrecision(2)}x`),
    ];
  });
  const heading = svgText(
    axisX,
    FIRST_ROW_Y - 12,
    title,
    'text-anchor="middle" font-weight="bold"',
  );
  const axis = `<path d="M${axisX} ${FIRST_ROW_Y - 4}v${bars.length * ROW_HEIGHT + 4}" stroke="#57606a"/>`;
  return [heading, ...rows, axis];
}

/** Returns the SVG source. `figures` must include the decode, encode and everyday benchmarks. */
export function drawChart(figures: Figures): string {
  const sizeBars = DIRECTIONS.flatMap((direction) =>
    Object.keys(SIZES).map(
      (size): Bar => [
        `${direction} ${size.replace(/\d+/, '$& ')}`,
        figures[`${direction}/${size} vs iconv-lite`],
      ],
    ),
  );
  const jobBars = Object.keys(figures)
    .filter((name) => name.startsWith('everyday/'))
    .map((name): Bar => [name.split('/')[1], figures[name]])
    .sort((a, b) => b[1] - a[1]);
  const title = `How many times as fast bytepage is, on Node ${parseInt(process.versions.node, 10)} (logarithmic)`;
  const height = FIRST_ROW_Y + jobBars.length * ROW_HEIGHT + 12;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${CHART_WIDTH} ${height}" font-family="sans-serif" font-size="12" fill="#1f2328">
<title>${title}</title>
${[
  `<rect width="${CHART_WIDTH}" height="${height}" fill="#ffffff"/>`,
  svgText(20, 26, title, 'font-size="15" font-weight="bold"'),
  ...drawPanel('Error-free text, vs iconv-lite', LEFT_AXIS_X, sizeBars),
  ...drawPanel('Everyday jobs, vs the fastest competitor', RIGHT_AXIS_X, jobBars),
].join('\n')}
</svg>
`;
}
