// Lines, steps, bands, intervals and bars on two numeric axes.

// Shapes tell series apart where colour cannot.
const MARKERS = [
  {symbol: 'circle', glyph: '●'},
  {symbol: 'rect', glyph: '■'},
  {symbol: 'triangle', glyph: '▲'},
  {symbol: 'diamond', glyph: '◆'},
  {symbol: 'emptyCircle', glyph: '○'},
  {symbol: 'emptyRect', glyph: '□'},
  {symbol: 'emptyTriangle', glyph: '△'},
  {symbol: 'emptyDiamond', glyph: '◇'},
];

function line(series, more) {
  return {
    type: 'line',
    data: series.points,
    color: series.color,
    showSymbol: series.points.length === 1,
    symbol: series.marker.symbol,
    symbolSize: 7,
    emphasis: {disabled: true},
    z: 3,
    zlevel: 0, // Without it, ECharts warns whenever the pointer meets a line.
    ...more,
  };
}

/** Marks the last point: a bound that came just before the end has no line to speak of. */
function endMarker(series) {
  return line({...series, points: series.points.slice(-1)}, {symbol: 'circle'});
}

/** Draws one shape for each point, from the point and ECharts' drawing helpers. */
function shapes(series, shapeOf) {
  return {
    type: 'custom',
    data: series.points,
    encode: {x: 0, y: series.points[0].map((_, i) => i).slice(1)},
    clip: true,
    silent: true,
    renderItem: (item, api) => shapeOf(series.points[item.dataIndex], api, item),
  };
}

function spacing(points) {
  return points.length > 1 ? points[1][0] - points[0][0] : 1;
}

/** For each style, the ECharts series that draw it. */
const STYLES = {
  LINE: series => [line(series)],
  MARKED: series => [line(series, {showSymbol: true})],
  STEPS: series => [line(series, {step: 'end'}), endMarker(series)],
  DASHED_STEPS: series => [line(series, {step: 'end', lineStyle: {type: [6, 3]}}), endMarker(series)],
  BAND: series => [shapes(series, (point, api, item) => {
    if (item.dataIndex > 0) {
      return undefined;
    }
    const edge = end => series.points.map(each => api.coord([each[0], each[end]]));
    const style = {fill: series.color, stroke: series.color, lineWidth: series.points.length > 1 ? 0 : 24};
    return {type: 'polygon', shape: {points: [...edge(1), ...edge(2).reverse()]}, style};
  })],
  INTERVALS: series => [
    line(series, {
      data: series.points.map(([x, low, high]) => [x, (low + high) / 2]),
      showSymbol: true,
      symbolOffset: [series.shift, 0],
      lineStyle: {width: 1.5},
    }),
    shapes(series, ([at, low, high], api) => {
      const [centre, bottom] = api.coord([at, low]);
      const top = api.coord([at, high])[1];
      const x = centre + series.shift;
      const cap = y => [[x, y], [x - 2.5, y], [x + 2.5, y], [x, y]];
      const points = [...cap(top), ...cap(bottom)];
      return {type: 'polyline', shape: {points}, style: {stroke: series.color, fill: null, lineWidth: 1.5}};
    }),
  ],
  BARS: series => [shapes(series, ([at, value], api) => {
    const half = 0.45 * spacing(series.points);
    const [x, y] = api.coord([at - half, Math.max(0, value)]);
    const [right, bottom] = api.coord([at + half, Math.min(0, value)]);
    return {type: 'rect', shape: {x, y, width: right - x, height: bottom - y}, style: {fill: series.color}};
  })],
  RULE: series => [shapes(series, ([at], api, {coordSys}) => {
    const x = api.coord([at, 0])[0];
    const shape = {x1: x, x2: x, y1: coordSys.y, y2: coordSys.y + coordSys.height};
    return {type: 'line', shape, z2: 10, style: {stroke: series.color, lineWidth: 2, lineDash: [6, 3]}};
  })],
};

function numericAxis(axis, horizontal) {
  const logarithmic = axis.scale === 'LOGARITHMIC';
  const endsAnywhere = horizontal && axis.scale === 'LINEAR' && axis.max !== null;
  return {
    ...axisStyle(axis.label, horizontal),
    type: logarithmic ? 'log' : 'value',
    scale: true,
    min: axis.min,
    max: axis.max,
    minInterval: axis.scale === 'WHOLE_NUMBERS' ? 1 : null,
    minorSplitLine: {show: logarithmic && !horizontal, lineStyle: {color: '#f0f3f7'}},
    minorTick: {splitNumber: 9},
    axisLabel: axisLabels(value => format(value, 9) + axis.unit, endsAnywhere && {showMaxLabel: false}),
  };
}

/** Bars stand on zero, and the outer bars and intervals need room beside them. */
function makeRoom(xAxis, yAxis, allSeries) {
  const bars = allSeries.find(series => series.style === 'BARS');
  const intervals = allSeries.some(series => series.style === 'INTERVALS');
  if (bars || intervals) {
    const xs = allSeries.flatMap(series => series.points.map(point => point[0]));
    const [first, last] = [Math.min(...xs), Math.max(...xs)];
    const room = bars ? 0.6 * spacing(bars.points) : 0.06 * (last - first || 1);
    Object.assign(xAxis, {min: first - room, max: last + room});
    Object.assign(xAxis.axisLabel, {showMinLabel: false, showMaxLabel: false});
    yAxis.scale = false;
  }
}

/** For the styles that draw bounds, how each value of a point is rounded: outward. */
const ROUNDING = {STEPS: ['ceil'], DASHED_STEPS: ['floor'], INTERVALS: ['floor', 'ceil']};

function valueAt(series, x, unit) {
  const steps = series.style.endsWith('STEPS') && x <= series.points.at(-1)[0];
  const point = series.points.filter(each => (steps ? each[0] <= x : each[0] === x)).pop();
  if (!point || series.style === 'RULE') {
    return [];
  }
  const value = point.slice(1)
      .map((each, i) => format(each, unit ? 4 : 7, ROUNDING[series.style]?.[i])).join(' to ') + unit;
  return [{name: series.name, color: series.color, value}];
}

KINDS.xy = (holder, data) => {
  const draw = plot(holder, 300);
  const entries = new Map();
  for (const [index, series] of data.series.entries()) {
    series.marker = MARKERS[index % MARKERS.length];
    // Intervals at the same x stand a few pixels apart, so that none hides another.
    series.shift = Math.min(4, 20 / data.series.length) * (index - (data.series.length - 1) / 2);
    const glyph = {MARKED: series.marker.glyph, INTERVALS: series.marker.glyph, RULE: '┇'}[series.style];
    entries.set(series.name, {name: series.name, color: series.color, glyph});
  }
  const hidden = new Set();
  const redraw = () => {
    const shown = data.series.filter(series => !hidden.has(series.name));
    const [xAxis, yAxis] = [numericAxis(data.x, true), numericAxis(data.y, false)];
    makeRoom(xAxis, yAxis, data.series);
    const formatter = ([{axisValue}]) => tooltip(`${data.x.label}: ${format(axisValue, 6)}`,
        shown.flatMap(series => valueAt(series, axisValue, data.y.unit)));
    draw({
      xAxis,
      yAxis,
      tooltip: {trigger: 'axis', formatter},
      series: shown.flatMap(series => STYLES[series.style](series)),
    });
  };
  redraw();
  legend(holder, [...entries.values()], name => {
    // The last entry stays: ECharts cannot lay out an empty log axis.
    if (!hidden.delete(name) && hidden.size < entries.size - 1) {
      hidden.add(name);
    }
    redraw();
    return !hidden.has(name);
  });
};
