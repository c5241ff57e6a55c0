// Named intervals, one under another.

KINDS.ranges = (holder, {label, ranges}) => {
  const bar = ({dataIndex}, api) => {
    const range = ranges[dataIndex];
    const [left, y] = api.coord([range.low, dataIndex]);
    const width = api.coord([range.high, dataIndex])[0] - left;
    return {
      type: 'rect',
      shape: {x: left - 2, y: y - 8, width: width + 4, height: 16, r: 2},
      style: {fill: range.color},
    };
  };
  plot(holder, 70 + 44 * ranges.length)({
    grid: {left: 8, right: 28, top: 8, bottom: 26, containLabel: true},
    xAxis: {
      ...axisStyle(label, true),
      type: 'value',
      scale: true,
      boundaryGap: ['5%', '5%'],
      splitLine: {lineStyle: {color: RULE}},
      axisLabel: axisLabels(value => format(value, 9)),
    },
    yAxis: {
      ...axisStyle('', false),
      type: 'category',
      inverse: true,
      data: ranges.map(range => range.name),
      axisLabel: axisLabels(undefined, {color: INK}),
    },
    tooltip: {
      formatter: ({dataIndex}) =>
        tooltip(ranges[dataIndex].name, [{name: label, value: ranges[dataIndex].text}]),
    },
    series: [{
      type: 'custom',
      data: ranges.map((range, row) => [range.low, range.high, row]),
      encode: {x: [0, 1], y: 2},
      renderItem: bar,
    }],
  });
};
