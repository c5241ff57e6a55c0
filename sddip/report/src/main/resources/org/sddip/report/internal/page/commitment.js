// The probability that each unit is on in each period.

// One hue that darkens steadily, so that it also reads in grey. Only "never" is without colour.
const NEVER = '#f1f3f6';
const SHADES = ['#d3e5f5', '#8fbfe0', '#3f8fc5', '#0b4f8a'];

function shade(probability) {
  return probability > 0 ? echarts.color.lerp(probability, SHADES) : NEVER;
}

/** Joins a unit's equal neighbouring periods, which keeps a large fleet quick to draw. */
function spans(row, unit) {
  const found = [];
  row.forEach((probability, period) => {
    if (period > 0 && probability === row[period - 1]) {
      found.at(-1)[1] = period;
    } else {
      found.push([period, period, unit, probability]);
    }
  });
  return found;
}

KINDS.commitment = (holder, {units, probabilities}) => {
  const cells = probabilities.flatMap(spans);
  const rowHeight = units.length <= 16 ? Math.min(60, 230 / units.length) : 14;
  const cell = ({dataIndex}, api) => {
    const [first, last, unit, probability] = cells[dataIndex];
    const [width, height] = api.size([1, 1]);
    const [x, y] = api.coord([first, unit]);
    return {
      type: 'rect',
      shape: {x: x - width / 2, y: y - height / 2, width: width * (last - first + 1), height},
      style: {fill: shade(probability), stroke: '#fff', lineWidth: width > 5 ? 1 : 0},
    };
  };
  const formatter = ({dataIndex}) => {
    const [first, last, unit, probability] = cells[dataIndex];
    const name = first === last ? `On in period ${first + 1}` : `On in periods ${first + 1} to ${last + 1}`;
    return tooltip(units[unit], [{name, value: percent(probability)}]);
  };
  const shortName = row => (units[row].length > 18 ? units[row].slice(0, 17) + '…' : units[row]);
  plot(holder, Math.round(70 + rowHeight * units.length))({
    grid: {left: 8, right: 8, top: 8, bottom: 26, containLabel: true},
    xAxis: {
      ...axisStyle('Period', true),
      type: 'category',
      data: probabilities[0].map((_, period) => String(period + 1)),
      axisLabel: axisLabels(),
    },
    yAxis: {
      ...axisStyle('', false),
      type: 'category',
      inverse: true,
      data: units.map((_, row) => String(row)),
      axisLabel: axisLabels(shortName, {color: INK, interval: 0, hideOverlap: false, fontSize: 11}),
    },
    tooltip: {formatter},
    series: [{type: 'custom', data: cells, encode: {x: [0, 1], y: 2}, progressive: 0, renderItem: cell}],
  });
  legend(holder, [0, 0.01, 0.25, 0.5, 0.75, 1].map(probability =>
    ({name: probability ? percent(probability) : 'never', color: shade(probability)})));
};
